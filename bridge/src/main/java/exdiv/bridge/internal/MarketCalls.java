package exdiv.bridge.internal;

import exdiv.columns.internal.option.Backdrop;
import exdiv.columns.internal.option.OptionColumns;
import exdiv.columns.internal.option.OptionRow;
import exdiv.columns.internal.row.Frame;
import exdiv.columns.internal.row.Header;
import exdiv.columns.internal.row.Row;
import exdiv.columns.internal.row.Settings;
import exdiv.columns.internal.text.Conventions;
import exdiv.columns.internal.text.Notices;
import exdiv.core.Option;
import exdiv.core.Outcome;
import exdiv.core.internal.support.Interrupts;
import exdiv.loader.MarketFile;
import exdiv.surface.FittedMarket;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** What Python asks of fitted markets. */
public final class MarketCalls {
  private MarketCalls() {}

  /** Returns the markets as the content of a market file. */
  public static byte[] saved(List<FittedMarket> markets) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    MarketFile.write(markets, out);
    return out.toByteArray();
  }

  /**
   * Returns the volatility of each row of a frame with a type, a strike, an expiry and any
   * underlying.
   */
  static double[] volatilities(Frame frame, Backdrop backdrop, Notices notices) {
    Settings settings = new Settings(Map.of(), Conventions.OF_PROGRAMS, notices);
    Header header = OptionColumns.PRICE.header(frame.names(), List.of(), settings, backdrop);
    return IntStream.range(0, frame.rows())
        .mapToDouble(
            i -> {
              Interrupts.check();
              OptionRow row = OptionRow.of(Row.of(header, frame.row(i), settings), backdrop);
              Option option = row.option();
              Outcome<Double> volatility =
                  row.fitted()
                      .orElseThrow()
                      .tryVolatility(option.strike(), row.onSurface(option.expiry()));
              if (volatility.isOk() && !volatility.message().isEmpty()) {
                notices.add(volatility.message());
              }
              return volatility.orElseThrow();
            })
        .toArray();
  }
}

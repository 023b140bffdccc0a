package exdiv.batch;

import exdiv.batch.internal.RowPricer;
import exdiv.columns.internal.option.Backdrop;
import exdiv.columns.internal.option.Calendars;
import exdiv.columns.internal.row.Frame;
import exdiv.columns.internal.row.Header;
import exdiv.columns.internal.row.Settings;
import exdiv.columns.internal.text.BadInput;
import exdiv.columns.internal.text.Cell;
import exdiv.columns.internal.text.Spelling;
import exdiv.core.InvalidInputException;
import exdiv.pricer.Pricer;
import exdiv.surface.FittedMarket;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * The columns of an option file, in memory.
 *
 * <p>Names, units and texts are those of the file, so a column of text may hold dates, curves,
 * dividends or events. A column with one value serves every row. NaN, null and empty text are empty
 * cells. The arrays are not copied, and must not change during a calculation.
 *
 * <pre>{@code
 * BatchResult result = Batch.empty()
 *     .with("type", "put").with("spot", 100).with("strike", 90, 100, 110)
 *     .with("expiry", 1).with("vol", 0.3).with("rate", 0.05).with("dividends", "0.4:1")
 *     .price(Pricer.standard(), Detail.GREEKS);
 * double[] prices = result.numbers("price");
 * }</pre>
 */
public final class Batch {
  private final Frame frame;
  private final List<FittedMarket> markets;

  private Batch(Frame frame, List<FittedMarket> markets) {
    this.frame = frame;
    this.markets = markets;
  }

  /** Returns a batch without columns. */
  public static Batch empty() {
    return new Batch(Frame.EMPTY, List.of());
  }

  /** Returns whether a name is that of a column which a price or an implied volatility may read. */
  public static boolean reads(String name) {
    return Arrays.stream(RowPricer.Sought.values())
        .anyMatch(sought -> Header.of(List.of(name), sought.input.wanted()).isRead(0));
  }

  /** Returns this batch with a column of numbers. */
  public Batch with(String name, double... values) {
    return with(Frame.Series.ofNumbers(name, values));
  }

  /** Returns this batch with a column of texts. */
  public Batch with(String name, @Nullable String... values) {
    return with(
        new Frame.Series(
            name, values.length, row -> Cell.of(Objects.requireNonNullElse(values[row], ""))));
  }

  /**
   * Returns this batch with a column of texts in UTF-8, each followed by a zero byte. Another
   * language hands that over in one copy.
   */
  public Batch withUtf8(String name, byte[] texts) {
    return with(Frame.Series.ofUtf8(name, texts));
  }

  /**
   * Returns this batch with fitted markets, which give whatever a row leaves out, by its {@code
   * underlying}.
   */
  public Batch withMarkets(List<FittedMarket> fitted) {
    return new Batch(frame, List.copyOf(fitted));
  }

  /** Returns the number of rows. */
  public int rows() {
    return frame.rows();
  }

  /**
   * Prices every row, on the threads of the caller's fork-join pool, or else of the common one.
   *
   * @throws InvalidInputException if a column is missing or appears twice; a bad row only gets its
   *     status
   * @throws CancellationException if the calling thread is interrupted
   */
  public BatchResult price(Pricer pricer, Detail detail) {
    return compute(pricer, RowPricer.Sought.PRICE, detail);
  }

  /** Finds the volatility that gives each row's price; otherwise like {@link #price}. */
  public BatchResult impliedVolatility(Pricer pricer, Detail detail) {
    return compute(pricer, RowPricer.Sought.IMPLIED_VOL, detail);
  }

  private Batch with(Frame.Series column) {
    return new Batch(frame.with(column), markets);
  }

  private BatchResult compute(Pricer pricer, RowPricer.Sought sought, Detail detail) {
    Settings settings = Settings.none();
    try {
      return new BatchResult(
          new RowPricer(pricer, sought, detail, new Backdrop(Calendars.STANDARD, markets))
              .answerAll(frame, settings, Spelling.NAMES, rows -> {}),
          settings.notices.all());
    } catch (BadInput e) {
      throw InvalidInputException.withMessage(e.reason());
    }
  }
}

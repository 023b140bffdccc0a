package exdiv.loader.internal.layout;

import exdiv.columns.internal.row.Header;
import exdiv.loader.internal.source.RawRecord;
import java.util.List;

/**
 * Barchart's download of one expiry, stacked or side by side. Its {@code Time} is that of the last
 * trade.
 */
final class Barchart extends Layout {
  @Override
  public boolean matches(Header header) {
    return header.hasAll("strike", "bid", "ask", "openint")
        && (header.hasAll("midpoint")
            || header.hasAll("mid", "moneyness")
            || Side.flanksStrike(header));
  }

  @Override
  public List<Side> sides(Header header) {
    return Side.flanksStrike(header) ? Side.aroundStrike(header) : super.sides(header);
  }

  @Override
  public boolean writesAmericanDates() {
    return true;
  }

  @Override
  public boolean skips(RawRecord line) {
    return line.text().contains("Downloaded from Barchart");
  }
}

package exdiv.loader.internal.layout;

import exdiv.columns.internal.row.Column;
import exdiv.columns.internal.row.Header;
import exdiv.loader.internal.source.RawRecord;
import exdiv.loader.internal.source.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Bloomberg's option monitor: calls and puts side by side, each under its ticker, in a block for
 * each expiry.
 */
final class Bloomberg extends Layout {
  @Override
  public boolean matches(Header header) {
    return header.hasAll("ticker", "strike", "bid", "ask", "ivm");
  }

  @Override
  public void nameColumns(Table table) {
    table.header.drop(Column.UNDERLYING);
    table.header.drop(Column.STRIKE);
  }

  @Override
  public List<Side> sides(Header header) {
    List<Side> sides = new ArrayList<>();
    for (int ticker = header.find("ticker", 0);
        ticker >= 0;
        ticker = header.find("ticker", ticker + 1)) {
      sides.add(
          new Side(
              Optional.empty(), ticker, header.find("bid", ticker), header.find("ask", ticker)));
    }
    return sides;
  }

  @Override
  public boolean skips(RawRecord line) {
    return line.text().contains("CSize");
  }
}

package exdiv.loader.internal.layout;

import exdiv.columns.internal.option.ContractSymbol;
import exdiv.columns.internal.row.Column;
import exdiv.columns.internal.row.Header;
import exdiv.columns.internal.row.Row;
import exdiv.loader.internal.source.Table;
import java.util.List;
import java.util.Optional;

/** OptionMetrics' IvyDB: {@code exdate} is the expiry, and strikes are in thousandths. */
final class OptionMetrics extends Layout {
  /** No listed strike is this many spots, and hardly any in thousandths is less. */
  private static final double THOUSANDTHS_ABOVE = 20;

  @Override
  public boolean matches(Header header) {
    return header.hasAll("cpflag", "strikeprice", "bestbid", "bestoffer");
  }

  @Override
  public void nameColumns(Table table) {
    prefer(table, Column.EXPIRY, "exdate");
    prefer(table, Column.ID, "symbol");
    prefer(table, Column.UNDERLYING, "ticker", "symbol", "secid");
    if (!table.header.has(Column.SPOT)) {
      prefer(table, Column.SPOT, "close");
    }
  }

  /** Users often divide the strikes before they save, so the symbol or the spot decides. */
  @Override
  public double strike(double written, double spot, Optional<ContractSymbol> symbol) {
    boolean inCurrency =
        symbol
            .map(found -> found.strikes().get(0) == written)
            .orElse(written < THOUSANDTHS_ABOVE * spot);
    return inCurrency ? written : written / 1000;
  }

  @Override
  public boolean isAdjusted(Row row) {
    // The flag is 1 for a special settlement, and E for an expiry that was changed. A size of -99
    // is unknown.
    return !List.of("", "0").contains(row.text("ssflag"))
        || !row.text("contractsize").matches("|100(\\.0*)?|-99");
  }
}

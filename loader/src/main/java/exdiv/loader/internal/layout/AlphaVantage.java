package exdiv.loader.internal.layout;

import exdiv.columns.internal.row.Column;
import exdiv.columns.internal.row.Header;
import exdiv.loader.internal.source.Table;

/** Alpha Vantage's historical options, which have no spot. */
final class AlphaVantage extends Layout {
  @Override
  public boolean matches(Header header) {
    return header.hasAll("contractid", "symbol", "expiration", "bidsize");
  }

  @Override
  public void nameColumns(Table table) {
    prefer(table, Column.UNDERLYING, "symbol");
  }
}

package exdiv.files.internal.layout;

import exdiv.files.internal.table.Column;
import exdiv.files.internal.table.Header;
import exdiv.files.internal.table.Table;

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

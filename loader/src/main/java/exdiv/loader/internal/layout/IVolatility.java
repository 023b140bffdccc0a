package exdiv.loader.internal.layout;

import exdiv.columns.internal.row.Column;
import exdiv.columns.internal.row.Header;
import exdiv.loader.internal.source.Table;

/** iVolatility's raw implied volatility files. */
final class IVolatility extends Layout {
  @Override
  public boolean matches(Header header) {
    return header.hasAll("optionsymbol", "callput")
        && (header.hasAll("stockpriceclose")
            || header.hasAll("stockpriceforiv")
            || header.hasAll("unadjustedstockprice"));
  }

  @Override
  public void nameColumns(Table table) {
    prefer(table, Column.EXPIRY, "optionexpiration");
    // An adjusted close does not go with the strikes of its day.
    prefer(table, Column.SPOT, "unadjustedstockprice", "stockpriceclose", "stockpriceforiv");
  }

  @Override
  public boolean writesAmericanDates() {
    return true;
  }
}

package exdiv.files.internal.layout;

import exdiv.files.internal.market.Fields;
import exdiv.files.internal.table.Column;
import exdiv.files.internal.table.Header;
import exdiv.files.internal.table.Row;
import exdiv.files.internal.table.Table;
import java.util.OptionalDouble;

/** Cboe DataShop: quotes at 15:45, at the close, or through the day. */
final class DataShop extends Layout {
  private String suffix = "";
  private boolean hasMid;

  @Override
  public boolean matches(Header header) {
    return header.hasAll("underlyingsymbol", "root", "optiontype");
  }

  @Override
  public void nameColumns(Table table) {
    suffix = table.header.hasAll("bid1545") ? "1545" : table.header.hasAll("bideod") ? "eod" : "";
    prefer(table, Column.BID, "bid" + suffix);
    prefer(table, Column.ASK, "ask" + suffix);
    prefer(table, Column.SPOT, "activeunderlyingprice" + suffix);
    prefer(table, Column.VALUATION_DATE, "quotedatetime");
    hasMid =
        !table.header.has(Column.SPOT)
            && table.header.hasAll("underlyingbid" + suffix, "underlyingask" + suffix);
  }

  @Override
  public boolean writesAmericanDates() {
    return true;
  }

  @Override
  public boolean derivesSpot() {
    return hasMid;
  }

  /** The files without Greeks have only the stock's own bid and ask. */
  @Override
  public OptionalDouble spot(Row row) {
    return hasMid
        ? OptionalDouble.of(
            0.5
                * (row.under("underlyingbid" + suffix, Column.SPOT, Fields::spot)
                    + row.under("underlyingask" + suffix, Column.SPOT, Fields::spot)))
        : OptionalDouble.empty();
  }

  @Override
  public String timeOfDay() {
    return suffix.equals("1545") ? "15:45" : "";
  }

  @Override
  public boolean isAdjusted(Row row) {
    return ContractSymbol.isAdjusted(row.cell("root"));
  }
}

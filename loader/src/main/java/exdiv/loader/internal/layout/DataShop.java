package exdiv.loader.internal.layout;

import exdiv.columns.internal.option.RowMarket;
import exdiv.columns.internal.row.Column;
import exdiv.columns.internal.row.Header;
import exdiv.columns.internal.row.Row;
import exdiv.columns.internal.text.Value;
import exdiv.loader.internal.source.Table;
import java.time.Duration;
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
    hasMid = table.header.hasAll("underlyingbid" + suffix, "underlyingask" + suffix);
  }

  @Override
  public boolean writesAmericanDates() {
    return true;
  }

  @Override
  public boolean derivesSpot() {
    return hasMid;
  }

  /**
   * The files without Greeks have only the stock's own bid and ask, and some others write 0 for its
   * price.
   */
  @Override
  public OptionalDouble spot(Row row) {
    return hasMid && (row.cell(Column.SPOT).isNothing() || row.own(Column.SPOT, Value::money) == 0)
        ? OptionalDouble.of(
            0.5
                * (row.under("underlyingbid" + suffix, Column.SPOT, RowMarket::spot)
                    + row.under("underlyingask" + suffix, Column.SPOT, RowMarket::spot)))
        : OptionalDouble.empty();
  }

  /** The snapshot that is named after 15:45 is taken at 12:45 on a half day. */
  @Override
  public Duration beforeClose() {
    return Duration.ofMinutes(suffix.equals("1545") ? 15 : 0);
  }
}

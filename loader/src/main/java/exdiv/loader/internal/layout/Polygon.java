package exdiv.loader.internal.layout;

import exdiv.columns.internal.row.Column;
import exdiv.columns.internal.row.Header;
import exdiv.columns.internal.row.Row;
import exdiv.loader.internal.source.Table;
import java.util.List;

/** Polygon's option chain snapshot, in JSON, whose nested keys are read as columns. */
final class Polygon extends Layout {
  @Override
  public boolean matches(Header header) {
    return header.hasAll("detailsstrikeprice", "detailscontracttype");
  }

  @Override
  public void nameColumns(Table table) {
    prefer(table, Column.ID, "detailsticker");
    prefer(table, Column.TYPE, "detailscontracttype");
    prefer(table, Column.STYLE, "detailsexercisestyle");
    prefer(table, Column.STRIKE, "detailsstrikeprice");
    prefer(table, Column.EXPIRY, "detailsexpirationdate");
    prefer(table, Column.BID, "lastquotebid");
    prefer(table, Column.ASK, "lastquoteask");
    prefer(table, Column.SPOT, "underlyingassetprice", "underlyingassetvalue");
    prefer(table, Column.UNDERLYING, "underlyingassetticker");
  }

  @Override
  public boolean isAdjusted(Row row) {
    return !List.of("", "100").contains(row.text("detailssharespercontract"));
  }
}

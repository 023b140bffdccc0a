package exdiv.loader.internal.layout;

import exdiv.columns.internal.row.Column;
import exdiv.columns.internal.row.Header;
import exdiv.loader.internal.source.Table;

/** optionsDX: names in brackets, and a call and a put in each row. */
final class OptionsDx extends Layout {
  @Override
  public boolean matches(Header header) {
    return header.hasAll("cbid", "cask", "pbid", "pask");
  }

  @Override
  public void nameColumns(Table table) {
    prefer(table, Column.VALUATION_DATE, "quotereadtime");
    prefer(table, Column.CALL_BID, "cbid");
    prefer(table, Column.CALL_ASK, "cask");
    prefer(table, Column.PUT_BID, "pbid");
    prefer(table, Column.PUT_ASK, "pask");
  }
}

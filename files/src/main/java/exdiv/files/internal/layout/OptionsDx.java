package exdiv.files.internal.layout;

import exdiv.files.internal.table.Column;
import exdiv.files.internal.table.Header;
import exdiv.files.internal.table.Table;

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

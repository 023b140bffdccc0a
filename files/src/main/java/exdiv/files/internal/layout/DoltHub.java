package exdiv.files.internal.layout;

import exdiv.files.internal.table.Column;
import exdiv.files.internal.table.Header;
import exdiv.files.internal.table.Table;

/** The option chains on DoltHub, which have many stocks and no spot. */
final class DoltHub extends Layout {
  @Override
  public boolean matches(Header header) {
    return header.hasAll("actsymbol", "callput");
  }

  @Override
  public void nameColumns(Table table) {
    prefer(table, Column.UNDERLYING, "actsymbol");
  }
}

package exdiv.loader.internal.layout;

import exdiv.columns.internal.row.Column;
import exdiv.columns.internal.row.Header;
import exdiv.loader.internal.source.Table;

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

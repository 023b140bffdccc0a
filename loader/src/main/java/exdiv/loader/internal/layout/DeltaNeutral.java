package exdiv.loader.internal.layout;

import exdiv.columns.internal.row.Column;
import exdiv.columns.internal.row.Header;
import exdiv.loader.internal.source.Table;

/** DeltaNeutral's historical files, whose {@code DataDate} is the day of the quotes. */
final class DeltaNeutral extends Layout {
  @Override
  public boolean matches(Header header) {
    return header.hasAll("underlyingsymbol", "datadate");
  }

  @Override
  public void nameColumns(Table table) {
    prefer(table, Column.VALUATION_DATE, "datadate");
    prefer(table, Column.ID, "optionsymbol", "optionroot");
  }

  @Override
  public boolean writesAmericanDates() {
    return true;
  }
}

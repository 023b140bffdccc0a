package exdiv.files.internal.layout;

import exdiv.files.internal.table.Column;
import exdiv.files.internal.table.Header;
import exdiv.files.internal.table.Table;

/** ORATS' strikes file, with a call and a put in each row. */
final class Orats extends Layout {
  @Override
  public boolean matches(Header header) {
    return header.hasAll("cbidpx", "caskpx") || header.hasAll("callbidprice", "callaskprice");
  }

  @Override
  public void nameColumns(Table table) {
    prefer(table, Column.SPOT, "stkpx", "stockprice");
    prefer(table, Column.EXPIRY, "expirdate");
    prefer(table, Column.VALUATION_DATE, "tradedate");
    prefer(table, Column.CALL_BID, "cbidpx", "callbidprice");
    prefer(table, Column.CALL_ASK, "caskpx", "callaskprice");
    prefer(table, Column.PUT_BID, "pbidpx", "putbidprice");
    prefer(table, Column.PUT_ASK, "paskpx", "putaskprice");
  }

  @Override
  public boolean writesAmericanDates() {
    return true;
  }
}

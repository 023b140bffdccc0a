package exdiv.loader.internal.layout;

import exdiv.calendar.internal.IndexRoot;
import exdiv.calendar.internal.Tickers;
import exdiv.columns.internal.option.RowMarket;
import exdiv.columns.internal.row.Column;
import exdiv.columns.internal.row.Header;
import exdiv.columns.internal.row.Row;
import exdiv.loader.internal.source.Table;
import java.util.OptionalDouble;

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

  /**
   * For an index, the stock's price is each expiry's forward, and the index itself has a column of
   * its own.
   */
  @Override
  public OptionalDouble forward(Row row, String underlying) {
    return IndexRoot.of(underlying).isPresent() || Tickers.key(underlying).equals("OEX")
        ? OptionalDouble.of(row.required(Column.SPOT, RowMarket::spot))
        : OptionalDouble.empty();
  }

  @Override
  public OptionalDouble spot(Row row) {
    return forward(row, row.text(Column.UNDERLYING)).isEmpty()
            || row.text(indexHeading(row)).isEmpty()
        ? OptionalDouble.empty()
        : OptionalDouble.of(row.under(indexHeading(row), Column.SPOT, RowMarket::spot));
  }

  private static String indexHeading(Row row) {
    return row.header().hasAll("spotpx") ? "spotpx" : "spotprice";
  }

  @Override
  public boolean writesAmericanDates() {
    return true;
  }
}

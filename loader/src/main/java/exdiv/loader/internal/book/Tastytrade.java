package exdiv.loader.internal.book;

import exdiv.columns.internal.row.Column;
import exdiv.columns.internal.row.Header;
import java.util.List;

/** tastytrade's positions, which have the stock's price in every row. */
final class Tastytrade extends Broker {
  @Override
  boolean matches(Header header) {
    return header.hasAll("symbol", "type", "quantity", "callput", "expdate");
  }

  @Override
  void nameColumns(Header header) {
    header.prefer(Column.SPOT, List.of("underlyinglastprice"));
  }
}

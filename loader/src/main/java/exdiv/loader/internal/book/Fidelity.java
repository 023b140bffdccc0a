package exdiv.loader.internal.book;

import exdiv.columns.internal.row.Column;
import exdiv.columns.internal.row.Header;

/** Fidelity's positions. Its {@code Type} is that of the account: cash, margin or short. */
final class Fidelity extends Broker {
  @Override
  boolean matches(Header header) {
    return header.hasAll("symbol", "quantity", "lastprice", "currentvalue");
  }

  @Override
  void nameColumns(Header header) {
    header.drop(Column.TYPE);
    header.drop(Column.YIELD);
  }
}

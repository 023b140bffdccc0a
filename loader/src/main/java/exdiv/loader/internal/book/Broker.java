package exdiv.loader.internal.book;

import exdiv.columns.internal.row.Column;
import exdiv.columns.internal.row.Header;
import exdiv.columns.internal.row.Row;
import exdiv.columns.internal.text.Cell;
import exdiv.columns.internal.text.Moment;
import exdiv.columns.internal.text.Value;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * How a source lays out positions. As it stands this is any table with a symbol and a quantity; a
 * broker's overrides what differs.
 */
class Broker {
  /** Returns the layout of a header: a broker's, or else the plain one. */
  static Broker of(Header header) {
    return Stream.of(new Fidelity(), new Schwab(), new InteractiveBrokers(), new Tastytrade())
        .filter(broker -> broker.matches(header))
        .findFirst()
        .map(Broker.class::cast)
        .orElseGet(Broker::new);
  }

  /** Returns whether a header is surely this broker's. */
  boolean matches(Header header) {
    return false;
  }

  /** Points our columns at the broker's. */
  void nameColumns(Header header) {}

  /** Reads the time of the export from the lines above its header. */
  Optional<Moment> time(List<String> titles) {
    return Optional.empty();
  }

  /** Returns what names a row's instrument, which is never an account. */
  Cell instrument(Row row) {
    return row.cell(Column.OCC_SYMBOL);
  }

  /** Returns a price's cell without the broker's decoration. */
  Value price(Value written) {
    return written;
  }

  /** Returns whether a row repeats or sums others, or belongs to another table of the file. */
  boolean isAside(Row row) {
    return false;
  }
}

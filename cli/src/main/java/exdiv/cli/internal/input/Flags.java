package exdiv.cli.internal.input;

import java.util.EnumMap;
import java.util.Map;

/** Columns given on the command line. They fill in whatever a row leaves empty. */
public final class Flags {
  final InputSettings settings;
  final Notation notation;
  private final Map<Column, String> values = new EnumMap<>(Column.class);

  /** Collects the flags' texts. */
  public Flags(Map<Column, String> texts, InputSettings settings) {
    this.settings = settings;
    Notation.Evidence evidence = new Notation.Evidence();
    texts.forEach(
        (column, text) -> {
          values.put(column, Cells.trim(text));
          evidence.see(column.kind, Cells.trim(text));
        });

    notation = evidence.settle(settings, true);
  }

  /** Returns the flags as the one row of a run without a file. */
  public Row asRow() {
    return new Row(this);
  }

  String get(Column column) {
    return values.getOrDefault(column, "");
  }

  boolean has(Column column) {
    return !get(column).isEmpty();
  }

  static String name(Column column) {
    return "--" + column.toString().replace('_', '-');
  }
}

package exdiv.files.internal.table;

import exdiv.files.internal.text.Cells;
import exdiv.files.internal.text.InputSettings;
import exdiv.files.internal.text.Notation;
import exdiv.files.internal.text.Notices;
import java.util.EnumMap;
import java.util.Map;

/** Columns given on the command line. They fill in whatever a row leaves empty. */
public final class Flags {
  public final InputSettings settings;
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

  public boolean has(Column column) {
    return !get(column).isEmpty();
  }

  /** Returns these flags with notices that go nowhere. */
  public Flags silent() {
    return new Flags(
        values,
        new InputSettings(
            settings.decimalMark(),
            settings.dateOrder(),
            settings.encoding(),
            settings.columns(),
            new Notices()));
  }

  /** Returns these flags with some more, or other, texts. */
  public Flags with(Map<Column, String> texts) {
    Map<Column, String> all = new EnumMap<>(Column.class);
    all.putAll(values);
    all.putAll(texts);
    return new Flags(all, settings);
  }

  /** Returns the flag that gives a column. */
  public static String name(Column column) {
    return "--" + column.toString().replace('_', '-');
  }
}

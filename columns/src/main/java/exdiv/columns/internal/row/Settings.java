package exdiv.columns.internal.row;

import exdiv.columns.internal.text.Cell;
import exdiv.columns.internal.text.Conventions;
import exdiv.columns.internal.text.Notation;
import exdiv.columns.internal.text.Notices;
import exdiv.columns.internal.text.Spelling;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;

/**
 * What is given for all rows of a run: values of columns, how to read the files, and where notices
 * go.
 */
public final class Settings {
  /** How the files are written. */
  public final Conventions conventions;

  /** Receives what the user should know of the input. */
  public final Notices notices;

  final Notation notation;
  private final Map<Column, Cell> values = new EnumMap<>(Column.class);

  /** Collects the values. */
  public Settings(Map<Column, Cell> given, Conventions conventions, Notices notices) {
    this.conventions = conventions;
    this.notices = notices;
    values.putAll(given);
    Notation.Evidence evidence = new Notation.Evidence();
    values.forEach(
        (column, cell) -> evidence.see(column.kind, cell instanceof Cell.Text ? cell.text() : ""));
    notation = evidence.settle(conventions, true);
  }

  /** Returns no values, for rows that a program gives. */
  public static Settings none() {
    return new Settings(Map.of(), Conventions.OF_PROGRAMS, new Notices());
  }

  /** Returns the values as the one row of a run without a file. */
  public Row asRow() {
    return new Row(this);
  }

  /** Returns whether a column is given. */
  public boolean has(Column column) {
    return !get(column).isEmpty();
  }

  /**
   * Returns the same without values, for a file that is read beside the rows; only some of its
   * columns may be chosen.
   */
  public Settings forSideFile(Column... chosen) {
    Map<String, String> columns = new HashMap<>(conventions.columns());
    columns.keySet().retainAll(Arrays.stream(chosen).map(Column::toString).toList());
    return new Settings(Map.of(), conventions.withColumns(columns), notices);
  }

  /** Returns the same with notices that go nowhere. */
  public Settings silent() {
    return new Settings(values, conventions, new Notices());
  }

  /** Returns how a message names the setting that gives a column; see {@link Spelling}. */
  public static String name(Column column) {
    return "`" + column + "`";
  }

  Cell get(Column column) {
    return values.getOrDefault(column, Cell.Text.EMPTY);
  }
}

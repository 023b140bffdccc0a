package exdiv.columns.internal.text;

import java.time.temporal.Temporal;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** What one cell of a file, a frame or a query holds. Only text is ever parsed. */
public sealed interface Cell {

  /** Returns the cell as a message or an id shows it. */
  String text();

  /** Returns whether it holds nothing. */
  default boolean isEmpty() {
    return false;
  }

  /** Returns whether it is empty, or spells that out, as "none" and a dash do. */
  default boolean isNothing() {
    return isEmpty();
  }

  /** Returns a text without its padding. */
  static Cell of(String text) {
    return new Text(Delimited.trim(text));
  }

  /** A text, which must have no padding. */
  record Text(String text) implements Cell {
    /** The cell that holds nothing. */
    public static final Cell EMPTY = new Text("");

    /** A workbook's formula that has no result. Read as empty or as zero, it would go unnoticed. */
    public static final Cell UNCALCULATED = new Text("#UNCALCULATED");

    @Override
    public boolean isEmpty() {
      return text.isEmpty();
    }

    @Override
    public boolean isNothing() {
      return Notation.isNothing(text);
    }
  }

  /** A number, in the unit of its heading. */
  record Numeric(double value) implements Cell {
    @Override
    public String text() {
      return Digits.exact(value);
    }

    @Override
    public boolean isNothing() {
      return Double.isNaN(value);
    }
  }

  /** A number that is known to be a share of a whole, as one that a workbook shows in percent. */
  record Share(double value) implements Cell {
    @Override
    public String text() {
      return Digits.significant(100 * value, 15) + "%";
    }
  }

  /** A length of time, whatever the unit of its heading. */
  record Days(double days) implements Cell {
    @Override
    public String text() {
      return Digits.exact(days) + " days";
    }
  }

  /** A date, or a date and a time with or without an offset. */
  record Time(Temporal when) implements Cell {
    @Override
    public String text() {
      return when.toString();
    }
  }

  /** A list. */
  record Items(List<Cell> items) implements Cell {
    @Override
    public String text() {
      return items.stream()
          .map(item -> item instanceof Items pair ? joined(pair.items) : item.text())
          .collect(Collectors.joining(" "));
    }

    @Override
    public boolean isEmpty() {
      return items.isEmpty();
    }
  }

  /** Values by name, in their order: a record, a struct or an object. */
  record Named(Map<String, Cell> fields) implements Cell {
    @Override
    public String text() {
      return joined(fields.values());
    }

    @Override
    public boolean isEmpty() {
      return fields.isEmpty();
    }
  }

  private static String joined(Collection<Cell> parts) {
    return parts.stream().map(Cell::text).collect(Collectors.joining(":"));
  }
}

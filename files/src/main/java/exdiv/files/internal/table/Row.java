package exdiv.files.internal.table;

import exdiv.core.InvalidInputException;
import exdiv.files.internal.text.BadInput;
import exdiv.files.internal.text.Cells;
import exdiv.files.internal.text.Notation;
import exdiv.files.internal.text.Notices;
import exdiv.files.internal.text.Unit;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One row's cells, read on demand. Each fault names the line, the column, the value and the cause.
 */
public final class Row {
  /** Turns a cell's text into a value. */
  public interface Parser<T> {
    /** Parses a text that is not empty, under a heading that may name a unit. */
    T parse(String text, Notation notation, Unit unit);
  }

  /** Where a row comes from, which is how its faults are named. */
  private enum Origin {
    FLAGS,
    FILE,
    PROGRAM
  }

  private final Origin origin;
  private final Flags flags;
  private final Notation notation;
  private final Header header;
  private final List<String> cells;
  private final long line;
  private final long number;
  private final @Nullable String fault;

  Row(Flags flags) {
    this(Origin.FLAGS, new Header(List.of(), ',', Set.of(), Map.of()), List.of(), flags);
  }

  /** Splits a record; any thread may. */
  public Row(Table.Entry entry, Header header, Notation notation, Flags flags) {
    origin = Origin.FILE;
    this.flags = flags;
    this.notation = notation;
    this.header = header;
    line = entry.line();
    number = entry.number();
    // A broken row is split as well as it can be, so that it keeps its id.
    cells =
        Objects.requireNonNullElse(
            Cells.split(
                entry.fault() == null ? entry.text() : entry.text().replace("\"", ""),
                header.delimiter),
            List.of());
    int used = cells.size();
    while (used > header.headings.size() && cells.get(used - 1).isEmpty()) {
      used--;
    }
    fault =
        entry.fault() != null || used <= header.headings.size()
            ? entry.fault()
            : used
                + " cells under a header of "
                + header.headings.size()
                + "; a cell that holds '"
                + header.delimiter
                + "' needs quotes";
  }

  private Row(Origin origin, Header header, List<String> cells, Flags flags) {
    this.origin = origin;
    this.flags = flags;
    this.header = header;
    this.cells = cells;
    notation = flags.notation;
    line = 0;
    number = 1;
    fault = null;
  }

  /** Returns a row whose cells a program has given, with no line of its own. */
  public static Row of(Header header, List<String> cells, Flags flags) {
    return new Row(Origin.PROGRAM, header, cells, flags);
  }

  /** Returns the row's id, or its number. */
  public String id() {
    String id = text(Column.ID);
    return id.isEmpty() ? Long.toString(number) : id;
  }

  /** Returns a message with the row's line in front. */
  public String locate(String message) {
    return origin != Origin.FILE || message.isEmpty() ? message : "line " + line + ": " + message;
  }

  /** Returns whether a cell or a flag gives a column. */
  public boolean has(Column column) {
    return !text(column).isEmpty();
  }

  /** Returns whether a cell or a flag gives a column something other than "none" or a dash. */
  public boolean hasSome(Column column) {
    return !Notation.isNothing(text(column));
  }

  /** Returns whether the cells stand under their headings. */
  public boolean isWhole() {
    return fault == null;
  }

  /** Refuses a row that is broken as a whole. */
  public void requireWhole() {
    if (fault != null) {
      throw new BadInput(locate(fault));
    }
  }

  /** Returns a column's cell, or else its flag. */
  public String text(Column column) {
    String cell = cell(column);
    return cell.isEmpty() ? flags.get(column) : cell;
  }

  /** Reads a column's cell, or else its flag. */
  public <T> T required(Column column, Parser<T> parser) {
    if (!cell(column).isEmpty()) {
      return at(header.indexOf(column), column, parser);
    }
    if (!flags.has(column)) {
      throw new BadInput(
          origin == Origin.FLAGS
              ? Flags.name(column) + " is missing; give it, or a file of options"
              : place(column) + ": the value is missing");
    }
    return flag(column, parser);
  }

  /** Reads a column's cell, which must be there, whatever the flags say. */
  public <T> T own(Column column, Parser<T> parser) {
    return at(header.indexOf(column), column, parser);
  }

  /** Reads a column's flag, which overrides its cell. */
  public <T> T overridden(Column column, Parser<T> parser) {
    return flags.has(column) ? flag(column, parser) : required(column, parser);
  }

  /** Reads the cell at a position as a column. */
  public <T> T at(int position, Column column, Parser<T> parser) {
    try {
      return parser.parse(cell(position), notation, header.headings.get(position).unit());
    } catch (BadInput | InvalidInputException e) {
      throw new BadInput(
          place(column) + ", value " + BadInput.quote(cell(position)) + ": " + reason(e));
    }
  }

  /** Reads the cell under a heading as a column. */
  public <T> T under(String name, Column column, Parser<T> parser) {
    return at(header.find(name, 0), column, parser);
  }

  /** Returns the cell at a position; empty if there is none. */
  public String cell(int position) {
    return position >= 0 && position < cells.size() ? cells.get(position) : "";
  }

  /** Returns the cell under a heading; empty if there is none. */
  public String cell(String name) {
    return cell(header.find(name, 0));
  }

  /** Returns a column's cell, whatever the flags say. */
  public String cell(Column column) {
    String cell = cell(header.indexOf(column));
    return !cell.isEmpty() && header.isDormant(column) && !column.fits(cell) ? "" : cell;
  }

  /** Returns where the run's notices go. */
  public Notices notices() {
    return flags.settings.notices();
  }

  private <T> T flag(Column column, Parser<T> parser) {
    try {
      return parser.parse(flags.get(column), flags.notation, Unit.PLAIN);
    } catch (BadInput | InvalidInputException e) {
      throw new BadInput(
          Flags.name(column) + " " + BadInput.quote(flags.get(column)) + ": " + reason(e));
    }
  }

  private String place(Column column) {
    return (origin == Origin.FILE ? "line " + line + ", " : "") + "column " + column;
  }

  private static String reason(RuntimeException e) {
    return e instanceof InvalidInputException invalid
        ? invalid.reason()
        : String.valueOf(e.getMessage());
  }
}

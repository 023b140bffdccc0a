package exdiv.columns.internal.row;

import exdiv.columns.internal.text.BadInput;
import exdiv.columns.internal.text.Cell;
import exdiv.columns.internal.text.Notation;
import exdiv.columns.internal.text.Notices;
import exdiv.columns.internal.text.Unit;
import exdiv.columns.internal.text.Value;
import exdiv.core.InvalidInputException;
import exdiv.core.Outcome;
import exdiv.core.Status;
import exdiv.core.internal.support.Faults;
import exdiv.core.internal.support.Quoting;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * One row's cells, read on demand. Each fault names the line, the column, the value and the cause.
 */
public final class Row {
  /**
   * Where a row stands in its file.
   *
   * @param line where it starts; 0 for a row that a program gives
   * @param number among the rows, from 1
   * @param fault why it cannot be read as a whole; empty if it can
   */
  public record Place(long line, long number, String fault) {
    /** That of a row without a file. */
    public static final Place NOWHERE = new Place(0, 1, "");
  }

  private static final Header NO_HEADER = Header.of(List.of(), Set.of());

  private final Header header;
  private final List<Cell> cells;
  private final Notation notation;
  private final Settings settings;
  private final Place place;

  /** Takes the cells under a header. */
  public Row(Header header, List<Cell> cells, Notation notation, Settings settings, Place place) {
    this.header = header;
    this.cells = cells;
    this.notation = notation;
    this.settings = settings;
    this.place = place;
  }

  Row(Settings settings) {
    this(NO_HEADER, List.of(), settings.notation, settings, Place.NOWHERE);
  }

  /** Returns a row whose cells a program has given. */
  public static Row of(Header header, List<Cell> cells, Settings settings) {
    return new Row(header, cells, settings.notation, settings, Place.NOWHERE);
  }

  /** Returns the row's id, or its number. */
  public String id() {
    return has(Column.ID) ? text(Column.ID) : Long.toString(place.number);
  }

  /** Returns the line of the file that it starts on; 0 if it is in no file. */
  public long line() {
    return place.line;
  }

  /** Returns its number among the rows, from 1. */
  public long number() {
    return place.number;
  }

  /** Returns a message with the row's line in front. */
  public String locate(String message) {
    return Quoting.atLine(place.line, message);
  }

  /** Returns a fault of this row that is in no single cell. */
  public BadInput fault(String message) {
    return new BadInput(locate(message));
  }

  /** Runs a step, and gives its fault the row's line. */
  public <T> T located(Supplier<T> step) {
    try {
      return step.get();
    } catch (BadInput | InvalidInputException e) {
      throw fault(String.valueOf(e.getMessage()));
    }
  }

  /**
   * Runs a calculation on this row, and turns any fault into an outcome whose message has the row's
   * line.
   */
  public <T> Outcome<T> attempt(Supplier<Outcome<T>> calculation) {
    List<String> unreadable = new ArrayList<>(0);
    Outcome<T> outcome =
        Faults.guard(
            () -> {
              try {
                return calculation.get();
              } catch (BadInput e) {
                unreadable.add(e.reason());
                return Outcome.without(Status.INVALID, e.reason());
              }
            });
    // A fault of the cells has its place already.
    return unreadable.isEmpty() ? outcome.mapMessage(this::locate) : outcome;
  }

  /** Returns whether a cell or a setting gives a column. */
  public boolean has(Column column) {
    return !given(column).isEmpty();
  }

  /** Returns whether a cell or a setting gives a column something other than "none" or a dash. */
  public boolean hasSome(Column column) {
    return !given(column).isNothing();
  }

  /** Returns whether the cells stand under their headings. */
  public boolean isWhole() {
    return place.fault.isEmpty();
  }

  /** Refuses a row that is broken as a whole. */
  public void requireWhole() {
    if (!isWhole()) {
      throw fault(place.fault);
    }
  }

  /** Returns the text of a column's cell, or else of its setting. */
  public String text(Column column) {
    return given(column).text();
  }

  /** Returns the text under a heading; empty if there is none. */
  public String text(String heading) {
    return cell(header.find(heading, 0)).text();
  }

  /** Reads a column's cell, or else its setting. */
  public <T> T required(Column column, Function<Value, T> reader) {
    if (!cell(column).isEmpty()) {
      return own(column, reader);
    }
    if (!settings.has(column)) {
      throw new BadInput(
          header == NO_HEADER
              ? Settings.name(column) + " is missing; give it, or a file of options"
              : where(column) + ": the value is missing");
    }
    return setting(column, reader);
  }

  /** Does the same, unless neither gives anything. */
  public <T> Optional<T> optional(Column column, Function<Value, T> reader) {
    return hasSome(column) ? Optional.of(required(column, reader)) : Optional.empty();
  }

  /** Reads a column's cell, which must be there, whatever the settings say. */
  public <T> T own(Column column, Function<Value, T> reader) {
    return at(header.indexOf(column), column, reader);
  }

  /** Reads a column's setting, which overrides its cell. */
  public <T> T overridden(Column column, Function<Value, T> reader) {
    return settings.has(column) ? setting(column, reader) : required(column, reader);
  }

  /** Reads the cell at a position as a column. */
  public <T> T at(int position, Column column, Function<Value, T> reader) {
    try {
      return reader.apply(
          new Value(cell(position), notation, header.headings.get(position).unit()));
    } catch (BadInput | InvalidInputException e) {
      String text = cell(position).text();
      throw new BadInput(
          where(column)
              + ", value "
              + Quoting.quote(text)
              + ": "
              + (text.equals(Cell.Text.UNCALCULATED.text())
                  ? "a formula that was never calculated; open the workbook in a spreadsheet and save it again"
                  : BadInput.causeOf(e)));
    }
  }

  /** Reads the cell under a heading as a column. */
  public <T> T under(String heading, Column column, Function<Value, T> reader) {
    return at(header.find(heading, 0), column, reader);
  }

  /** Returns all the cells. */
  public List<Cell> cells() {
    return cells;
  }

  /** Returns the cell at a position; an empty one if there is none. */
  public Cell cell(int position) {
    return position >= 0 && position < cells.size() ? cells.get(position) : Cell.Text.EMPTY;
  }

  /** Returns a column's cell, whatever the settings say. */
  public Cell cell(Column column) {
    Cell cell = cell(header.indexOf(column));
    return !cell.isEmpty() && header.isDormant(column) && !column.fits(cell.text())
        ? Cell.Text.EMPTY
        : cell;
  }

  /** Returns where the row's columns are. */
  public Header header() {
    return header;
  }

  /** Returns what is given for all rows. */
  public Settings settings() {
    return settings;
  }

  /** Returns where the run's notices go. */
  public Notices notices() {
    return settings.notices;
  }

  private Cell given(Column column) {
    Cell cell = cell(column);
    return cell.isEmpty() ? settings.get(column) : cell;
  }

  private <T> T setting(Column column, Function<Value, T> reader) {
    try {
      return reader.apply(new Value(settings.get(column), settings.notation, Unit.PLAIN));
    } catch (BadInput | InvalidInputException e) {
      throw new BadInput(
          Settings.name(column)
              + " "
              + Quoting.quote(settings.get(column).text())
              + ": "
              + BadInput.causeOf(e));
    }
  }

  private String where(Column column) {
    return (place.line > 0 ? "line " + place.line + ", " : "") + "column " + column;
  }
}

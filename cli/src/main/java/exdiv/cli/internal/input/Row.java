package exdiv.cli.internal.input;

import exdiv.core.InvalidInputException;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One row's cells, read on demand. Each fault names the line, the column, the value and the cause.
 */
public final class Row {
  /** Turns a cell's text into a value. */
  interface Parser<T> {
    /**
     * Parses a text that is not empty.
     *
     * @param divisor what the column's heading says a bare number is divided by
     */
    T parse(String text, Notation notation, double divisor);
  }

  private final Flags flags;
  private final Notation notation;
  private final @Nullable Header header;
  private final List<String> cells;
  private final long line;
  private final long number;
  private final @Nullable String fault;

  Row(Flags flags) {
    this.flags = flags;
    notation = flags.notation;
    header = null;
    cells = List.of();
    line = 0;
    number = 1;
    fault = null;
  }

  Row(Table.Entry entry, Header header, Notation notation, Flags flags) {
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

  /** Returns the row's id, or its number. */
  public String id() {
    String id = text(Column.ID);
    return id.isEmpty() ? Long.toString(number) : id;
  }

  /** Returns a message with the row's line in front. */
  public String locate(String message) {
    return header == null || message.isEmpty() ? message : "line " + line + ": " + message;
  }

  /** Returns whether a cell or a flag gives a column. */
  public boolean has(Column column) {
    return !text(column).isEmpty();
  }

  void requireWhole() {
    if (fault != null) {
      throw new BadInput(locate(fault));
    }
  }

  String text(Column column) {
    String cell = cell(column);
    return cell.isEmpty() ? flags.get(column) : cell;
  }

  <T> T required(Column column, Parser<T> parser) {
    String cell = cell(column);
    if (header != null && !cell.isEmpty()) {
      return at(header.indexOf(column), column, parser);
    }
    if (!flags.has(column)) {
      throw new BadInput(
          header == null
              ? Flags.name(column) + " is missing; give it, or a file of options"
              : "line " + line + ", column " + column + ": the value is missing");
    }
    return flag(column, parser);
  }

  /** Reads a flag, whatever the row says. */
  <T> T flag(Column column, Parser<T> parser) {
    try {
      return parser.parse(flags.get(column), flags.notation, 1);
    } catch (BadInput | InvalidInputException e) {
      throw new BadInput(
          Flags.name(column) + " " + BadInput.quote(flags.get(column)) + ": " + reason(e));
    }
  }

  /** Reads the cell at a position as a column. */
  <T> T at(int position, Column column, Parser<T> parser) {
    try {
      return parser.parse(
          cell(position),
          notation,
          Objects.requireNonNull(header).headings.get(position).divisor());
    } catch (BadInput | InvalidInputException e) {
      throw new BadInput(
          "line "
              + line
              + ", column "
              + column
              + ", value "
              + BadInput.quote(cell(position))
              + ": "
              + reason(e));
    }
  }

  /** Returns the valuation date: the flag's, else the row's, else null. */
  @Nullable LocalDate valuationDate() {
    Parser<LocalDate> date = (text, source, divisor) -> source.date(text);
    if (flags.has(Column.VALUATION_DATE)) {
      return flag(Column.VALUATION_DATE, date);
    }
    return has(Column.VALUATION_DATE) ? required(Column.VALUATION_DATE, date) : null;
  }

  String cell(int position) {
    return position >= 0 && position < cells.size() ? cells.get(position) : "";
  }

  private String cell(Column column) {
    return header == null ? "" : cell(header.indexOf(column));
  }

  private static String reason(RuntimeException e) {
    return e instanceof InvalidInputException invalid
        ? invalid.reason()
        : String.valueOf(e.getMessage());
  }
}

package exdiv.loader.internal.source;

import exdiv.columns.internal.row.Header;
import exdiv.columns.internal.text.Cell;
import exdiv.columns.internal.text.Delimited;
import exdiv.columns.internal.text.Numbers;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Records of which some may be put back. It also joins the lines of a quoted cell, and knows what
 * is no row.
 */
final class Rereader {
  private static final int MAX_LINES_IN_CELL = 50;

  private final Records records;
  private final Deque<RawRecord> returned = new ArrayDeque<>();

  Rereader(Records records) {
    this.records = records;
  }

  @Nullable RawRecord next() throws IOException {
    return returned.isEmpty() ? records.next() : returned.pop();
  }

  /** Makes a record the next one again. */
  void giveBack(RawRecord record) {
    returned.push(record);
  }

  /**
   * Returns the next row under a header, or null at the end. Blank lines, comments and repeats of
   * the header are none.
   */
  @Nullable RawRecord nextRow(Header header, RawRecord heading) throws IOException {
    for (RawRecord record = next(); record != null; record = next()) {
      if (record instanceof RawRecord.Typed typed) {
        boolean repeated =
            heading instanceof RawRecord.Typed names && typed.cells().equals(names.cells());
        if (!typed.cells().stream().allMatch(Cell::isEmpty)
            && !repeated
            && !(typed.cells().get(0) instanceof Cell.Text first
                && first.text().startsWith("#")
                && isComment(typed.text(), header))) {
          return typed;
        }
      } else if (!((RawRecord.Written) record).fault().isEmpty()) {
        return record;
      } else if (!Delimited.isBlank(record.text(), header.delimiter)
          && !record.text().equals(heading.text())
          && !isComment(record.text(), header)) {
        return record.text().indexOf('"') < 0 ? record : quoted(record, header);
      }
    }
    return null;
  }

  /**
   * A comment, or the fence of a pasted block. An id may start like one, but then a row's numbers
   * follow.
   */
  private static boolean isComment(String text, Header header) {
    if (text.charAt(0) != '#' && !text.startsWith("```")) {
      return false;
    }
    List<String> rest =
        Arrays.stream(text.split(Pattern.quote(String.valueOf(header.delimiter)), -1))
            .skip(1)
            .map(Delimited::trim)
            .filter(cell -> !cell.isEmpty())
            .toList();
    boolean prose =
        text.startsWith("# ")
            || text.startsWith("##")
            || rest.stream().allMatch(cell -> cell.contains(" "));
    return rest.isEmpty()
        || (prose
            && rest.stream().filter(Numbers::isNumber).count()
                < Math.min(2, header.headings.size() - 1));
  }

  /** Joins the lines of a record whose quoted cell holds line breaks. */
  private RawRecord quoted(RawRecord first, Header header) throws IOException {
    Deque<RawRecord> joined = new ArrayDeque<>();
    String text = first.text();
    while (true) {
      List<String> cells = Delimited.split(text, header.delimiter);
      // Two stray quotes can close each other, and make the rows between them one misshapen row.
      if (cells != null
          && (joined.isEmpty()
              || (cells.size() == header.headings.size() && !looksWhole(first.text(), header)))) {
        return new RawRecord.Written(first.line(), text, "");
      }
      RawRecord more =
          cells == null && joined.size() < MAX_LINES_IN_CELL && text.length() < Lines.MAX_LENGTH
              ? next()
              : null;
      if (more == null) {
        joined.forEach(this::giveBack);
        return new RawRecord.Written(first.line(), first.text(), "a quoted cell is not closed");
      }
      joined.push(more);
      text += "\n" + more.text();
    }
  }

  /**
   * Returns whether a line would be a whole row if its last quote were dropped, with cells after
   * it.
   */
  private static boolean looksWhole(String text, Header header) {
    return text.substring(text.lastIndexOf('"')).chars().filter(c -> c == header.delimiter).count()
        >= header.headings.size() - 1L;
  }
}

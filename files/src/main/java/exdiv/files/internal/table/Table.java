package exdiv.files.internal.table;

import exdiv.files.internal.text.BadInput;
import exdiv.files.internal.text.Cells;
import exdiv.files.internal.text.InputSettings;
import exdiv.files.internal.text.Lines;
import exdiv.files.internal.text.Notation;
import exdiv.files.internal.text.Numbers;
import exdiv.files.internal.text.Sources;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A delimited text file: title lines, a header, and records that are read as they are asked for.
 * Its first records also settle how it writes numbers and dates.
 */
public final class Table implements Closeable {
  /**
   * A record that has not been split yet, so that the thread that prices it can do that too.
   *
   * @param line where it starts
   * @param number among the data rows, from 1
   * @param text the record
   * @param fault why it cannot be read, or null
   */
  public record Entry(long line, long number, String text, @Nullable String fault) {}

  private static final char[] DELIMITERS = {',', ';', '\t', '|'};
  private static final int MAX_TITLE_LINES = 100;
  private static final int MAX_COLUMNS = 20_000;
  private static final int MAX_LINES_IN_CELL = 50;
  private static final int SAMPLE_ROWS = 2000;

  /** The score of a line that is surely the header: more than all columns together. */
  private static final int SURE = 1000;

  public final Header header;
  public final List<String> titles = new ArrayList<>();
  private final String headerText;
  private final Reader text;
  private final Lines lines;
  private final InputSettings settings;
  private final Deque<Entry> sample = new ArrayDeque<>();
  private final List<List<String>> sampleCells = new ArrayList<>();
  private long rows;

  /**
   * Finds the header: the first line that is {@code enough}, or else the one that names the most of
   * the wanted columns. A line that starts like a comment is taken only if no other is as good.
   */
  public Table(InputStream in, Set<Column> wanted, Predicate<Header> enough, InputSettings settings)
      throws IOException {
    this.settings = settings;
    text = Sources.open(in, settings);
    lines = new Lines(text);
    List<Lines.Line> read = new ArrayList<>();
    Header best = null;
    int bestScore = 0;
    int bestAt = 0;
    for (long size = 0;
        read.size() < MAX_TITLE_LINES && size < Lines.MAX_LENGTH && bestScore < 2 * SURE; ) {
      Lines.Line line = lines.next();
      if (line == null || (line.tooLong() && best == null)) {
        throwIfTooLong(line);
        break;
      }
      read.add(line);
      size += line.text().length();
      for (Header candidate : candidates(line.text(), wanted)) {
        boolean comment = line.text().startsWith("# ") || line.text().startsWith("##");
        int score =
            2 * (candidate.recognised() + (enough.test(candidate) && !comment ? SURE : 0))
                - (comment ? 1 : 0);
        if (score > bestScore) {
          best = candidate;
          bestScore = score;
          bestAt = read.size() - 1;
        }
      }
    }
    if (best == null) {
      throw noHeader(read, wanted);
    }
    header = best;
    headerText = read.get(bestAt).text();
    read.subList(0, bestAt).forEach(line -> titles.add(line.text()));
    for (int i = read.size() - 1; i > bestAt; i--) {
      lines.giveBack(read.get(i));
    }
    takeSample();
  }

  /** Opens a file whose header names so many of the wanted columns. */
  public static Table of(InputStream in, Set<Column> wanted, int enough, InputSettings settings)
      throws IOException {
    return new Table(in, wanted, header -> header.recognised() >= enough, settings);
  }

  /** Returns the next record, or null at the end. */
  public @Nullable Entry next() throws IOException {
    return sample.isEmpty() ? read() : sample.poll();
  }

  @Override
  public void close() throws IOException {
    text.close();
  }

  /** Returns the first records' cells. */
  public List<List<String>> sampleRows() {
    return sampleCells;
  }

  /** Returns whether some of the first records fill a column, and none has its form. */
  public boolean holdsSomethingElse(Column column) {
    int at = header.indexOf(column);
    boolean filled = false;
    for (int i = 0; i < sampleCells.size() && at >= 0; i++) {
      String cell = at < sampleCells.get(i).size() ? sampleCells.get(i).get(at) : "";
      if (!Notation.isNothing(cell)) {
        if (column.fits(cell)) {
          return false;
        }
        filled = true;
      }
    }
    return filled;
  }

  /** Ignores, with a notice, each of some columns that an older file uses for something else. */
  public void allowOtherContent(Set<Column> columns) {
    for (Column column : columns) {
      if (holdsSomethingElse(column) && header.makeDormant(column)) {
        UnreadColumns.ignored(
            header.heading(column),
            "no cell has the form of '"
                + column
                + "'"
                + (column == Column.CALENDAR ? ", which is nyse, eurex or none" : ""),
            settings.notices());
      }
    }
  }

  /**
   * Returns how the columns that are read, and the amounts at some more positions, write numbers
   * and dates.
   */
  public Notation notation(int... amounts) {
    Notation.Evidence evidence = new Notation.Evidence();
    for (Column column : Column.values()) {
      if (!header.isDormant(column)) {
        see(evidence, column.kind, header.indexOf(column));
      }
    }
    for (int position : amounts) {
      see(evidence, Notation.Kind.MONEY, position);
    }
    return evidence.settle(settings, header.delimiter == ',');
  }

  /** Hands each record to {@code action} as a row, for a file that any fault makes unusable. */
  public void forEachWholeRow(Notation notation, Consumer<Row> action) throws IOException {
    Flags none = new Flags(Map.of(), settings);
    for (Entry entry = next(); entry != null; entry = next()) {
      Row row = new Row(entry, header, notation, none);
      row.requireWhole();
      action.accept(row);
    }
  }

  private void see(Notation.Evidence evidence, Notation.Kind kind, int position) {
    for (int i = 0; i < sampleCells.size() && position >= 0; i++) {
      if (position < sampleCells.get(i).size()) {
        evidence.see(kind, sampleCells.get(i).get(position));
      }
    }
  }

  private List<Header> candidates(String line, Set<Column> wanted) {
    List<Header> candidates = new ArrayList<>();
    for (char delimiter : DELIMITERS) {
      int count = line.length() - line.replace(String.valueOf(delimiter), "").length();
      List<String> cells =
          count > MAX_COLUMNS || (count == 0 && delimiter != ',')
              ? null
              : Cells.split(line, delimiter);
      if (cells != null) {
        candidates.add(new Header(cells, delimiter, wanted, settings.columns()));
      }
    }
    return candidates;
  }

  private BadInput noHeader(List<Lines.Line> read, Set<Column> wanted) {
    Column first = wanted.stream().filter(column -> column != Column.ID).findFirst().orElseThrow();
    return new BadInput(
        read.stream()
            .map(Lines.Line::text)
            .filter(line -> !line.isBlank())
            .findFirst()
            .map(
                line ->
                    "no header was found; it should name columns such as "
                        + wanted.stream()
                            .limit(7)
                            .map(Column::toString)
                            .collect(Collectors.joining(","))
                        + candidates(line, wanted).stream()
                            .max(Comparator.comparingInt(candidate -> candidate.headings.size()))
                            .map(
                                candidate ->
                                    "; "
                                        + candidate.found()
                                        + "; say which is which with --column "
                                        + first
                                        + "=HEADER and so on")
                            .orElse(""))
            .orElse("the file is empty"));
  }

  private static void throwIfTooLong(Lines.@Nullable Line line) {
    if (line != null) {
      throw new BadInput(
          "line "
              + line.number()
              + " is longer than the limit of 1 MB, and no header comes before it");
    }
  }

  private void takeSample() throws IOException {
    for (long size = 0; sample.size() < SAMPLE_ROWS && size < Lines.MAX_LENGTH; ) {
      Entry entry = read();
      if (entry == null) {
        return;
      }
      sample.add(entry);
      size += entry.text.length();
      List<String> cells = entry.fault == null ? Cells.split(entry.text, header.delimiter) : null;
      if (cells != null) {
        sampleCells.add(cells);
      }
    }
  }

  private @Nullable Entry read() throws IOException {
    for (Lines.Line line = lines.next(); line != null; line = lines.next()) {
      String text = line.text();
      if (line.tooLong()) {
        return new Entry(line.number(), ++rows, text, "longer than the limit of 1 MB a line");
      }
      if (!Cells.isBlank(text, header.delimiter) && !text.equals(headerText) && !isComment(text)) {
        return text.indexOf('"') < 0 ? new Entry(line.number(), ++rows, text, null) : quoted(line);
      }
    }
    return null;
  }

  /**
   * A comment, or the fence of a pasted block. An id may start like one, but then a row's numbers
   * follow.
   */
  private boolean isComment(String text) {
    if (text.charAt(0) != '#' && !text.startsWith("```")) {
      return false;
    }
    List<String> rest =
        Arrays.stream(text.split(Pattern.quote(String.valueOf(header.delimiter)), -1))
            .skip(1)
            .map(Cells::trim)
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
  private Entry quoted(Lines.Line first) throws IOException {
    Deque<Lines.Line> joined = new ArrayDeque<>();
    String text = first.text();
    while (true) {
      List<String> cells = Cells.split(text, header.delimiter);
      // Two stray quotes can close each other, and make the rows between them one misshapen row.
      if (cells != null
          && (joined.isEmpty()
              || (cells.size() == header.headings.size() && !looksWhole(first.text())))) {
        return new Entry(first.number(), ++rows, text, null);
      }
      Lines.Line more =
          cells == null && joined.size() < MAX_LINES_IN_CELL && text.length() < Lines.MAX_LENGTH
              ? lines.next()
              : null;
      if (more == null) {
        joined.forEach(lines::giveBack);
        return new Entry(first.number(), ++rows, first.text(), "a quoted cell is not closed");
      }
      joined.push(more);
      text += "\n" + more.text();
    }
  }

  /**
   * Returns whether a line would be a whole row if its last quote were dropped, with cells after
   * it.
   */
  private boolean looksWhole(String text) {
    return text.substring(text.lastIndexOf('"')).chars().filter(c -> c == header.delimiter).count()
        >= header.headings.size() - 1L;
  }
}

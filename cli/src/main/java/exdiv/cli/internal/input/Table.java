package exdiv.cli.internal.input;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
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

  final Header header;
  final List<String> titles = new ArrayList<>();
  private final String headerText;
  private final TextDecoder decoder;
  private final Lines lines;
  private final Deque<Entry> sample = new ArrayDeque<>();
  private final Notation.Evidence evidence = new Notation.Evidence();
  private long rows;

  /**
   * Finds the header: the first line that names at least {@code enough} of the wanted columns, or
   * else the one that names the most.
   */
  Table(InputStream in, Set<Column> wanted, int enough, InputSettings settings) throws IOException {
    decoder = new TextDecoder(in, settings.encoding());
    lines = new Lines(decoder);
    List<Lines.Line> read = new ArrayList<>();
    Header best = null;
    int bestAt = 0;
    long size = 0;
    while (read.size() < MAX_TITLE_LINES
        && size < Lines.MAX_LENGTH
        && (best == null || best.recognised() < enough)) {
      Lines.Line line = lines.next();
      if (line == null || (line.tooLong() && best == null)) {
        throwIfTooLong(line);
        break;
      }
      read.add(line);
      size += line.text().length();
      for (char delimiter : DELIMITERS) {
        List<String> cells =
            line.text().chars().filter(c -> c == delimiter).count() > MAX_COLUMNS
                ? null
                : Cells.split(line.text(), delimiter);
        Header candidate = cells == null ? null : new Header(cells, delimiter, wanted);
        if (candidate != null && candidate.recognised() > (best == null ? 0 : best.recognised())) {
          best = candidate;
          bestAt = read.size() - 1;
        }
      }
    }
    if (best == null) {
      throw new BadInput(
          read.stream().allMatch(line -> line.text().isBlank())
              ? "the file is empty"
              : "no header was found; it should name columns such as "
                  + wanted.stream()
                      .limit(7)
                      .map(Column::toString)
                      .collect(Collectors.joining(",")));
    }
    header = best;
    headerText = read.get(bestAt).text();
    read.subList(0, bestAt).forEach(line -> titles.add(line.text()));
    for (int i = read.size() - 1; i > bestAt; i--) {
      lines.giveBack(read.get(i));
    }
    takeSample(wanted);
  }

  /** Returns the next record, or null at the end. */
  public @Nullable Entry next() throws IOException {
    return sample.isEmpty() ? read() : sample.poll();
  }

  /**
   * Returns whether some of the bytes read so far were not UTF-8, and were taken as Windows-1252.
   */
  public boolean guessedCodePage() {
    return decoder.fellBack();
  }

  @Override
  public void close() throws IOException {
    decoder.close();
  }

  Notation notation(InputSettings settings) {
    return evidence.settle(settings, header.delimiter == ',');
  }

  private static void throwIfTooLong(Lines.@Nullable Line line) {
    if (line != null) {
      throw new BadInput(
          "line "
              + line.number()
              + " is longer than the limit of 1 MB, and no header comes before it");
    }
  }

  private void takeSample(Set<Column> wanted) throws IOException {
    for (long size = 0; sample.size() < SAMPLE_ROWS && size < Lines.MAX_LENGTH; ) {
      Entry entry = read();
      if (entry == null) {
        return;
      }
      sample.add(entry);
      size += entry.text.length();
      List<String> cells = entry.fault == null ? Cells.split(entry.text, header.delimiter) : null;
      for (Column column : wanted) {
        int at = header.indexOf(column);
        if (cells != null && at >= 0 && at < cells.size()) {
          evidence.see(column.kind, cells.get(at));
        }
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
   * A comment, or the fence of a pasted block. An id may start like one, but then more cells
   * follow.
   */
  private boolean isComment(String text) {
    int delimiter = text.indexOf(header.delimiter);
    return (text.charAt(0) == '#' || text.startsWith("```"))
        && (delimiter < 0 || Cells.isBlank(text.substring(delimiter), header.delimiter));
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

package exdiv.loader.internal.source;

import exdiv.columns.internal.row.Column;
import exdiv.columns.internal.row.Header;
import exdiv.columns.internal.row.Heading;
import exdiv.columns.internal.text.BadInput;
import exdiv.columns.internal.text.Delimited;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds a table's header: the first line that is enough, or else the one that names the most of the
 * wanted columns. A line that starts like a comment is taken only if no other is as good.
 */
final class HeaderSearch {
  private static final char[] DELIMITERS = {',', ';', '\t', '|'};
  private static final int MAX_TITLE_LINES = 100;
  private static final int MAX_COLUMNS = 20_000;

  /** The score of a line that is surely the header: more than all columns together. */
  private static final int SURE = 1000;

  private final Set<Column> wanted;
  private final Map<String, String> chosen;
  private final Rereader records;
  private final List<RawRecord> read = new ArrayList<>();
  private @Nullable Header best;
  private int bestScore;
  private int bestAt;

  /** Reads as far as it must. */
  HeaderSearch(
      Rereader records, Set<Column> wanted, Predicate<Header> enough, Map<String, String> chosen)
      throws IOException {
    this.records = records;
    this.wanted = wanted;
    this.chosen = chosen;
    for (long size = 0; read.size() < MAX_TITLE_LINES && size < Lines.MAX_LENGTH && !isSure(); ) {
      RawRecord record = records.next();
      if (record == null) {
        break;
      }
      if (best == null && record instanceof RawRecord.Written line && !line.fault().isEmpty()) {
        throw new BadInput(
            "line "
                + record.line()
                + " is longer than the limit of 1 MB, and no header comes before it");
      }
      read.add(record);
      String text = record.text();
      size += text.length();
      boolean comment = text.startsWith("# ") || text.startsWith("##");
      for (Header candidate : candidates(text)) {
        int score =
            2 * (candidate.recognised() + (enough.test(candidate) && !comment ? SURE : 0))
                - (comment ? 1 : 0);
        if (score > bestScore
            && (record instanceof RawRecord.Written || candidate.delimiter == ',')) {
          best = candidate;
          bestScore = score;
          bestAt = read.size() - 1;
        }
      }
    }
  }

  boolean isSure() {
    return bestScore >= 2 * SURE;
  }

  /**
   * Returns the header, and puts back the records after it. A row of units below it joins its
   * headings.
   */
  Header take() throws IOException {
    Header header = best;
    if (header == null) {
      throw noHeader();
    }
    for (int i = read.size() - 1; i > bestAt; i--) {
      records.giveBack(read.get(i));
    }
    RawRecord next = records.next();
    List<String> units =
        next == null
            ? List.of()
            : Objects.requireNonNullElse(Delimited.split(next.text(), header.delimiter), List.of());
    if (units.stream().allMatch(String::isEmpty)
        || !units.stream().allMatch(cell -> cell.isEmpty() || Heading.isUnit(cell))) {
      if (next != null) {
        records.giveBack(next);
      }
      return header;
    }
    return new Header(
        IntStream.range(0, header.headings.size())
            .mapToObj(
                i ->
                    header.headings.get(i).text()
                        + (i < units.size() && !units.get(i).isEmpty()
                            ? " (" + units.get(i).replaceAll("[()\\[\\]]", "") + ")"
                            : ""))
            .toList(),
        header.delimiter,
        wanted,
        chosen);
  }

  RawRecord heading() {
    return read.get(bestAt);
  }

  List<String> titles() {
    return read.subList(0, bestAt).stream().map(RawRecord::text).toList();
  }

  private List<Header> candidates(String line) {
    List<Header> candidates = new ArrayList<>();
    for (char delimiter : DELIMITERS) {
      int count = line.length() - line.replace(String.valueOf(delimiter), "").length();
      List<String> cells =
          count > MAX_COLUMNS || (count == 0 && delimiter != ',')
              ? null
              : Delimited.split(line, delimiter);
      if (cells != null) {
        candidates.add(new Header(cells, delimiter, wanted, chosen));
      }
    }
    return candidates;
  }

  private BadInput noHeader() {
    Column first = wanted.stream().filter(column -> column != Column.ID).findFirst().orElseThrow();
    return new BadInput(
        read.stream()
            .map(RawRecord::text)
            .filter(line -> !line.isBlank())
            .findFirst()
            .map(
                line ->
                    "no header was found; it should name columns such as "
                        + wanted.stream()
                            .limit(7)
                            .map(Column::toString)
                            .collect(Collectors.joining(","))
                        + candidates(line).stream()
                            .max(Comparator.comparingInt(candidate -> candidate.headings.size()))
                            .map(
                                candidate ->
                                    "; "
                                        + candidate.found()
                                        + "; say which is which with `column="
                                        + first
                                        + "=HEADER` and so on")
                            .orElse(""))
            .orElse("the file is empty"));
  }
}

package exdiv.cli.internal.input;

import java.time.LocalDate;
import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The spot and the date in the title lines of a Cboe quote table. */
record CboeTitles(List<String> lines, char delimiter) {
  private static final Pattern DATE =
      Pattern.compile(
          "(?i)\\b(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]* +[0-9]{1,2},? +[0-9]{4}");
  private static final Pattern LAST = Pattern.compile("(?i)last *: *(.+)");

  /** The first title is the stock's name, its last price and its change. */
  OptionalDouble spot(Notation notation) {
    for (String line : lines) {
      List<String> cells = Cells.split(line, delimiter);
      if (cells != null
          && cells.size() > 1
          && !cells.get(0).isEmpty()
          && !DATE.matcher(cells.get(0)).find()) {
        // A name such as "Amazon.com, Inc." may be split; the price is the next number.
        for (String cell : cells.subList(1, cells.size())) {
          Matcher last = LAST.matcher(cell);
          try {
            return OptionalDouble.of(notation.money(last.matches() ? last.group(1) : cell));
          } catch (BadInput notThePrice) {
            if (last.matches() || cell.matches("[0-9.,]+")) {
              return OptionalDouble.empty();
            }
          }
        }
      }
    }
    return OptionalDouble.empty();
  }

  @Nullable LocalDate date() {
    return lines.stream()
        .map(DATE::matcher)
        .filter(Matcher::find)
        .flatMap(date -> Dates.read(date.group(), null).stream())
        .findFirst()
        .orElse(null);
  }
}

package exdiv.cli.internal.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Where a file's columns are. */
final class Header {
  /** Ignoring one of these would price the option without its dividends. */
  private static final Pattern ABOUT_DIVIDENDS =
      Pattern.compile("div(?!idenddelta|is|er).*|exdates?|exdiv.*");

  final char delimiter;
  final List<Heading> headings;
  private final Map<Column, Integer> index = new EnumMap<>(Column.class);
  private final List<String> clashes = new ArrayList<>();

  Header(List<String> cells, char delimiter, Set<Column> wanted) {
    this.delimiter = delimiter;
    headings = cells.stream().map(Heading::of).toList();

    List<String> names = headings.stream().map(Heading::name).toList();
    for (Column column : wanted) {
      for (String name : column.names()) {
        int found = names.indexOf(name);
        if (found >= 0) {
          index.put(column, found);
          if (names.lastIndexOf(name) != found) {
            clashes.add(column.toString());
          }
          break;
        }
      }
    }
  }

  /** Returns a column's position, or −1. */
  int indexOf(Column column) {
    return index.getOrDefault(column, -1);
  }

  boolean has(Column column) {
    return indexOf(column) >= 0;
  }

  /** Returns the position of the first heading with a name from {@code from} on, or −1. */
  int find(String name, int from) {
    return IntStream.range(Math.max(from, 0), headings.size())
        .filter(i -> headings.get(i).name().equals(name))
        .findFirst()
        .orElse(-1);
  }

  int recognised() {
    return index.size();
  }

  /** Refuses a column that appears twice. */
  void requireDistinct() {
    if (!clashes.isEmpty()) {
      throw new BadInput("column " + clashes.get(0) + " appears twice; remove or rename one");
    }
  }

  /** Refuses an unknown column that looks like a slip for a wanted one. */
  void requireNoSlip(Set<Column> wanted) {
    for (Heading heading : headings) {
      String name = heading.name();
      if (name.startsWith("ref")
          || Arrays.stream(Column.values())
              .anyMatch(
                  column ->
                      column != Column.AMOUNT
                          && column != Column.EX_DATE
                          && column.names().contains(name))) {
        continue;
      }
      for (Column column : wanted) {
        boolean slip =
            (column == Column.DIVIDENDS && ABOUT_DIVIDENDS.matcher(name).matches())
                || (!has(column) && column != Column.ID && resembles(heading, column));
        if (slip) {
          throw new BadInput(
              "column "
                  + BadInput.quote(heading.text())
                  + " looks like a slip for '"
                  + column
                  + "'; rename or remove it");
        }
      }
    }
  }

  private static boolean resembles(Heading heading, Column column) {
    String name = heading.name();
    String unitless = Heading.of(heading.text().replaceFirst("[(\\[].*", "")).name();
    return column.names().stream()
        .filter(known -> known.length() >= 3 && !name.isEmpty())
        .anyMatch(
            known ->
                unitless.equals(known)
                    || (known.charAt(0) == name.charAt(0)
                        && distance(name, known) <= (known.length() >= 9 ? 2 : 1)
                        && (known.length() > 3 || name.length() > 3)));
  }

  /** The number of letters to add, drop, change or swap. */
  private static int distance(String one, String other) {
    int[][] cost = new int[one.length() + 1][other.length() + 1];
    for (int i = 0; i <= one.length(); i++) {
      for (int j = 0; j <= other.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int changed = cost[i - 1][j - 1] + (one.charAt(i - 1) == other.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(changed, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
        if (i > 1
            && j > 1
            && one.charAt(i - 1) == other.charAt(j - 2)
            && one.charAt(i - 2) == other.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[one.length()][other.length()];
  }
}

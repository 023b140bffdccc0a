package exdiv.columns.internal.row;

import exdiv.columns.internal.text.BadInput;
import exdiv.columns.internal.text.Notation;
import exdiv.columns.internal.text.Notices;
import exdiv.core.internal.support.Quoting;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Where a file's columns are. It is settled before the first row is handed out. */
@SuppressWarnings("EnumOrdinal") // Every cell of every row is found through the array.
public final class Header {
  public final char delimiter;
  public final List<Heading> headings;
  private final int[] index = new int[Column.values().length];
  private final Set<Column> assigned = EnumSet.noneOf(Column.class);

  /** Columns whose cells count only if they have the column's form. */
  private final Set<Column> dormant = EnumSet.noneOf(Column.class);

  /**
   * Finds the wanted columns among some headings, or under the headings that the user has chosen
   * for them.
   */
  public Header(
      List<String> cells, char delimiter, Set<Column> wanted, Map<String, String> chosen) {
    this.delimiter = delimiter;
    headings = new ArrayList<>(cells.size());
    for (String cell : cells) {
      headings.add(Heading.of(cell));
    }
    Arrays.fill(index, -1);
    for (Column column : wanted) {
      prefer(column, column.names());
    }
    chosen.forEach(
        (name, text) ->
            Column.named(name).filter(wanted::contains).ifPresent(column -> choose(column, text)));
  }

  /** Returns the header of some names. */
  public static Header of(List<String> names, Set<Column> wanted) {
    return new Header(names, ',', wanted, Map.of());
  }

  /** Returns a column's position, or −1. */
  public int indexOf(Column column) {
    return index[column.ordinal()];
  }

  /** Returns whether the file has a column. */
  public boolean has(Column column) {
    return indexOf(column) >= 0;
  }

  /** Returns whether there is a heading with each of some names. */
  public boolean hasAll(String... names) {
    for (String name : names) {
      if (find(name, 0) < 0) {
        return false;
      }
    }
    return true;
  }

  /** Returns the position of the first heading with a name from {@code from} on, or −1. */
  public int find(String name, int from) {
    for (int i = Math.max(from, 0); i < headings.size(); i++) {
      if (headings.get(i).name().equals(name)) {
        return i;
      }
    }
    return -1;
  }

  /**
   * Reads a column from the first of some names that the file has, unless the user has chosen it.
   */
  public void prefer(Column column, List<String> names) {
    for (String name : names) {
      int found = find(name, 0);
      if (found >= 0 && !assigned.contains(column) && !isChosen(found)) {
        index[column.ordinal()] = found;
        return;
      }
    }
  }

  /** Stops reading a column, unless the user has chosen it. */
  public void drop(Column column) {
    if (!assigned.contains(column)) {
      index[column.ordinal()] = -1;
    }
  }

  /** Returns a column's heading, which must be there. */
  public Heading heading(Column column) {
    return headings.get(indexOf(column));
  }

  /** Moves every column to the right, for a file whose header lacks the rows' first, empty cell. */
  public void shift() {
    headings.add(0, Heading.of(""));
    Arrays.setAll(index, i -> index[i] < 0 ? -1 : index[i] + 1);
  }

  /** Returns how many headings are read. */
  public int recognised() {
    BitSet used = new BitSet();
    for (int position : index) {
      used.set(position + 1);
    }
    used.clear(0);
    return used.cardinality();
  }

  /** Refuses a column that appears twice, or in a unit that does not fit it. */
  public void requireClear() {
    for (Column column : Column.values()) {
      boolean repeatable =
          column == Column.UNDERLYING
              || column == Column.OCC_SYMBOL
              || column == Column.ROOT
              || isDormant(column);
      if (has(column)
          && !assigned.contains(column)
          && !repeatable
          && find(heading(column).name(), indexOf(column) + 1) >= 0) {
        throw new BadInput("column " + column + " appears twice; remove or rename one");
      }
      if (has(column) && !isDormant(column) && !column.takes(heading(column).unit())) {
        throw new BadInput(
            "column "
                + Quoting.quote(heading(column).text())
                + " is in a unit that '"
                + column
                + "' cannot have");
      }
    }
  }

  /** Refuses a chosen column whose header is not in the file. */
  public void requireChosen(Map<String, String> chosen, Set<Column> wanted) {
    chosen.forEach(
        (name, text) -> {
          if (Column.named(name)
              .filter(column -> wanted.contains(column) && !assigned.contains(column))
              .isPresent()) {
            throw new BadInput("`column=" + name + "=" + Quoting.quote(text) + "`: " + found());
          }
        });
  }

  /** Says which headers the file has. */
  public String found() {
    return "the headers are "
        + headings.stream()
            .map(Heading::text)
            .filter(text -> !text.isEmpty())
            .limit(60)
            .map(Quoting::quote)
            .collect(Collectors.joining(", "));
  }

  /** Says how to supply a column that the file may have under another name. */
  public String wayOut(Column column) {
    return found() + "; if one of them is it, say so with `column=" + column + "=HEADER`";
  }

  /** Returns whether the column at a position is read. */
  public boolean isRead(int position) {
    return Arrays.stream(index).anyMatch(used -> used == position);
  }

  /** Returns whether a column's cells count only if they have its form. */
  public boolean isDormant(Column column) {
    return dormant.contains(column);
  }

  /** Returns whether some of the first rows fill a column, and none has its form. */
  public boolean holdsSomethingElse(Column column, List<List<String>> sample) {
    List<String> filled = filled(indexOf(column), sample);
    return !filled.isEmpty() && filled.stream().noneMatch(column::fits);
  }

  /** Returns the cells of the first rows that hold something at a position. */
  public static List<String> filled(int position, List<List<String>> sample) {
    List<String> filled = new ArrayList<>();
    for (int i = 0; i < sample.size() && position >= 0; i++) {
      if (position < sample.get(i).size() && !Notation.isNothing(sample.get(i).get(position))) {
        filled.add(sample.get(i).get(position));
      }
    }
    return filled;
  }

  /**
   * Ignores, with a notice, each of some columns that an older file uses for something else, unless
   * the user has chosen it.
   */
  public void allowOtherContent(Set<Column> columns, List<List<String>> sample, Notices notices) {
    for (Column column : columns) {
      if (holdsSomethingElse(column, sample) && !assigned.contains(column) && dormant.add(column)) {
        UnreadColumns.ignored(
            heading(column),
            "no cell has the form of '"
                + column
                + "'"
                + switch (column) {
                  case CALENDAR -> ", which is nyse, eurex or none";
                  case DIVIDEND_MODEL -> ", which is spot or escrowed";
                  case SIDE -> ", which is long, short, buy or sell";
                  case SETTLEMENT -> ", which is am or pm";
                  default -> "";
                },
            notices);
      }
    }
  }

  /** Reads a column from a position, unless the user has chosen either. */
  public void place(Column column, int position) {
    if (!assigned.contains(column) && !isChosen(position)) {
      index[column.ordinal()] = position;
    }
  }

  private boolean isChosen(int position) {
    for (Column column : assigned) {
      if (indexOf(column) == position) {
        return true;
      }
    }
    return false;
  }

  private void choose(Column column, String text) {
    int found =
        IntStream.range(0, headings.size())
            .filter(i -> headings.get(i).text().equalsIgnoreCase(text))
            .findFirst()
            .orElseGet(
                () -> Heading.of(text).name().isEmpty() ? -1 : find(Heading.of(text).name(), 0));
    if (found >= 0) {
      for (Column other : Column.values()) {
        if (indexOf(other) == found && !assigned.contains(other)) {
          index[other.ordinal()] = -1;
        }
      }
      index[column.ordinal()] = found;
      assigned.add(column);
    }
  }
}

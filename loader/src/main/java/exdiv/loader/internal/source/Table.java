package exdiv.loader.internal.source;

import exdiv.columns.internal.row.Column;
import exdiv.columns.internal.row.Header;
import exdiv.columns.internal.row.Row;
import exdiv.columns.internal.row.Settings;
import exdiv.columns.internal.text.Cell;
import exdiv.columns.internal.text.Delimited;
import exdiv.columns.internal.text.Notation;
import exdiv.core.internal.support.Quoting;
import exdiv.loader.Source;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * A source as a table: title lines, a header, and rows that are read as they are asked for. Its
 * first rows also settle how it writes numbers and dates.
 */
public final class Table implements Closeable, Iterable<Table.Entry> {
  /**
   * A row that has not been split yet.
   *
   * @param number among the rows, from 1
   * @param record its content
   */
  public record Entry(long number, RawRecord record) {
    /** Returns about the characters that it takes. */
    public int weight() {
      return record instanceof RawRecord.Typed typed
          ? typed.cells().stream()
              .mapToInt(
                  cell ->
                      cell instanceof Cell.Items list
                          ? 20 * list.items().size()
                          : cell instanceof Cell.Text text ? 10 + text.text().length() : 10)
              .sum()
          : record.text().length();
    }
  }

  private static final int SAMPLE_ROWS = 2000;

  /** Where the columns are. */
  public final Header header;

  /** The lines above the header. */
  public final List<String> titles;

  private final Records source;
  private final Rereader records;
  private final RawRecord heading;
  private final Settings settings;
  private final Deque<Entry> waiting = new ArrayDeque<>();
  private final List<List<String>> sample = new ArrayList<>();
  private long rows;

  private Table(Records source, Set<Column> wanted, Predicate<Header> enough, Settings settings)
      throws IOException {
    this.source = source;
    this.settings = settings;
    List<String> parts = source.parts();
    Rereader reader;
    HeaderSearch search;
    int part = -1;
    // If no sheet surely has the table, the first is tried again, for its message.
    do {
      if (++part > 0) {
        source.select(part % parts.size());
      }
      reader = new Rereader(source);
      search = new HeaderSearch(reader, wanted, enough, settings.conventions.columns());
    } while (!search.isSure() && parts.size() > 1 && part < parts.size());
    if (parts.size() > 1) {
      settings.notices.add(
          "only the workbook's "
              + (part % parts.size() == 0 ? "first sheet, " : "first sheet with such a table, ")
              + Quoting.quote(parts.get(part % parts.size()))
              + ", was read");
    }
    records = reader;
    header = search.take();
    heading = search.heading();
    titles = search.titles();
    takeSample();
  }

  /**
   * Opens a source and finds its header.
   *
   * @param enough says whether a line is surely the header
   */
  public static Table open(
      Source source, Set<Column> wanted, Predicate<Header> enough, Settings settings)
      throws IOException {
    Records records = Sources.open(source, settings);
    try {
      return new Table(records, wanted, enough, settings);
    } catch (IOException | RuntimeException e) {
      records.close();
      throw e;
    }
  }

  /**
   * Returns the rows that have not been read yet. A fault of the source is an {@link
   * UncheckedIOException}.
   */
  @Override
  public Iterator<Entry> iterator() {
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        try {
          return !waiting.isEmpty() || readOne();
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }

      @Override
      public Entry next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        return waiting.remove();
      }
    };
  }

  @Override
  public void close() throws IOException {
    source.close();
  }

  /** Splits an entry; any thread may. */
  public Row row(Entry entry, Notation notation) {
    List<Cell> cells;
    String fault = "";
    if (entry.record instanceof RawRecord.Typed typed) {
      cells = typed.cells();
    } else {
      fault = ((RawRecord.Written) entry.record).fault();
      // A broken row is split as well as it can be, so that it keeps its id.
      List<String> texts =
          Objects.requireNonNullElse(
              Delimited.split(
                  fault.isEmpty() ? entry.record.text() : entry.record.text().replace("\"", ""),
                  header.delimiter),
              List.of());
      cells = new ArrayList<>(texts.size());
      for (String text : texts) {
        cells.add(new Cell.Text(text));
      }
    }
    int used = cells.size();
    while (used > header.headings.size() && cells.get(used - 1).isEmpty()) {
      used--;
    }
    if (fault.isEmpty() && used > header.headings.size()) {
      fault =
          used
              + " cells under a header of "
              + header.headings.size()
              + "; a cell that holds '"
              + header.delimiter
              + "' needs quotes";
    }
    return new Row(
        header, cells, notation, settings, new Row.Place(entry.record.line(), entry.number, fault));
  }

  /** Returns the texts of the first rows' cells. */
  public List<List<String>> sample() {
    return sample;
  }

  /** Ignores, with a notice, each of some columns that an older file uses for something else. */
  public void allowOtherContent(Set<Column> columns) {
    header.allowOtherContent(columns, sample, settings.notices);
  }

  /**
   * Returns how the columns that are read, and the amounts at some more positions, write numbers
   * and dates.
   */
  public Notation notation(int... amounts) {
    Notation.Evidence evidence = new Notation.Evidence();
    for (Column column : Column.values()) {
      if (!header.isDormant(column) && column.kind != Notation.Kind.TEXT) {
        Header.filled(header.indexOf(column), sample)
            .forEach(cell -> evidence.see(column.kind, cell));
      }
    }
    for (int position : amounts) {
      Header.filled(position, sample).forEach(cell -> evidence.see(Notation.Kind.MONEY, cell));
    }
    return evidence.settle(settings.conventions, header.delimiter == ',');
  }

  /** Hands each row to {@code action}, for a file that any fault makes unusable. */
  public void forEachWholeRow(Notation notation, Consumer<Row> action) {
    for (Entry entry : this) {
      Row row = row(entry, notation);
      row.requireWhole();
      action.accept(row);
    }
  }

  private void takeSample() throws IOException {
    for (long size = 0; waiting.size() < SAMPLE_ROWS && size < Lines.MAX_LENGTH && readOne(); ) {
      Entry entry = waiting.getLast();
      size += entry.weight();
      List<String> cells =
          entry.record instanceof RawRecord.Typed typed
              ? typed.cells().stream().map(Cell::text).toList()
              : ((RawRecord.Written) entry.record).fault().isEmpty()
                  ? Delimited.split(entry.record.text(), header.delimiter)
                  : null;
      if (cells != null) {
        sample.add(cells);
      }
    }
  }

  private boolean readOne() throws IOException {
    RawRecord record = records.nextRow(header, heading);
    return record != null && waiting.add(new Entry(++rows, record));
  }
}

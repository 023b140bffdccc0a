package exdiv.batch;

import exdiv.batch.internal.RowPricer;
import exdiv.core.InvalidInputException;
import exdiv.files.internal.market.Calendars;
import exdiv.files.internal.market.OptionFile;
import exdiv.files.internal.output.Digits;
import exdiv.files.internal.table.Flags;
import exdiv.files.internal.table.Header;
import exdiv.files.internal.table.Row;
import exdiv.files.internal.text.BadInput;
import exdiv.files.internal.text.InputSettings;
import exdiv.pricer.Pricer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The columns of an option file, in memory.
 *
 * <p>Names, units and texts are those of the file, so a column of text may hold dates, curves,
 * dividends or events. A column with one value serves every row. NaN, null and empty text are empty
 * cells. The arrays are not copied, and must not change during a calculation.
 *
 * <pre>{@code
 * BatchResult result = Batch.empty()
 *     .with("type", "put").with("spot", 100).with("strike", 90, 100, 110)
 *     .with("expiry", 1).with("vol", 0.3).with("rate", 0.05).with("dividends", "0.4:1")
 *     .price(Pricer.standard(), Detail.GREEKS);
 * double[] prices = result.numbers("price");
 * }</pre>
 */
public final class Batch {
  /** Enough rows to pay for a task, and few enough to keep all cores busy to the end. */
  private static final int MOST_IN_TASK = 256;

  private static final int LEAST_TASKS = 64;

  private record Cells(String name, int count, IntFunction<String> text) {}

  private final List<Cells> columns;

  private Batch(List<Cells> columns) {
    this.columns = columns;
  }

  /** Returns a batch without columns. */
  public static Batch empty() {
    return new Batch(List.of());
  }

  /** Returns whether a name is that of a column which a price or an implied volatility may read. */
  public static boolean reads(String name) {
    return Arrays.stream(RowPricer.Sought.values())
        .anyMatch(sought -> Header.of(List.of(name), sought.use.wanted()).isRead(0));
  }

  /** Returns this batch with a column of numbers. */
  public Batch with(String name, double... values) {
    return with(
        new Cells(
            name,
            values.length,
            row -> Double.isNaN(values[row]) ? "" : Digits.exact(values[row])));
  }

  /** Returns this batch with a column of texts. */
  public Batch with(String name, @Nullable String... values) {
    return with(new Cells(name, values.length, row -> Objects.requireNonNullElse(values[row], "")));
  }

  /**
   * Returns this batch with a column of texts in UTF-8, each followed by a zero byte. Another
   * language hands that over in one copy.
   */
  public Batch withUtf8(String name, byte[] texts) {
    int[] ends = IntStream.range(0, texts.length).filter(i -> texts[i] == 0).toArray();
    return with(
        new Cells(
            name,
            ends.length,
            row -> {
              int start = row == 0 ? 0 : ends[row - 1] + 1;
              return new String(texts, start, ends[row] - start, StandardCharsets.UTF_8);
            }));
  }

  /** Returns the number of rows. */
  public int rows() {
    return columns.stream()
        .mapToInt(Cells::count)
        .filter(count -> count != 1)
        .findFirst()
        .orElse(columns.isEmpty() ? 0 : 1);
  }

  /**
   * Prices every row, on the threads of the caller's fork-join pool, or else of the common one.
   *
   * @throws InvalidInputException if a column is missing or appears twice; a bad row only gets its
   *     status
   * @throws CancellationException if the calling thread is interrupted
   */
  public BatchResult price(Pricer pricer, Detail detail) {
    return compute(new RowPricer(pricer, RowPricer.Sought.PRICE, detail, Calendars.STANDARD));
  }

  /** Finds the volatility that gives each row's price; otherwise like {@link #price}. */
  public BatchResult impliedVolatility(Pricer pricer, Detail detail) {
    return compute(new RowPricer(pricer, RowPricer.Sought.IMPLIED_VOL, detail, Calendars.STANDARD));
  }

  private Batch with(Cells column) {
    if (column.count != 1
        && rows() != column.count
        && columns.stream().anyMatch(other -> other.count != 1)) {
      throw new InvalidInputException(
          column.name,
          column.count + " values",
          "must have one value, or " + rows() + " like the other columns");
    }
    return new Batch(Stream.concat(columns.stream(), Stream.of(column)).toList());
  }

  private BatchResult compute(RowPricer pricer) {
    Flags flags = new Flags(Map.of(), InputSettings.plain());
    Header header;
    try {
      header =
          OptionFile.header(columns.stream().map(Cells::name).toList(), flags, pricer.sought().use);
    } catch (BadInput e) {
      throw InvalidInputException.withMessage(e.reason());
    }
    List<IntFunction<String>> cells =
        IntStream.range(0, columns.size())
            .mapToObj(i -> reader(columns.get(i), header.isRead(i)))
            .toList();
    int rows = rows();
    int inTask = Math.max(1, Math.min(MOST_IN_TASK, rows / LEAST_TASKS));
    BatchResult result =
        new BatchResult(rows, pricer.sought().column(), pricer.detail(), flags.settings.notices());
    Thread caller = Thread.currentThread();
    AtomicInteger next = new AtomicInteger();
    Runnable work =
        () -> {
          for (int from = next.getAndAdd(inTask); from < rows; from = next.getAndAdd(inTask)) {
            for (int row = from; row < Math.min(rows, from + inTask); row++) {
              if (caller.isInterrupted()) {
                next.set(rows);
                throw new CancellationException("interrupted");
              }
              List<String> texts = new ArrayList<>(cells.size());
              for (IntFunction<String> cell : cells) {
                texts.add(cell.apply(row));
              }
              result.set(row, pricer.tryAnswer(Row.of(header, texts, flags)));
            }
          }
        };
    IntStream.range(0, Runtime.getRuntime().availableProcessors())
        .parallel()
        .forEach(unused -> work.run());
    return result;
  }

  private static IntFunction<String> reader(Cells column, boolean isRead) {
    if (isRead && column.count != 1) {
      return row -> column.text.apply(row).strip();
    }
    String only = isRead ? column.text.apply(0).strip() : "";
    return row -> only;
  }
}

package exdiv.columns.internal.row;

import static java.nio.charset.StandardCharsets.UTF_8;

import exdiv.columns.internal.text.Cell;
import exdiv.core.InvalidInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Columns that a program holds in memory. One with a single value serves every row.
 *
 * @param columns in their order
 */
public record Frame(List<Series> columns) {
  /** The frame without columns. */
  public static final Frame EMPTY = new Frame(List.of());

  /** So many rows show what a column is used for. */
  private static final int SAMPLE_ROWS = 200;

  /**
   * One column.
   *
   * @param name its heading
   * @param size how many values it has
   * @param cells gives each, from any thread
   */
  public record Series(String name, int size, IntFunction<Cell> cells) {
    /** Returns a column of numbers, in which NaN is an empty cell. The array is not copied. */
    public static Series ofNumbers(String name, double[] values) {
      return new Series(
          name,
          values.length,
          row -> Double.isNaN(values[row]) ? Cell.Text.EMPTY : new Cell.Numeric(values[row]));
    }

    /**
     * Returns a column of texts in UTF-8, each followed by a zero byte. The array is not copied.
     */
    public static Series ofUtf8(String name, byte[] texts) {
      IntStream.Builder found = IntStream.builder();
      for (int i = 0; i < texts.length; i++) {
        if (texts[i] == 0) {
          found.add(i);
        }
      }
      int[] ends = found.build().toArray();
      return new Series(
          name,
          ends.length,
          row -> {
            int start = row == 0 ? 0 : ends[row - 1] + 1;
            return Cell.of(new String(texts, start, ends[row] - start, UTF_8));
          });
    }

    /** Returns the cell of a row. */
    public Cell at(int row) {
      return cells.apply(size == 1 ? 0 : row);
    }
  }

  /** Returns the frame with one more column, which must have one value or as many as the others. */
  public Frame with(Series column) {
    if (column.size != 1
        && rows() != column.size
        && columns.stream().anyMatch(other -> other.size != 1)) {
      throw new InvalidInputException(
          column.name,
          column.size + " values",
          "must have one value, or " + rows() + " like the other columns");
    }
    return new Frame(Stream.concat(columns.stream(), Stream.of(column)).toList());
  }

  /** Returns the number of rows. */
  public int rows() {
    return columns.stream()
        .mapToInt(Series::size)
        .filter(size -> size != 1)
        .findFirst()
        .orElse(columns.isEmpty() ? 0 : 1);
  }

  /** Returns the headings. */
  public List<String> names() {
    return columns.stream().map(Series::name).toList();
  }

  /** Returns the cells of a row. */
  public List<Cell> row(int row) {
    List<Cell> cells = new ArrayList<>(columns.size());
    for (Series column : columns) {
      cells.add(column.at(row));
    }
    return cells;
  }

  /** Returns the texts of the first rows. */
  public List<List<String>> sample() {
    return IntStream.range(0, Math.min(SAMPLE_ROWS, rows()))
        .mapToObj(row -> row(row).stream().map(Cell::text).toList())
        .toList();
  }
}

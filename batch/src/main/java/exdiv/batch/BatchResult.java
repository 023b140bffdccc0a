package exdiv.batch;

import exdiv.batch.internal.schema.ResultTable;
import java.util.List;

/**
 * A batch's results, under the command line's column names: {@code price} or {@code implied_vol},
 * {@code error_estimate}, {@code method}, {@code status}, {@code message} and any Greeks.
 */
public final class BatchResult {
  private final ResultTable<?> table;
  private final List<String> notices;

  BatchResult(ResultTable<?> table, List<String> notices) {
    this.table = table;
    this.notices = notices;
  }

  /** Returns the names of the columns, in the command line's order. */
  public List<String> columns() {
    return table.columns();
  }

  /** Returns whether a column holds text, and not numbers. */
  public boolean isText(String column) {
    return table.isText(column);
  }

  /** Returns a copy of a column of numbers, with NaN where a row has none. */
  public double[] numbers(String column) {
    return table.numbers(column).clone();
  }

  /** Returns a column of texts. */
  public List<String> texts(String column) {
    return table.texts(column);
  }

  /**
   * Returns each different text of a column once, in order of appearance, in the form of {@link
   * Batch#withUtf8}.
   */
  public byte[] distinctUtf8(String column) {
    return table.coded(column).distinctUtf8();
  }

  /** Returns each row's position in {@link #distinctUtf8}. */
  public int[] codes(String column) {
    return table.coded(column).codes();
  }

  /** Returns what the user should know of the input, such as a column that was ignored. */
  public List<String> notices() {
    return notices;
  }
}

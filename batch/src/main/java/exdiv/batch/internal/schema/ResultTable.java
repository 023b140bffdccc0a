package exdiv.batch.internal.schema;

import static java.nio.charset.StandardCharsets.UTF_8;

import exdiv.columns.internal.text.Spelling;
import exdiv.core.InvalidInputException;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Rows of results as arrays, one for each column. Each row is set once, by any thread, before the
 * table is read.
 */
public final class ResultTable<R> {
  private final Schema<R> schema;
  private final Spelling spelling;
  private final double[][] numbers;
  private final String[][] texts;

  /** Starts a table of so many rows. */
  public ResultTable(Schema<R> schema, int rows, Spelling spelling) {
    this.schema = schema;
    this.spelling = spelling;
    List<Schema.Output<R>> columns = schema.columns();
    numbers = new double[columns.size()][];
    texts = new String[columns.size()][];
    Arrays.setAll(
        numbers, i -> new double[columns.get(i) instanceof Schema.NumberOutput ? rows : 0]);
    Arrays.setAll(texts, i -> new String[columns.get(i) instanceof Schema.TextOutput ? rows : 0]);
  }

  /** Returns the table of some rows. */
  public static <R> ResultTable<R> of(Schema<R> schema, List<R> rows, Spelling spelling) {
    ResultTable<R> table = new ResultTable<>(schema, rows.size(), spelling);
    for (int i = 0; i < rows.size(); i++) {
      table.set(i, rows.get(i));
    }
    return table;
  }

  /** Sets a row. */
  public void set(int index, R row) {
    for (int i = 0; i < numbers.length; i++) {
      if (schema.columns().get(i) instanceof Schema.NumberOutput<R> column) {
        numbers[i][index] = column.value().applyAsDouble(row);
      } else {
        texts[i][index] = ((Schema.TextOutput<R>) schema.columns().get(i)).of(row, spelling);
      }
    }
  }

  /** Returns the headings. */
  public List<String> columns() {
    return schema.names();
  }

  /** Returns whether a column holds text. */
  public boolean isText(String column) {
    return schema.columns().stream()
        .anyMatch(known -> known.name().equals(column) && known instanceof Schema.TextOutput);
  }

  /** Returns a column of numbers, with NaN where a row has none. It is the table's own array. */
  public double[] numbers(String column) {
    return numbers[position(column, name -> !isText(name))];
  }

  /** Returns a column of texts. */
  public List<String> texts(String column) {
    return Collections.unmodifiableList(Arrays.asList(texts[position(column, this::isText)]));
  }

  /**
   * A column of texts in the form that another language takes in two copies.
   *
   * @param distinctUtf8 each different text once, in order of appearance and followed by a zero
   *     byte
   * @param codes each row's position among those
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Coded(byte[] distinctUtf8, int[] codes) {}

  /** Returns a column of texts in that form. */
  public Coded coded(String column) {
    Map<String, Integer> known = new HashMap<>();
    StringBuilder distinct = new StringBuilder();
    int[] codes =
        texts(column).stream()
            .mapToInt(
                text ->
                    known.computeIfAbsent(
                        text,
                        unused -> {
                          distinct.append(text.replace('\0', ' ')).append('\0');
                          return known.size();
                        }))
            .toArray();
    return new Coded(distinct.toString().getBytes(UTF_8), codes);
  }

  private int position(String column, Predicate<String> ofKind) {
    List<String> known = columns().stream().filter(ofKind).toList();
    if (!known.contains(column)) {
      throw new InvalidInputException(
          "column", column, "must be among " + String.join(", ", known));
    }
    return columns().indexOf(column);
  }
}

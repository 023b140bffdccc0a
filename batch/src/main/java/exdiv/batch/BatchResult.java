package exdiv.batch;

import exdiv.batch.internal.Answer;
import exdiv.core.InvalidInputException;
import exdiv.core.Outcome;
import exdiv.files.internal.text.Notices;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A batch's results, under the command line's column names: {@code price} or {@code implied_vol},
 * {@code error_estimate}, {@code method}, {@code status}, {@code message} and any Greeks.
 */
public final class BatchResult {
  private static final List<String> TEXTS = List.of("method", "status", "message");

  private final List<String> names;
  private final double[][] numbers;
  private final String[][] texts;
  private final Notices notices;

  BatchResult(int rows, String sought, Detail detail, Notices notices) {
    names = Stream.concat(Stream.of(sought, "error_estimate"), detail.greeks().stream()).toList();
    numbers = new double[names.size()][rows];
    texts = new String[TEXTS.size()][rows];
    this.notices = notices;
    for (double[] column : numbers) {
      Arrays.fill(column, Double.NaN);
    }
  }

  /** Returns the names of the columns, in the command line's order. */
  public List<String> columns() {
    return Stream.of(names.subList(0, 2), TEXTS, names.subList(2, names.size()))
        .flatMap(List::stream)
        .toList();
  }

  /** Returns whether a column holds text, and not numbers. */
  public boolean isText(String column) {
    return TEXTS.contains(column);
  }

  /** Returns a copy of a column of numbers, with NaN where a row has none. */
  public double[] numbers(String column) {
    return numbers[position(names, column)].clone();
  }

  /** Returns a column of texts. */
  public List<String> texts(String column) {
    return List.of(texts[position(TEXTS, column)]);
  }

  /**
   * Returns each different text of a column once, in order of appearance, in the form of {@link
   * Batch#withUtf8}.
   */
  public byte[] distinctUtf8(String column) {
    return texts(column).stream()
        .distinct()
        .map(text -> text.replace('\0', ' ') + '\0')
        .collect(Collectors.joining())
        .getBytes(StandardCharsets.UTF_8);
  }

  /** Returns each row's position in {@link #distinctUtf8}. */
  public int[] codes(String column) {
    Map<String, Integer> codes = new HashMap<>();
    return texts(column).stream()
        .mapToInt(text -> codes.computeIfAbsent(text, unused -> codes.size()))
        .toArray();
  }

  /** Returns what the user should know of the input, such as a column that was ignored. */
  public List<String> notices() {
    return notices.all();
  }

  /** Each row is set once, by one thread, before the result is handed out. */
  void set(int row, Outcome<Answer> outcome) {
    texts[0][row] = outcome.result().map(answer -> answer.method().toString()).orElse("");
    texts[1][row] = outcome.status().toString();
    texts[2][row] = outcome.message();
    outcome
        .result()
        .ifPresent(
            answer -> {
              numbers[0][row] = answer.value();
              numbers[1][row] = answer.estimate().orElse(Double.NaN);
              for (int i = 0; i < answer.greeks().size(); i++) {
                numbers[2 + i][row] = answer.greeks().get(i);
              }
            });
  }

  private static int position(List<String> known, String column) {
    if (!known.contains(column)) {
      throw new InvalidInputException(
          "column", column, "must be among " + String.join(", ", known));
    }
    return known.indexOf(column);
  }
}

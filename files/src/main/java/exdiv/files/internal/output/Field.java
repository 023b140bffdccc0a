package exdiv.files.internal.output;

import java.util.Arrays;
import java.util.List;

/**
 * An output column.
 *
 * @param name its heading
 * @param numeric whether its cells are numbers, and not text
 */
public record Field(String name, boolean numeric) {
  /** Returns the columns of a space-separated list, in which a leading {@code #} marks numbers. */
  public static List<Field> list(String names) {
    return Arrays.stream(names.split(" ", -1))
        .map(name -> new Field(name.replace("#", ""), name.startsWith("#")))
        .toList();
  }
}

package exdiv.cli.internal.common;

import exdiv.files.internal.output.Digits;
import java.util.List;
import java.util.stream.Collectors;

/** The Greeks as output cells. */
public final class GreekCells {
  private GreekCells() {}

  /** Returns their fields, each after a space. */
  public static String fields(List<String> names) {
    return names.stream().map(name -> " #" + name).collect(Collectors.joining());
  }

  /** Adds so many cells, which are empty if there are no Greeks. */
  public static void add(List<String> cells, List<Double> greeks, int count) {
    for (int i = 0; i < count; i++) {
      cells.add(greeks.isEmpty() ? "" : Digits.result(greeks.get(i)));
    }
  }
}

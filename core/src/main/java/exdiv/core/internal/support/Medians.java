package exdiv.core.internal.support;

import java.util.Arrays;

/** Medians of at least one value. The array is sorted in place. */
public final class Medians {
  private Medians() {}

  /** Returns the middle value, or the mean of the two. */
  public static double of(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return 0.5 * (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]);
  }

  /** Returns the middle value, or the lower of the two. */
  public static double lower(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return sorted[(sorted.length - 1) / 2];
  }
}

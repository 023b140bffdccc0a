package exdiv.core.internal.support;

import java.util.Arrays;

/** Medians of at least one value. The array is sorted in place. */
public final class Medians {
  private Medians() {}

  /** Returns the middle value, or the mean of the two. */
  public static double of(double[] values) {
    return 0.5 * (lower(values) + values[values.length / 2]);
  }

  /** Returns the middle value, or the lower of the two. */
  public static double lower(double[] values) {
    Arrays.sort(values);
    return values[(values.length - 1) / 2];
  }
}

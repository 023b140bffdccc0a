package exdiv.core.internal;

/**
 * The stock prices at which the holder exercises at one time, in units of today's spot.
 *
 * @param lower 0 if the region has no lower edge
 * @param upper infinity if it has no upper edge; below {@code lower} if nobody exercises
 */
public record ExerciseRegion(double lower, double upper) {
  /** Nobody exercises. */
  public static final ExerciseRegion NONE = new ExerciseRegion(Double.POSITIVE_INFINITY, 0);

  /** Returns the region above {@code edge} for a side of +1, as a call has, and below it for −1. */
  public static ExerciseRegion beyond(double side, double edge) {
    return side > 0
        ? new ExerciseRegion(edge, Double.POSITIVE_INFINITY)
        : new ExerciseRegion(0, edge);
  }

  /** Returns whether the holder exercises at a price. */
  public boolean contains(double stock) {
    return stock >= lower && stock <= upper;
  }

  /** Returns whether the region has two edges. */
  public boolean isBand() {
    return !isEmpty() && lower > 0 && upper < Double.POSITIVE_INFINITY;
  }

  /** Returns the lower edge for a side of +1, as a call has, and the upper one for −1. */
  public double edge(double side) {
    return side > 0 ? lower : upper;
  }

  /** Returns the region in other units. */
  public ExerciseRegion times(double factor) {
    return new ExerciseRegion(factor * lower, factor * upper);
  }

  /** Returns the region with an amount added to each edge that it has. */
  public ExerciseRegion plus(double amount) {
    return isEmpty()
        ? this
        : new ExerciseRegion(lower > 0 ? Math.max(0, lower + amount) : 0, upper + amount);
  }

  /** Returns whether nobody exercises. */
  public boolean isEmpty() {
    return !(lower <= upper && upper > 0 && lower < Double.POSITIVE_INFINITY);
  }
}

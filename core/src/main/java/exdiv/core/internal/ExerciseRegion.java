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

  /** Returns the region above {@code edge} for a call, and below it for a put. */
  public static ExerciseRegion beyond(Terms terms, double edge) {
    return terms.call()
        ? new ExerciseRegion(edge, Double.POSITIVE_INFINITY)
        : new ExerciseRegion(0, edge);
  }

  /** Returns whether nobody exercises. */
  public boolean isEmpty() {
    return !(lower <= upper && upper > 0 && lower < Double.POSITIVE_INFINITY);
  }
}

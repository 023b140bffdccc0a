package exdiv.american.internal.table;

/**
 * Where a value bends most, which is where its table needs the narrowest panels.
 *
 * @param stock the X at which it does
 * @param variance the square of the bend's width in ln X
 * @param kinked whether the value is not smooth there, so that a panel must end on it
 */
public record Bend(double stock, double variance, boolean kinked) {
  /** A kink that has diffused by less than this share of its variance is still one. */
  private static final double UNSMOOTHED = 1e-6;

  /** Returns the bend as it is after more variance. */
  public Bend diffused(double more) {
    return kinked && more < UNSMOOTHED * variance
        ? this
        : new Bend(stock, kinked ? more : variance + more, false);
  }

  /** Returns the bend as it is seen from before X falls by {@code drop}. */
  public Bend before(double drop) {
    return new Bend(stock + drop, variance, kinked);
  }
}

package exdiv.pricer;

/** Estimates the root of a smooth function of a positive number from its last three values. */
final class Interpolation {
  /** The function's slope is taken to change by at most this factor of itself as x doubles. */
  private static final double CURVATURE = 5;

  /** With one value, the slope that was assumed may be this many times too steep. */
  private static final double UNKNOWN_SLOPE = 20;

  // The newest first.
  private final double[] x = {Double.NaN, Double.NaN, Double.NaN};
  private final double[] y = x.clone();

  void add(double at, double value) {
    System.arraycopy(x, 0, x, 1, 2);
    System.arraycopy(y, 0, y, 1, 2);
    x[0] = at;
    y[0] = value;
  }

  /**
   * Returns the root, by {@code assumedSlope} while there is one value; NaN if there is no
   * estimate.
   */
  double root(double assumedSlope) {
    if (Double.isNaN(y[1])) {
      return x[0] - y[0] / assumedSlope;
    }
    double correction = correction();
    return x[0] - y[0] * inverseSlope(0) + (Double.isNaN(correction) ? 0 : correction);
  }

  /** Returns how far off that root may be. */
  double error(double root) {
    double step = Math.abs(root - x[0]);
    if (Double.isNaN(y[1])) {
      return UNKNOWN_SLOPE * step;
    }
    // A secant step errs by its length times the last one's; the quadratic, by less than it adds.
    double secant = step * Math.min(1, CURVATURE * Math.abs(x[0] - x[1]) / x[0] + 0.01);
    double correction = correction();
    return Double.isNaN(correction)
        ? secant
        : Math.min(secant, 0.5 * Math.abs(correction) + 0.005 * step);
  }

  /** What the inverse quadratic through all three values adds to the secant. */
  private double correction() {
    return y[0] * y[1] * (inverseSlope(0) - inverseSlope(1)) / (y[0] - y[2]);
  }

  private double inverseSlope(int i) {
    return (x[i] - x[i + 1]) / (y[i] - y[i + 1]);
  }
}

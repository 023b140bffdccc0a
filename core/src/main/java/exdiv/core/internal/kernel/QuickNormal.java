package exdiv.core.internal.kernel;

import exdiv.core.internal.Normal;

/**
 * The standard normal distribution for the scalar kernels, to an absolute error below 1e-12 and
 * without an exponential or a division: a Taylor series around the nearest of some tabulated
 * points.
 */
public final class QuickNormal {
  /** Beyond this the tail, 1e-17, counts as nothing. */
  public static final double LIMIT = 8.5;

  private static final int PER_UNIT = 32;

  /** N and its first six derivatives over their factorials, padded to a cache line. */
  private static final int STRIDE = 8;

  private static final double OFFSET = LIMIT * PER_UNIT + 0.5;
  private static final double[] SERIES = series();

  private QuickNormal() {}

  /** Returns N(x). */
  public static double cdf(double x) {
    if (!(Math.abs(x) < LIMIT)) {
      return x > 0 ? 1 : x < 0 ? 0 : x;
    }
    int point = (int) (x * PER_UNIT + OFFSET);
    double h = x - (point * (1.0 / PER_UNIT) - LIMIT);
    double square = h * h;
    double[] c = SERIES;
    int at = point * STRIDE;
    return c[at]
        + h * c[at + 1]
        + square * (c[at + 2] + h * c[at + 3] + square * (c[at + 4] + h * c[at + 5]));
  }

  /** Returns φ(x). */
  public static double density(double x) {
    if (!(Math.abs(x) < LIMIT)) {
      return 0;
    }
    int point = (int) (x * PER_UNIT + OFFSET);
    double h = x - (point * (1.0 / PER_UNIT) - LIMIT);
    double square = h * h;
    double[] c = SERIES;
    int at = point * STRIDE;
    return c[at + 1]
        + h * 2 * c[at + 2]
        + square
            * (3 * c[at + 3] + h * 4 * c[at + 4] + square * (5 * c[at + 5] + h * 6 * c[at + 6]));
  }

  /** The derivative of order n + 1 is (−1)ⁿ Heₙ(x) φ(x), with Hermite's polynomials He. */
  private static double[] series() {
    double[] series = new double[((int) (2 * LIMIT * PER_UNIT) + 1) * STRIDE];
    for (int at = 0; at < series.length; at += STRIDE) {
      double x = (double) at / (STRIDE * PER_UNIT) - LIMIT;
      double derivative = Normal.density(x);
      double previous = 0;
      double factorial = 1;
      series[at] = Normal.cdf(x, derivative);
      for (int n = 0; n < 6; n++) {
        factorial *= n + 1;
        series[at + n + 1] = derivative / factorial;
        double next = -x * derivative - n * previous;
        previous = derivative;
        derivative = next;
      }
    }
    return series;
  }
}

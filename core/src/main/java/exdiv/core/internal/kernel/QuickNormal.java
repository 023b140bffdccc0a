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

  /**
   * Adding this rounds to a tabulated point, and leaves its index in the low bits. Conversions
   * between int and double would chain a loop's rounds together under the quick compiler.
   */
  private static final double ROUNDER = 0x1.8p52 / PER_UNIT + LIMIT;

  private static final double[] SERIES = series();

  /** φ at the argument of the last call of {@link #cdfWithDensity}. */
  public double density;

  /**
   * Starts an evaluator for one loop. One that lived longer could come to share a cache line with
   * another thread's.
   */
  public QuickNormal() {}

  /** Returns N(x), and leaves φ(x) in {@link #density}; both come from one look at the table. */
  public double cdfWithDensity(double x) {
    if (!(Math.abs(x) < LIMIT)) {
      density = 0;
      return x > 0 ? 1 : x < 0 ? 0 : x;
    }
    double rounded = x + ROUNDER;
    double h = x - (rounded - ROUNDER);
    double[] c = SERIES;
    int at = (int) Double.doubleToRawLongBits(rounded) * STRIDE;
    double top = h * c[at + 6];
    double fifth = c[at + 5] + top;
    double fourth = c[at + 4] + h * fifth;
    double third = c[at + 3] + h * fourth;
    double second = c[at + 2] + h * third;
    double first = c[at + 1] + h * second;
    density = first + h * (second + h * (third + h * (fourth + h * (fifth + top))));
    return c[at] + h * first;
  }

  /** Returns Σ weight · N(slope · x + offset) over the first {@code count} entries. */
  public static double sum(double[] weight, double[] slope, double[] offset, int count, double x) {
    double[] c = SERIES;
    double sum = 0;
    for (int i = 0; i < count; i++) {
      double d = slope[i] * x + offset[i];
      if (d >= LIMIT) {
        sum += weight[i];
      } else if (!(d <= -LIMIT)) {
        double rounded = d + ROUNDER;
        double h = d - (rounded - ROUNDER);
        int at = (int) Double.doubleToRawLongBits(rounded) * STRIDE;
        sum +=
            weight[i]
                * (c[at]
                    + h
                        * (c[at + 1]
                            + h * (c[at + 2] + h * (c[at + 3] + h * (c[at + 4] + h * c[at + 5])))));
      }
    }
    return sum;
  }

  /** Returns N(x). */
  public static double cdf(double x) {
    if (!(Math.abs(x) < LIMIT)) {
      return x > 0 ? 1 : x < 0 ? 0 : x;
    }
    double rounded = x + ROUNDER;
    double h = x - (rounded - ROUNDER);
    double square = h * h;
    double[] c = SERIES;
    int at = (int) Double.doubleToRawLongBits(rounded) * STRIDE;
    return c[at]
        + h * c[at + 1]
        + square * (c[at + 2] + h * c[at + 3] + square * (c[at + 4] + h * c[at + 5]));
  }

  /** Returns φ(x). */
  public static double density(double x) {
    if (!(Math.abs(x) < LIMIT)) {
      return 0;
    }
    double rounded = x + ROUNDER;
    double h = x - (rounded - ROUNDER);
    double square = h * h;
    double[] c = SERIES;
    int at = (int) Double.doubleToRawLongBits(rounded) * STRIDE;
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

package exdiv.american.internal.kernel;

import static exdiv.american.internal.kernel.PiecewisePolynomial.NODES;
import static exdiv.american.internal.kernel.PiecewisePolynomial.RULE;

/**
 * The polynomial through a panel's values at its nodes, as a Legendre series in the coordinate that
 * runs from −1 to 1. The nodes are symmetric, so every map here is one 8 × 8 matrix for the even
 * degrees and one for the odd.
 */
public final class PanelFit {
  private static final int HALF = NODES / 2;
  private static final int ODD = HALF * HALF;

  /** Row n is degree 2n, or 2n + 1, from the sums, or the differences, of mirrored values. */
  private static final double[] TO_LEGENDRE = new double[2 * ODD];

  /**
   * Row k is the power 2k, or 2k + 1. Going through Legendre's series keeps their rounding small.
   */
  private static final double[] TO_POWERS = new double[2 * ODD];

  /** Row j is the weight of point j of the even grid, on a panel of unit width. */
  private static final double[] TO_GRID = new double[2 * ODD];

  static {
    double[][] powers = new double[NODES + 1][NODES + 1];
    powers[0][0] = 1;
    for (int n = 0; n < NODES; n++) {
      for (int k = 0; k <= n + 1; k++) {
        double raised = k == 0 ? 0 : (2 * n + 1) * powers[n][k - 1];
        powers[n + 1][k] = (raised - (n == 0 ? 0 : n * powers[n - 1][k])) / (n + 1);
      }
      for (int k = n & 1; k <= n; k += 2) {
        TO_POWERS[at(n, k / 2, n / 2)] = powers[n][k];
      }
    }
    for (int k = 0; k < NODES; k++) {
      double x = 2 * RULE.node(k) - 1;
      double[] lagrange = evenGridAt(RULE.node(k));
      double previous = 0;
      double current = 1;
      for (int n = 0; n < NODES; n++) {
        if (k < HALF) {
          TO_LEGENDRE[at(n, n / 2, k)] = (2 * n + 1) * RULE.weight(k) * current;
        }
        for (int j = 0; j < HALF; j++) {
          TO_GRID[at(n, j, n / 2)] += RULE.weight(k) * current * lagrange[j];
        }
        double next = ((2 * n + 1) * x * current - n * previous) / (n + 1);
        previous = current;
        current = next;
      }
    }
  }

  /** The even degrees, and then the odd. */
  private final double[] series = new double[NODES];

  /** Fits the sixteen values from an offset on. */
  public PanelFit(double[] values, int offset) {
    for (int k = 0; k < HALF; k++) {
      series[k] = values[offset + k] + values[offset + NODES - 1 - k];
      series[HALF + k] = values[offset + k] - values[offset + NODES - 1 - k];
    }
    multiply(TO_LEGENDRE, 0, series, 0, 1);
    multiply(TO_LEGENDRE, 1, series, HALF, 1);
  }

  /** Adds the weights at the nodes of a linear functional, given its values on the powers. */
  public static void addWeightsOfMoments(double[] moments, double[] weights) {
    for (int n = 0; n < NODES; n++) {
      double onLegendre = 0;
      for (int k = n & 1; k <= n; k += 2) {
        onLegendre += TO_POWERS[at(n, k / 2, n / 2)] * moments[k];
      }
      double mirrored = (n & 1) == 0 ? onLegendre : -onLegendre;
      for (int k = 0; k < HALF; k++) {
        weights[k] += TO_LEGENDRE[at(n, n / 2, k)] * onLegendre;
        weights[NODES - 1 - k] += TO_LEGENDRE[at(n, n / 2, k)] * mirrored;
      }
    }
  }

  /** Returns the size of the last two coefficients: the error of the fit. */
  public double truncation() {
    return Math.abs(series[HALF - 1]) + Math.abs(series[NODES - 1]);
  }

  /** Returns by how much the polynomial misses two known values at the edges. */
  public double missAtEdges(double atLeft, double atRight) {
    return Math.abs(atLeft() - atLeft) + Math.abs(atRight() - atRight);
  }

  /** Returns the polynomial at the left edge. */
  public double atLeft() {
    return sum(0) - sum(1);
  }

  /** Returns it at the right edge, where every Legendre polynomial is 1. */
  public double atRight() {
    return sum(0) + sum(1);
  }

  private double sum(int parity) {
    int at = parity * HALF;
    return (series[at] + series[at + 1] + (series[at + 2] + series[at + 3]))
        + (series[at + 4] + series[at + 5] + (series[at + 6] + series[at + 7]));
  }

  void writePowers(double[] out, int offset) {
    multiply(TO_POWERS, 0, out, offset, 2);
    multiply(TO_POWERS, 1, out, offset + 1, 2);
  }

  void writeGridWeights(double width, double[] out, int offset) {
    multiply(TO_GRID, 0, out, offset, 1);
    multiply(TO_GRID, 1, out, offset + NODES - 1, -1);
    for (int j = 0; j < HALF; j++) {
      double even = out[offset + j];
      double odd = out[offset + NODES - 1 - j];
      out[offset + j] = width * (even + odd);
      out[offset + NODES - 1 - j] = width * (even - odd);
    }
  }

  /** Applies one matrix to the half of the series that has its parity, which it may overwrite. */
  private void multiply(double[] matrix, int parity, double[] out, int offset, int stride) {
    double x0 = series[parity * HALF];
    double x1 = series[parity * HALF + 1];
    double x2 = series[parity * HALF + 2];
    double x3 = series[parity * HALF + 3];
    double x4 = series[parity * HALF + 4];
    double x5 = series[parity * HALF + 5];
    double x6 = series[parity * HALF + 6];
    double x7 = series[parity * HALF + 7];
    for (int row = 0; row < HALF; row++) {
      int at = parity * ODD + row * HALF;
      out[offset + row * stride] =
          (matrix[at] * x0 + matrix[at + 1] * x1 + (matrix[at + 2] * x2 + matrix[at + 3] * x3))
              + (matrix[at + 4] * x4
                  + matrix[at + 5] * x5
                  + (matrix[at + 6] * x6 + matrix[at + 7] * x7));
    }
  }

  private static int at(int degree, int row, int column) {
    return (degree & 1) * ODD + row * HALF + column;
  }

  /** Returns the Lagrange polynomials of the left half of the even grid on [0, 1], at a point. */
  private static double[] evenGridAt(double point) {
    double[] lagrange = new double[HALF];
    for (int j = 0; j < HALF; j++) {
      lagrange[j] = 1;
      for (int other = 0; other < NODES; other++) {
        lagrange[j] *= other == j ? 1 : (point * (NODES - 1) - other) / (j - other);
      }
    }
    return lagrange;
  }
}

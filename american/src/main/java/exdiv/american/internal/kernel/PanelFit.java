package exdiv.american.internal.kernel;

import static exdiv.american.internal.kernel.PiecewisePolynomial.NODES;
import static exdiv.american.internal.kernel.PiecewisePolynomial.RULE;

import exdiv.core.internal.kernel.Kernels;

/**
 * The polynomial through a panel's values at its nodes, as a Legendre series in the coordinate that
 * runs from −1 to 1. The nodes are symmetric, so every map here is one 8 × 8 matrix for the even
 * degrees and one for the odd.
 */
public final class PanelFit {
  private static final int HALF = NODES / 2;

  /** A map's two matrices. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Halves(double[] even, double[] odd) {
    Halves() {
      this(new double[HALF * HALF], new double[HALF * HALF]);
    }

    void add(int degree, int row, int column, double entry) {
      (degree % 2 == 0 ? even : odd)[column * HALF + row] += entry;
    }

    Halves transposed() {
      Halves transposed = new Halves();
      for (int i = 0; i < HALF * HALF; i++) {
        transposed.add(0, i / HALF, i % HALF, even[i]);
        transposed.add(1, i / HALF, i % HALF, odd[i]);
      }
      return transposed;
    }

    /** Returns the image of eight even terms and eight odd ones. */
    double[] of(double[] terms, Kernels kernels) {
      double[] image = new double[NODES];
      kernels.multiply(even, terms, 0, image);
      kernels.multiply(odd, terms, HALF, image);
      return image;
    }
  }

  /** Row n is degree 2n, or 2n + 1, from the sums, or the differences, of mirrored values. */
  private static final Halves TO_LEGENDRE = new Halves();

  /**
   * Row k is the power 2k, or 2k + 1. Going through Legendre's series keeps their rounding small.
   */
  private static final Halves TO_POWERS = new Halves();

  /** Row j is the weight of point j of the even grid, on a panel of unit width. */
  private static final Halves TO_GRID = new Halves();

  static {
    double[][] powers = new double[NODES + 1][NODES + 1];
    powers[0][0] = 1;
    for (int n = 0; n < NODES; n++) {
      for (int k = 0; k <= n + 1; k++) {
        double raised = k == 0 ? 0 : (2 * n + 1) * powers[n][k - 1];
        powers[n + 1][k] = (raised - (n == 0 ? 0 : n * powers[n - 1][k])) / (n + 1);
      }
      for (int k = n & 1; k <= n; k += 2) {
        TO_POWERS.add(n, k / 2, n / 2, powers[n][k]);
      }
    }
    for (int k = 0; k < NODES; k++) {
      double x = 2 * RULE.node(k) - 1;
      double[] lagrange = evenGridAt(RULE.node(k));
      double previous = 0;
      double current = 1;
      for (int n = 0; n < NODES; n++) {
        if (k < HALF) {
          TO_LEGENDRE.add(n, n / 2, k, (2 * n + 1) * RULE.weight(k) * current);
        }
        for (int j = 0; j < HALF; j++) {
          TO_GRID.add(n, j, n / 2, RULE.weight(k) * current * lagrange[j]);
        }
        double next = ((2 * n + 1) * x * current - n * previous) / (n + 1);
        previous = current;
        current = next;
      }
    }
  }

  // A linear functional goes the other way: from the powers to the series, and on to the nodes.
  private static final Halves FROM_POWERS = TO_POWERS.transposed();
  private static final Halves FROM_LEGENDRE = TO_LEGENDRE.transposed();

  /** The even degrees, and then the odd. */
  private final double[] series;

  private final Kernels kernels;

  /** Fits the sixteen values from an offset on. */
  public PanelFit(double[] values, int offset, Kernels kernels) {
    this.kernels = kernels;
    double[] mirrored = new double[NODES];
    for (int k = 0; k < HALF; k++) {
      mirrored[k] = values[offset + k] + values[offset + NODES - 1 - k];
      mirrored[HALF + k] = values[offset + k] - values[offset + NODES - 1 - k];
    }
    series = TO_LEGENDRE.of(mirrored, kernels);
  }

  /** Adds the weights at the nodes of a linear functional, given its values on the powers. */
  public static void addWeightsOfMoments(double[] moments, double[] weights, Kernels kernels) {
    double[] byParity = new double[NODES];
    for (int k = 0; k < HALF; k++) {
      byParity[k] = moments[2 * k];
      byParity[HALF + k] = moments[2 * k + 1];
    }
    addMirrored(FROM_LEGENDRE.of(FROM_POWERS.of(byParity, kernels), kernels), 1, weights, 0);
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
    double[] byParity = TO_POWERS.of(series, kernels);
    for (int k = 0; k < HALF; k++) {
      out[offset + 2 * k] = byParity[k];
      out[offset + 2 * k + 1] = byParity[HALF + k];
    }
  }

  void addGridWeights(double width, double[] out, int offset) {
    addMirrored(TO_GRID.of(series, kernels), width, out, offset);
  }

  /** Adds a multiple of the sixteen values that have eight even parts and eight odd ones. */
  private static void addMirrored(double[] parts, double factor, double[] out, int offset) {
    for (int k = 0; k < HALF; k++) {
      out[offset + k] += factor * (parts[k] + parts[HALF + k]);
      out[offset + NODES - 1 - k] += factor * (parts[k] - parts[HALF + k]);
    }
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

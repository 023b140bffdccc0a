package exdiv.american.internal.kernel;

import exdiv.core.internal.Quadrature;
import java.io.Serializable;
import java.util.Arrays;

/**
 * A function of ln X that is a polynomial of degree 15 on each of some adjacent panels, and zero
 * outside them. Panels are added from left to right, each by its values at the Gauss–Legendre
 * nodes.
 */
public final class PiecewisePolynomial implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The number of nodes on a panel. */
  public static final int NODES = 16;

  /** The nodes and weights, on [0, 1]. */
  public static final Quadrature RULE = Quadrature.legendre(NODES);

  /**
   * Gaussian moments are stable up to this deviation, in half-widths of a panel. The panel's own
   * nodes resolve a wider Gaussian, at about twice the cost.
   */
  static final double MOMENTS_STABLE = 0.6;

  /** A Gaussian has no mass worth counting (3e-14) beyond this many deviations. */
  static final double GAUSSIAN_REACH = 7.5;

  private static final int HALF = NODES / 2;
  private static final double[] TO_LEGENDRE = new double[NODES * HALF];
  private static final double[] TO_POWERS = new double[NODES * NODES];

  private static final double[] TO_RIGHT_EDGE = new double[NODES];

  static {
    for (int k = 0; k < HALF; k++) {
      double x = 2 * RULE.node(k) - 1;
      double previous = 0;
      double current = 1;
      for (int n = 0; n < NODES; n++) {
        TO_LEGENDRE[n * HALF + k] = (2 * n + 1) * RULE.weight(k) * current;
        // Every Legendre polynomial is 1 at the right edge.
        TO_RIGHT_EDGE[k] += TO_LEGENDRE[n * HALF + k];
        TO_RIGHT_EDGE[NODES - 1 - k] += (n % 2 == 0 ? 1 : -1) * TO_LEGENDRE[n * HALF + k];
        double next = ((2 * n + 1) * x * current - n * previous) / (n + 1);
        previous = current;
        current = next;
      }
    }
    TO_POWERS[0] = 1;
    for (int n = 0; n + 1 < NODES; n++) {
      for (int k = 0; k <= n + 1; k++) {
        double raised = k == 0 ? 0 : (2 * n + 1) * TO_POWERS[n * NODES + k - 1];
        double earlier = n == 0 ? 0 : n * TO_POWERS[(n - 1) * NODES + k];
        TO_POWERS[(n + 1) * NODES + k] = (raised - earlier) / (n + 1);
      }
    }
  }

  int panels;
  double[] edges = new double[4];

  /** Coefficients of the powers of the coordinate that runs from −1 to 1 across a panel. */
  double[] powers = new double[3 * NODES];

  /** The values at the nodes times their quadrature weights in ln X. */
  double[] weighted = new double[3 * NODES];

  /** Starts with no panel, at {@code left}. */
  public PiecewisePolynomial(double left) {
    edges[0] = left;
  }

  /**
   * Returns the size of the last two Legendre coefficients: the error of a panel with these values.
   */
  public static double truncation(double[] values) {
    return Math.abs(legendre(values, NODES - 1)) + Math.abs(legendre(values, NODES - 2));
  }

  /**
   * Returns by how much the polynomial through these values misses two known values at its edges.
   */
  public static double missAtEdges(double[] values, double atLeft, double atRight) {
    double left = 0;
    double right = 0;
    for (int k = 0; k < NODES; k++) {
      right += TO_RIGHT_EDGE[k] * values[k];
      left += TO_RIGHT_EDGE[k] * values[NODES - 1 - k];
    }
    return Math.abs(left - atLeft) + Math.abs(right - atRight);
  }

  /** Adds the panel that ends at {@code right}. */
  public void append(double right, double[] values) {
    makeRoom();
    int offset = panels * NODES;
    double width = right - edges[panels];
    // Going through Legendre coefficients keeps the rounding of the large powers small.
    for (int n = 0; n < NODES; n++) {
      weighted[offset + n] = values[n] * RULE.weight(n) * width;
      double coefficient = legendre(values, n);
      for (int k = n & 1; k <= n; k += 2) {
        powers[offset + k] += coefficient * TO_POWERS[n * NODES + k];
      }
    }
    edges[++panels] = right;
  }

  /**
   * Returns the weights at a panel's nodes of a linear functional, given its values on the powers
   * of the coordinate that runs from −1 to 1 across the panel.
   */
  public static double[] weightsOfMoments(double[] moments) {
    double[] weights = new double[NODES];
    for (int n = 0; n < NODES; n++) {
      double onLegendre = 0;
      for (int k = n & 1; k <= n; k += 2) {
        onLegendre += TO_POWERS[n * NODES + k] * moments[k];
      }
      double mirrored = (n & 1) == 0 ? onLegendre : -onLegendre;
      for (int k = 0; k < HALF; k++) {
        weights[k] += TO_LEGENDRE[n * HALF + k] * onLegendre;
        weights[NODES - 1 - k] += TO_LEGENDRE[n * HALF + k] * mirrored;
      }
    }
    return weights;
  }

  /** Returns the panel that holds a level, or the nearest one. There must be a panel. */
  public int panelAt(double level) {
    int low = 0;
    int high = panels - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (level > edges[middle + 1]) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Returns all edges, from left to right. */
  public double[] edges() {
    return Arrays.copyOf(edges, panels + 1);
  }

  /** Returns the number of panels. */
  public int panels() {
    return panels;
  }

  /** Returns the left edge of a panel; that of the one past the last is the right end. */
  public double edge(int panel) {
    return edges[panel];
  }

  /** Returns the coefficient of a power of the coordinate that runs from −1 to 1 across a panel. */
  public double coefficient(int panel, int power) {
    return powers[panel * NODES + power];
  }

  /** Returns a panel's polynomial at {@code x}. */
  public double value(int panel, double x) {
    double local = local(panel, x);
    double sum = 0;
    for (int k = NODES - 1; k >= 0; k--) {
      sum = sum * local + powers[panel * NODES + k];
    }
    return sum;
  }

  /** Returns the derivative of a panel's polynomial at {@code x}. */
  public double slope(int panel, double x) {
    double local = local(panel, x);
    double sum = 0;
    for (int k = NODES - 1; k > 0; k--) {
      sum = sum * local + k * powers[panel * NODES + k];
    }
    return 2 * sum / (edges[panel + 1] - edges[panel]);
  }

  /** Adds a copy of another function's panel, which must start where this function ends. */
  public void append(PiecewisePolynomial other, int panel) {
    makeRoom();
    System.arraycopy(other.powers, panel * NODES, powers, panels * NODES, NODES);
    System.arraycopy(other.weighted, panel * NODES, weighted, panels * NODES, NODES);
    edges[++panels] = other.edges[panel + 1];
  }

  private void makeRoom() {
    if (panels + 1 == edges.length) {
      edges = Arrays.copyOf(edges, 2 * panels + 1);
      powers = Arrays.copyOf(powers, 2 * panels * NODES);
      weighted = Arrays.copyOf(weighted, 2 * panels * NODES);
    }
  }

  private double local(int panel, double x) {
    return 2 * (x - edges[panel]) / (edges[panel + 1] - edges[panel]) - 1;
  }

  private static double legendre(double[] values, int degree) {
    double parity = (degree & 1) == 0 ? 1 : -1;
    double sum = 0;
    for (int k = 0; k < HALF; k++) {
      sum += TO_LEGENDRE[degree * HALF + k] * (values[k] + parity * values[NODES - 1 - k]);
    }
    return sum;
  }
}

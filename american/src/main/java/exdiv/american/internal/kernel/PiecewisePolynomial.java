package exdiv.american.internal.kernel;

import exdiv.core.internal.Quadrature;
import exdiv.core.internal.kernel.Kernels;
import exdiv.core.internal.kernel.Points;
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
   * Gaussian moments are stable up to this deviation, in half-widths of a panel. Sixteen even
   * points across the panel interpolate a wider Gaussian to about 1e-9.
   */
  static final double MOMENTS_STABLE = 0.8;

  /** A Gaussian has no mass worth counting (3e-14) beyond this many deviations. */
  static final double GAUSSIAN_REACH = 7.5;

  int panels;
  double[] edges;

  /** Coefficients of the powers of the coordinate that runs from −1 to 1 across a panel. */
  double[] powers;

  /**
   * The integrals in ln X of the panel times the Lagrange polynomials of an even grid across it.
   */
  double[] gridWeights;

  /** Starts with no panel, at {@code left}. */
  public PiecewisePolynomial(double left) {
    this(left, 1);
  }

  /** Does the same with room for so many panels. */
  public PiecewisePolynomial(double left, int expected) {
    edges = new double[expected + 1];
    powers = new double[expected * NODES];
    gridWeights = new double[expected * NODES];
    edges[0] = left;
  }

  /** Sets the levels of the points from an index on to the nodes of a panel. */
  public static void placeNodes(double from, double to, Points points, int first) {
    for (int k = 0; k < NODES; k++) {
      points.logStock[first + k] = from + (to - from) * RULE.node(k);
    }
  }

  /** Adds the panel that ends at {@code right}, from its values at the nodes. */
  public void append(double right, double[] values, Kernels kernels) {
    append(right, new PanelFit(values, 0, kernels));
  }

  /** Adds the panel that ends at {@code right}. */
  public void append(double right, PanelFit fit) {
    makeRoom();
    fit.writePowers(powers, panels * NODES);
    fit.addGridWeights(right - edges[panels], gridWeights, panels * NODES);
    edges[++panels] = right;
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
    double square = local * local;
    double even = 0;
    double odd = 0;
    for (int k = NODES - 2; k >= 0; k -= 2) {
      even = even * square + powers[panel * NODES + k];
      odd = odd * square + powers[panel * NODES + k + 1];
    }
    return even + local * odd;
  }

  /** Returns the derivative of a panel's polynomial at {@code x}. */
  public double slope(int panel, double x) {
    double local = local(panel, x);
    double square = local * local;
    double even = 0;
    double odd = (NODES - 1) * powers[panel * NODES + NODES - 1];
    for (int k = NODES - 2; k > 0; k -= 2) {
      even = even * square + k * powers[panel * NODES + k];
      odd = odd * square + (k - 1) * powers[panel * NODES + k - 1];
    }
    return 2 * (odd + local * even) / (edges[panel + 1] - edges[panel]);
  }

  /** Adds a copy of another function's panel, which must start where this function ends. */
  public void append(PiecewisePolynomial other, int panel) {
    makeRoom();
    System.arraycopy(other.powers, panel * NODES, powers, panels * NODES, NODES);
    System.arraycopy(other.gridWeights, panel * NODES, gridWeights, panels * NODES, NODES);
    edges[++panels] = other.edges[panel + 1];
  }

  private void makeRoom() {
    if (panels + 1 == edges.length) {
      int room = panels + 1 + panels / 2;
      edges = Arrays.copyOf(edges, room + 1);
      powers = Arrays.copyOf(powers, room * NODES);
      gridWeights = Arrays.copyOf(gridWeights, room * NODES);
    }
  }

  private double local(int panel, double x) {
    return 2 * (x - edges[panel]) / (edges[panel + 1] - edges[panel]) - 1;
  }
}

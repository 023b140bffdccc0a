package exdiv.american.internal;

import static exdiv.core.internal.kernel.Kernels.LANES;

import exdiv.core.internal.Quadrature;
import exdiv.core.internal.kernel.FlowGrid;
import java.util.Arrays;

/** The nodes and quadrature rules of a boundary panel, in its coordinate z. */
final class PanelRules {
  /**
   * The Gauss–Radau nodes on (0, 1]. None lies on the singular start, and the residual between them
   * averages out to high order.
   */
  static final double[] NODES = {
    0.02247938643871250,
    0.1146790531609042,
    0.2657898227845895,
    0.4528463736694446,
    0.6473752828868304,
    0.8197593082631076,
    0.9437374394630779,
    1
  };

  /** Halfway to each node from the one before: where the residual is largest. */
  static final double[] CHECKS = new double[LANES];

  /** Element 8 j + i is node j's Lagrange polynomial at check point i. */
  static final double[] TO_CHECKS = new double[LANES * LANES];

  /** The rule for a panel that is seen from afar, where its integrand is smooth. */
  static final Quadrature DISTANT = Quadrature.legendre(LANES);

  private static final double[] TO_DISTANT = new double[LANES * LANES];

  /** Pieces that shrink towards today, where a spot near the boundary makes the integrand steep. */
  private static final double[] GRADED = {0, 0.3, 0.55, 0.75, 0.88, 0.95, 0.983, 0.996, 1};

  static {
    for (int i = 0; i < LANES; i++) {
      CHECKS[i] = 0.5 * (NODES[i] + (i == 0 ? 0 : NODES[i - 1]));
      for (int j = 0; j < LANES; j++) {
        TO_CHECKS[j * LANES + i] = lagrange(j, CHECKS[i]);
        TO_DISTANT[i * LANES + j] = lagrange(j, DISTANT.node(i));
      }
    }
  }

  static final FlowGrid.Rule SOLVE = toEach(NODES, 12);
  static final FlowGrid.Rule CHECK = toEach(CHECKS, 8);
  static final FlowGrid.Rule FINE_SOLVE = toEach(NODES, 24);
  static final FlowGrid.Rule FINE_CHECK = toEach(CHECKS, 20);
  static final FlowGrid.Rule TODAY = toEnd(8);

  private PanelRules() {}

  /**
   * Returns a bound, fitted to measurements, on a rule's relative error over a whole panel.
   *
   * @param gap the time from the point of view to the panel, in lengths of the panel
   */
  static double quadratureError(FlowGrid.Rule rule, double gap) {
    double closeness = 1 / (1 + 400 * Math.max(0, gap));
    return rule.rows() < FINE_SOLVE.rows()
        ? 1e-6 + 1e-4 * closeness
        : 2e-8 + 5e-6 * closeness * closeness * closeness;
  }

  /** Returns the same bound for {@link #DISTANT}. */
  static double distantError(double gap) {
    return 2e-7 + 5e-7 / (gap * gap);
  }

  /** Returns the boundary's level at a node of {@link #DISTANT}. */
  static double atDistant(double[] nodes, int index) {
    double level = 0;
    for (int j = 0; j < LANES; j++) {
      level += nodes[j] * TO_DISTANT[index * LANES + j];
    }
    return level;
  }

  static double interpolate(double[] nodes, double z) {
    double level = 0;
    for (int j = 0; j < LANES; j++) {
      level += nodes[j] * lagrange(j, z);
    }
    return level;
  }

  /** Each lane integrates from the panel's start to its own target. */
  private static FlowGrid.Rule toEach(double[] targets, int rows) {
    double[] whole = new double[LANES];
    Arrays.fill(whole, 1);
    return rule(rows, targets, new double[LANES], whole);
  }

  /** The lanes share one integral, from the panel's start to its end. */
  private static FlowGrid.Rule toEnd(int rows) {
    double[] end = new double[LANES];
    Arrays.fill(end, 1);
    return rule(rows, end, GRADED, Arrays.copyOfRange(GRADED, 1, LANES + 1));
  }

  private static FlowGrid.Rule rule(int rows, double[] targets, double[] from, double[] to) {
    Quadrature gauss = Quadrature.legendre(rows);
    double[] position = new double[rows * LANES];
    double[] weight = new double[rows * LANES];
    double[] basis = new double[rows * LANES * LANES];
    for (int row = 0; row < rows; row++) {
      for (int i = 0; i < LANES; i++) {
        // z = target · (1 − (1 − x)²) is flat at the target, which removes the kernel's √.
        double x = from[i] + (to[i] - from[i]) * gauss.node(row);
        double z = targets[i] * x * (2 - x);
        position[row * LANES + i] = z;
        weight[row * LANES + i] = targets[i] * 2 * (1 - x) * (to[i] - from[i]) * gauss.weight(row);
        for (int j = 0; j < LANES; j++) {
          basis[(row * LANES + j) * LANES + i] = lagrange(j, z);
        }
      }
    }
    return new FlowGrid.Rule(rows, targets, position, weight, basis);
  }

  private static double lagrange(int node, double z) {
    double product = 1;
    for (int other = 0; other < LANES; other++) {
      if (other != node) {
        product *= (z - NODES[other]) / (NODES[node] - NODES[other]);
      }
    }
    return product;
  }
}

package exdiv.core.internal;

import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;

/** A Gaussian quadrature rule with rising nodes. */
public final class Quadrature {
  private final double[] nodes;
  private final double[] weights;

  private Quadrature(GaussIntegrator rule, int first, double nodeScale, double weightScale) {
    nodes = new double[rule.getNumberOfPoints() - first];
    weights = new double[nodes.length];
    for (int i = 0; i < nodes.length; i++) {
      nodes[i] = nodeScale * rule.getPoint(first + i);
      weights[i] = weightScale * rule.getWeight(first + i);
    }
  }

  /** Returns the Gauss–Legendre rule on [0, 1]. */
  public static Quadrature legendre(int size) {
    return new Quadrature(new GaussIntegratorFactory().legendre(size, 0, 1), 0, 1, 1);
  }

  /**
   * Returns {@code size} positive nodes that give E[f(Z)] for an even f and a standard normal Z.
   */
  public static Quadrature halfHermite(int size) {
    return new Quadrature(
        new GaussIntegratorFactory().hermite(2 * size), size, Math.sqrt(2), 2 / Math.sqrt(Math.PI));
  }

  /** Returns the number of nodes. */
  public int size() {
    return nodes.length;
  }

  /** Returns a node. */
  public double node(int index) {
    return nodes[index];
  }

  /** Returns a node's weight. */
  public double weight(int index) {
    return weights[index];
  }

  /**
   * Returns the integral of {@code function} from {@code from} to {@code to}, by a rule on [0, 1].
   */
  public double integrate(DoubleUnaryOperator function, double from, double to) {
    double sum = 0;
    for (int i = 0; i < nodes.length; i++) {
      sum += weights[i] * function.applyAsDouble(from + (to - from) * nodes[i]);
    }
    return sum * (to - from);
  }
}

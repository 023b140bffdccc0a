package exdiv.core.internal;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.integration.gauss.HermiteRuleFactory;
import org.hipparchus.analysis.integration.gauss.LegendreRuleFactory;
import org.hipparchus.util.Pair;

/** A Gaussian quadrature rule with rising nodes. */
public final class Quadrature {
  private final double[] nodes;
  private final double[] weights;

  private Quadrature(double[] nodes, double[] weights) {
    this.nodes = nodes;
    this.weights = weights;
  }

  // Not through GaussIntegratorFactory, which sets up 40-digit arithmetic for a third of a second.

  /** Returns the Gauss–Legendre rule on [0, 1]. */
  public static Quadrature legendre(int size) {
    Pair<double[], double[]> rule = new LegendreRuleFactory().getRule(size);
    return new Quadrature(
        Arrays.stream(rule.getFirst()).map(x -> 0.5 * (1 + x)).toArray(),
        Arrays.stream(rule.getSecond()).map(w -> 0.5 * w).toArray());
  }

  /**
   * Returns {@code size} positive nodes that give E[f(Z)] for an even f and a standard normal Z.
   */
  public static Quadrature halfHermite(int size) {
    Pair<double[], double[]> rule = new HermiteRuleFactory().getRule(2 * size);
    return new Quadrature(
        Arrays.stream(rule.getFirst()).skip(size).map(x -> Math.sqrt(2) * x).toArray(),
        Arrays.stream(rule.getSecond()).skip(size).map(w -> 2 * w / Math.sqrt(Math.PI)).toArray());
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

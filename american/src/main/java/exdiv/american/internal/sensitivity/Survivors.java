package exdiv.american.internal.sensitivity;

import static exdiv.american.internal.kernel.PiecewisePolynomial.NODES;
import static exdiv.american.internal.kernel.PiecewisePolynomial.RULE;

import exdiv.american.internal.boundary.Workspace;
import exdiv.american.internal.kernel.PiecewisePolynomial;
import exdiv.core.internal.Normal;
import exdiv.core.internal.kernel.Claims;
import exdiv.core.internal.kernel.Kernels;
import exdiv.core.internal.kernel.Points;

/**
 * The law of the paths that have not been exercised, as weights on points in level and variance
 * from which they diffuse freely. Exercise is a negative weight on the boundary, which cancels the
 * paths that would pass it.
 */
final class Survivors {
  /**
   * A panel's own nodes integrate a Gaussian of this deviation, in widths of the panel, times a
   * smooth value to about 1e-7. Narrower ones go by their moments.
   */
  private static final double RESOLVED = 0.12;

  /** A Gaussian has no mass that a Greek would show (2e-9) beyond this many deviations. */
  private static final double REACH = 6;

  /** Nor has a point with less weight than this. */
  private static final double NEGLIGIBLE = 2e-8;

  /**
   * The points as digital claims, seen backwards: the claim of weight w at level x and variance v
   * is then worth w P(ln X ≤ y) at a point (y, v'), and its slope is w times the density there.
   */
  private final Claims sources = new Claims(1, 96);

  private final Claims reversed = new Claims(1, 96);
  private final Workspace workspace;

  Survivors(Workspace workspace) {
    this.workspace = workspace;
  }

  /** Adds a point, with its variance from today. */
  void add(double level, double variance, double weight) {
    if (matters(weight, level)) {
      sources.add(variance, level, weight, 0);
    }
  }

  /**
   * Returns whether a point counts. A call's value grows with the stock, so a high point does at
   * less weight.
   */
  static boolean matters(double weight, double level) {
    return Math.abs(weight) > NEGLIGIBLE
        || (level > 1 && Math.abs(weight) * Math.exp(level) > NEGLIGIBLE);
  }

  void clear() {
    sources.count = 0;
  }

  /**
   * Sets each point's value to the weight below its level, its slope to the density in ln X, and
   * its curvature to the density's derivative. The points' {@code remaining} is their variance from
   * today.
   */
  void distribution(Points points) {
    reverse(Double.POSITIVE_INFINITY, 0);
    evaluate(points);
  }

  /**
   * Returns weights at a panel's nodes that give the expectation, over the panel, of a smooth
   * value.
   */
  double[] onPanel(double from, double to, double variance) {
    double resolved = RESOLVED * (to - from);
    double[] moments = new double[NODES];
    boolean narrow = false;
    for (int i = 0; i < sources.count; i++) {
      double deviation = Math.sqrt(Math.max(Points.NO_VARIANCE, variance - sources.remaining[i]));
      double mean = sources.level[i] - 0.5 * deviation * deviation;
      if (deviation < resolved
          && mean > from - REACH * deviation
          && mean < to + REACH * deviation) {
        addMoments(
            moments,
            sources.cash[i],
            2 * (mean - from) / (to - from) - 1,
            2 * deviation / (to - from));
        narrow = true;
      }
    }
    double[] weights = narrow ? PiecewisePolynomial.weightsOfMoments(moments) : moments;
    reverse(variance, resolved * resolved);
    Points points = workspace.points;
    for (int k = 0; k < NODES; k++) {
      points.logStock[k] = from + (to - from) * RULE.node(k);
      points.remaining[k] = variance;
    }
    points.count = NODES;
    evaluate(points);
    for (int k = 0; k < NODES; k++) {
      weights[k] += points.slope[k] * RULE.weight(k) * (to - from);
    }
    return weights;
  }

  /** Selects the sources that are at least {@code least} before a variance. */
  private void reverse(double variance, double least) {
    reversed.count = 0;
    for (int i = 0; i < sources.count; i++) {
      if (variance - sources.remaining[i] >= least) {
        // The kernel subtracts half the variance where a density adds it; levels shifted by it turn
        // that round.
        // A hair less variance keeps the deviation positive after a period that has none.
        reversed.add(
            sources.remaining[i] * (1 - 1e-15) - Points.NO_VARIANCE,
            sources.level[i] + sources.remaining[i],
            sources.cash[i],
            0);
      }
    }
  }

  private void evaluate(Points points) {
    int count = points.count;
    for (int i = 0; i < Kernels.padded(Math.max(2, count)); i++) {
      points.remaining[i] = points.remaining[Math.min(i, count - 1)];
      points.logStock[i] =
          i < count ? points.logStock[i] + points.remaining[i] : points.logStock[count - 1];
    }
    // With one point the kernel would read the spare claims, which are stale here.
    points.count = Math.max(2, count);
    points.start(0, 0);
    workspace.kernels.addClaims(reversed, points);
  }

  /**
   * Over [−1, 1], M(k+1) = m M(k) + t² (k M(k−1) − p(1) + (−1)^k p(−1)) for a Gaussian density p.
   */
  private static void addMoments(double[] moments, double weight, double m, double t) {
    double atLeft = weight * Normal.density((1 + m) / t) / t;
    double atRight = weight * Normal.density((1 - m) / t) / t;
    double side = m > 0 ? 1 : -1;
    double moment =
        weight * side * (Normal.cdf(side * (1 - m) / t) - Normal.cdf(side * (-1 - m) / t));
    double previous = 0;
    for (int k = 0; k < NODES; k++) {
      moments[k] += moment;
      double next = m * moment + t * t * (k * previous + atLeft - atRight);
      previous = moment;
      moment = next;
      atLeft = -atLeft;
    }
  }
}

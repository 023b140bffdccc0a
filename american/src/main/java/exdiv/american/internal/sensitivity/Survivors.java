package exdiv.american.internal.sensitivity;

import static exdiv.american.internal.kernel.PiecewisePolynomial.NODES;
import static exdiv.american.internal.kernel.PiecewisePolynomial.RULE;

import exdiv.american.internal.boundary.Workspace;
import exdiv.american.internal.kernel.PanelFit;
import exdiv.american.internal.kernel.PiecewisePolynomial;
import exdiv.core.internal.Normal;
import exdiv.core.internal.kernel.Claims;
import exdiv.core.internal.kernel.Points;
import exdiv.core.internal.kernel.QuickNormal;
import java.util.Arrays;

/**
 * The law of the paths that have not been exercised, as weights on points in level and variance
 * from which they diffuse freely. Exercise is a negative weight on the boundary, which cancels the
 * paths that would pass it.
 */
final class Survivors {
  /**
   * * A panel's own nodes integrate a Gaussian of this deviation, in widths of the panel, times a
   * smooth value to about 1e-7.
   */
  private static final double RESOLVED = 0.12;

  /**
   * Down to this one a Gaussian shows at the nodes, so a fit tells whether a sum of them is smooth.
   */
  private static final double SEEN = 0.04;

  /** It is, if the fit's last coefficients stand for less weight than this. */
  private static final double ROUGHNESS = 1e-6;

  /** A Gaussian has no mass that a Greek would show (2e-9) beyond this many deviations. */
  private static final double REACH = 6;

  /** Nor has a point with less weight than this. */
  private static final double NEGLIGIBLE = 5e-7;

  /** The points, with their weights as cash and their variance from today. */
  private final Claims sources = new Claims(1, 64);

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
   * Sets each point's value to the density in ln X, and its slope to the density's derivative. The
   * points' {@code remaining} is their variance from today.
   */
  void density(Points points) {
    workspace.kernels.setDensity(sources, Double.POSITIVE_INFINITY, points);
  }

  /** Returns the weight below a level, after a variance from today. */
  double below(double level, double variance) {
    double weight = 0;
    double since = -1;
    double inverse = 0;
    for (int i = 0; i < sources.count; i++) {
      if (sources.remaining[i] != since) {
        since = sources.remaining[i];
        inverse = 1 / Math.sqrt(Math.max(Points.NO_VARIANCE, variance - since));
      }
      weight +=
          sources.cash[i]
              * QuickNormal.cdf((level - sources.level[i] + 0.5 * (variance - since)) * inverse);
    }
    return weight;
  }

  /**
   * Returns weights at a panel's nodes that give the expectation, over the panel, of a smooth
   * value. Narrow sources go by their moments.
   */
  double[] onPanel(double from, double to, double variance) {
    double width = to - from;
    double latest = variance - RESOLVED * RESOLVED * width * width;
    double narrowest = Double.POSITIVE_INFINITY;
    boolean reached = false;
    for (int i = 0; i < sources.count; i++) {
      boolean narrower =
          sources.remaining[i] > latest && variance - sources.remaining[i] < narrowest;
      if ((narrower || !reached) && reaches(i, from, to, variance)) {
        reached = true;
        narrowest = narrower ? variance - sources.remaining[i] : narrowest;
      }
    }
    if (!reached && to < 1) {
      return new double[NODES];
    }
    if (narrowest >= SEEN * SEEN * width * width
        && (sources.count > 1 || Double.isInfinite(narrowest))) {
      double[] density =
          densityAtNodes(from, to, variance, Double.isInfinite(narrowest) ? latest : variance);
      if (Double.isInfinite(narrowest)
          || new PanelFit(density, 0).truncation() * width * Math.max(1, Math.exp(to - 1))
              < ROUGHNESS) {
        return addAtNodes(new double[NODES], density, width);
      }
    }
    double[] moments = new double[NODES];
    for (int i = 0; i < sources.count; i++) {
      if (sources.remaining[i] > latest && reaches(i, from, to, variance)) {
        double since = Math.max(Points.NO_VARIANCE, variance - sources.remaining[i]);
        addMoments(
            moments,
            sources.cash[i],
            2 * (sources.level[i] - 0.5 * since - from) / width - 1,
            2 * Math.sqrt(since) / width);
      }
    }
    return addAtNodes(
        PanelFit.weightsOfMoments(moments), densityAtNodes(from, to, variance, latest), width);
  }

  private boolean reaches(int source, double from, double to, double variance) {
    double since = Math.max(Points.NO_VARIANCE, variance - sources.remaining[source]);
    double outside =
        Math.abs(sources.level[source] - 0.5 * (since + from + to)) - 0.5 * (to - from);
    return outside < 0 || outside * outside < REACH * REACH * since;
  }

  /**
   * Returns the density of the sources up to a variance; it lasts until the workspace is used
   * again.
   */
  private double[] densityAtNodes(double from, double to, double variance, double latest) {
    Points points = workspace.points;
    PiecewisePolynomial.placeNodes(from, to, points, 0);
    Arrays.fill(points.remaining, 0, NODES, variance);
    points.count = NODES;
    workspace.kernels.setDensity(sources, latest, points);
    return points.value;
  }

  private static double[] addAtNodes(double[] weights, double[] density, double width) {
    for (int k = 0; k < NODES; k++) {
      weights[k] += density[k] * RULE.weight(k) * width;
    }
    return weights;
  }

  /**
   * Over [−1, 1], M(k+1) = m M(k) + t² (k M(k−1) − p(1) + (−1)^k p(−1)) for a Gaussian density p.
   */
  private static void addMoments(double[] moments, double weight, double m, double t) {
    double side = m > 0 ? 1 : -1;
    // Most narrow sources lie next to one edge, and the other is out of their sight.
    double left = Math.abs(1 + m) < QuickNormal.LIMIT * t ? Normal.density((1 + m) / t) : 0;
    double right = Math.abs(1 - m) < QuickNormal.LIMIT * t ? Normal.density((1 - m) / t) : 0;
    double moment =
        weight
            * side
            * (Normal.cdf(side * (1 - m) / t, right) - Normal.cdf(side * (-1 - m) / t, left));
    double atLeft = weight * left / t;
    double atRight = weight * right / t;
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

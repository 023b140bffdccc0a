package exdiv.american.internal.kernel;

import static exdiv.american.internal.kernel.PiecewisePolynomial.NODES;
import static exdiv.american.internal.kernel.PiecewisePolynomial.RULE;

import exdiv.core.internal.Normal;
import exdiv.core.internal.kernel.Claims;
import exdiv.core.internal.kernel.Points;
import exdiv.core.internal.kernel.QuickNormal;
import java.util.Arrays;

/** A sum of Gaussians. Sources of one time follow each other, and share their deviation. */
final class ScalarDensity {
  /**
   * From this deviation on a call's value makes up for a far tail, which so needs its relative
   * accuracy.
   */
  private static final double WIDE = 1;

  private ScalarDensity() {}

  static void set(Claims sources, Points points) {
    Arrays.fill(points.value, 0, points.count, 0);
    Arrays.fill(points.slope, 0, points.count, 0);
    Arrays.fill(points.curvature, 0, points.count, 0);
    QuickNormal normal = new QuickNormal();
    for (int from = 0, to; from < sources.count; from = to) {
      to = endOfTime(sources, from);
      for (int i = 0; i < points.count; i++) {
        double variance =
            Math.abs(points.remaining[i] - sources.remaining[from]) + Points.NO_VARIANCE;
        double inverse = 1 / Math.sqrt(variance);
        double start = points.logStock[i] + 0.5 * variance;
        double below = 0;
        double density = 0;
        double slope = 0;
        for (int c = from; c < to; c++) {
          double u = (sources.level[c] - start) * inverse;
          below += sources.cash[c] * normal.cdfWithDensity(-u);
          double term = sources.cash[c] * (inverse > WIDE ? normal.density : Normal.density(u));
          density += term;
          slope += term * u;
        }
        points.value[i] += below;
        points.slope[i] += density * inverse;
        points.curvature[i] += slope * inverse * inverse;
      }
    }
  }

  static void addOnPanel(
      Gaussians terms, int first, int end, double from, double to, double[] sums) {
    for (int k = 0; k < NODES; k++) {
      double level = from + (to - from) * RULE.node(k);
      double sum = 0;
      for (int i = first; i < end; i++) {
        double u = (level - terms.mean[i]) * terms.inverse[i];
        sum +=
            terms.height[i]
                * (terms.inverse[i] > WIDE ? QuickNormal.density(u) : Normal.density(u));
      }
      sums[k] += sum;
    }
  }

  /** Returns the index after the last of the sources that share one's time. */
  static int endOfTime(Claims sources, int from) {
    int to = from + 1;
    while (to < sources.count && sources.remaining[to] == sources.remaining[from]) {
      to++;
    }
    return to;
  }
}

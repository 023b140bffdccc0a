package exdiv.american.internal.kernel;

import exdiv.core.internal.Normal;
import exdiv.core.internal.kernel.Claims;
import exdiv.core.internal.kernel.Points;
import exdiv.core.internal.kernel.QuickNormal;
import java.util.Arrays;

/** A sum of Gaussians. Sources of one time follow each other, and share their deviation. */
final class ScalarDensity {
  private ScalarDensity() {}

  static void set(Claims sources, double latest, Points points) {
    Arrays.fill(points.value, 0, points.count, 0);
    Arrays.fill(points.slope, 0, points.count, 0);
    for (int from = 0, to; from < sources.count; from = to) {
      to = endOfTime(sources, from);
      for (int i = 0; i < points.count && sources.remaining[from] <= latest; i++) {
        double variance =
            Math.abs(points.remaining[i] - sources.remaining[from]) + Points.NO_VARIANCE;
        double inverse = 1 / Math.sqrt(variance);
        double start = points.logStock[i] + 0.5 * variance;
        double density = 0;
        double slope = 0;
        for (int c = from; c < to; c++) {
          double u = (sources.level[c] - start) * inverse;
          double term =
              sources.cash[c] * (inverse > 1 ? QuickNormal.density(u) : Normal.density(u));
          density += term;
          slope += term * u;
        }
        points.value[i] += density * inverse;
        points.slope[i] += slope * inverse * inverse;
      }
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

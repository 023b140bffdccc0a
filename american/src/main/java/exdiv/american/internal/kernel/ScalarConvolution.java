package exdiv.american.internal.kernel;

import static exdiv.american.internal.kernel.PiecewisePolynomial.NODES;

import exdiv.core.internal.Normal;
import exdiv.core.internal.kernel.Points;
import exdiv.core.internal.kernel.QuickNormal;
import java.util.stream.IntStream;

/**
 * The expectation of a piecewise polynomial under a Gaussian.
 *
 * <p>A wide Gaussian is integrated on each panel's own nodes. A narrow one is integrated exactly:
 * with mean m and deviation t in the panel's coordinate and density p, the moments over [−1, 1]
 * obey M(k+1) = m M(k) + t² (k M(k−1) − p(1) + (−1)^k p(−1)).
 */
final class ScalarConvolution {
  private static final double[] POSITIONS =
      IntStream.range(0, NODES).mapToDouble(PiecewisePolynomial.RULE::node).toArray();

  /**
   * An edge as a Gaussian sees it, which two panels share: its distance in deviations, the density,
   * and the smaller tail.
   */
  private record Edge(double level, double distance, double density, double tail) {
    static final Edge NONE = new Edge(Double.NEGATIVE_INFINITY, 0, 0, 0);

    /**
     * The recurrence magnifies absolute errors, so these keep their relative accuracy in the tails.
     */
    static Edge at(double level, double distance, double deviation) {
      double density =
          Math.abs(distance) < QuickNormal.LIMIT + deviation ? Normal.density(distance) : 0;
      return new Edge(
          level, distance, density, density > 0 ? Normal.cdf(-Math.abs(distance), density) : 0);
    }
  }

  private ScalarConvolution() {}

  static void add(PiecewisePolynomial function, double remaining, Points points) {
    for (int i = 0; i < points.count; i++) {
      double variance = points.remaining[i] - remaining;
      double s = Math.sqrt(variance);
      double inverse = 1 / s;
      double mean = points.logStock[i] - 0.5 * variance;
      double reach = (PiecewisePolynomial.GAUSSIAN_REACH + s) * s;
      Edge shared = Edge.NONE;
      for (int panel = 0; panel < function.panels; panel++) {
        double left = function.edges[panel];
        double right = function.edges[panel + 1];
        if (left > mean + reach || right < mean - reach) {
          continue;
        }

        if (2 * s >= PiecewisePolynomial.MOMENTS_STABLE * (right - left)) {
          addByNodes(function, panel, mean, inverse, points, i);
        } else {
          Edge from = shared.level == left ? shared : Edge.at(left, (left - mean) * inverse, s);
          shared = Edge.at(right, (right - mean) * inverse, s);
          addByMoments(function, panel, from, shared, points, i, mean, s, inverse);
        }
      }
    }
  }

  private static void addByNodes(
      PiecewisePolynomial function, int panel, double mean, double inverse, Points points, int i) {
    double left = (function.edges[panel] - mean) * inverse;
    double width = (function.edges[panel + 1] - function.edges[panel]) * inverse;
    double[] weighted = function.weighted;
    double value = 0;
    double first = 0;
    double second = 0;
    for (int k = 0; k < NODES; k++) {
      double u = left + width * POSITIONS[k];
      double term = weighted[panel * NODES + k] * density(u, inverse);
      value += term;
      first += term * u;
      second += term * u * u;
    }
    points.value[i] += value * inverse;
    points.slope[i] += first * inverse * inverse;
    points.curvature[i] += (second - value) * inverse * inverse * inverse;
  }

  /**
   * Under a wide law a call's large values magnify the far tail, which then needs its relative
   * accuracy.
   */
  private static double density(double u, double inverse) {
    return inverse > 1 ? QuickNormal.density(u) : Normal.density(u);
  }

  private static void addByMoments(
      PiecewisePolynomial function,
      int panel,
      Edge left,
      Edge right,
      Points points,
      int i,
      double mean,
      double s,
      double inverse) {
    double half = 0.5 * (function.edges[panel + 1] - function.edges[panel]);
    double perHalf = 1 / half;
    double m = (mean - function.edges[panel]) * perHalf - 1;
    double t2 = s * s * perHalf * perHalf;
    double perT = half * inverse;
    double a = left.distance;
    double b = right.distance;
    double moment = a * b < 0 ? 1 - left.tail - right.tail : Math.abs(left.tail - right.tail);
    double atLeft = left.density * perT;
    double atRight = right.density * perT;
    double evenEdges = atLeft - atRight;
    double oddEdges = -atLeft - atRight;
    double evenBend = (atLeft * a - atRight * b) * perT;
    double oddBend = (-atLeft * a - atRight * b) * perT;
    double[] c = function.powers;
    double value = 0;
    double slope = 0;
    double curvature = 0;
    double previous = 0;
    // The derivative of M(k) in m, by parts.
    double first = 0;
    double power = 0;
    for (int at = panel * NODES; at < (panel + 1) * NODES; at += 2, power += 2) {
      curvature += c[at] * (power * first + evenBend);
      first = power * previous + evenEdges;
      value += c[at] * moment;
      slope += c[at] * first;
      previous = m * moment + t2 * first;
      curvature += c[at + 1] * ((power + 1) * first + oddBend);
      first = (power + 1) * moment + oddEdges;
      value += c[at + 1] * previous;
      slope += c[at + 1] * first;
      moment = m * previous + t2 * first;
    }
    points.value[i] += value;
    points.slope[i] += slope * perHalf;
    points.curvature[i] += curvature * perHalf * perHalf;
  }
}

package exdiv.american.internal.kernel;

import static exdiv.american.internal.kernel.PiecewisePolynomial.NODES;

import exdiv.core.internal.Normal;
import exdiv.core.internal.kernel.Points;

/**
 * The expectation of a piecewise polynomial under a Gaussian.
 *
 * <p>A wide Gaussian is integrated on each panel's own nodes. A narrow one is integrated exactly:
 * with mean m and deviation t in the panel's coordinate and density p, the moments over [−1, 1]
 * obey M(k+1) = m M(k) + t² (k M(k−1) − p(1) + (−1)^k p(−1)).
 */
final class ScalarConvolution {
  private ScalarConvolution() {}

  static void add(PiecewisePolynomial function, double remaining, Points points) {
    for (int i = 0; i < points.count; i++) {
      double variance = points.remaining[i] - remaining;
      double s = Math.sqrt(variance);
      double mean = points.logStock[i] - 0.5 * variance;
      double reach = (PiecewisePolynomial.GAUSSIAN_REACH + s) * s;
      for (int panel = 0; panel < function.panels; panel++) {
        double left = function.edges[panel];
        double right = function.edges[panel + 1];
        if (left > mean + reach || right < mean - reach) {
          continue;
        }
        if (2 * s >= PiecewisePolynomial.MOMENTS_STABLE * (right - left)) {
          addByNodes(function, panel, mean, s, points, i);
        } else {
          addByMoments(function, panel, mean, s, points, i);
        }
      }
    }
  }

  private static void addByNodes(
      PiecewisePolynomial function, int panel, double mean, double s, Points points, int i) {
    double left = function.edges[panel];
    double width = function.edges[panel + 1] - left;
    double inverse = 1 / s;
    for (int k = 0; k < NODES; k++) {
      double u = (left + width * PiecewisePolynomial.RULE.node(k) - mean) * inverse;
      double term = function.weighted[panel * NODES + k] * Normal.density(u) * inverse;
      points.value[i] += term;
      points.slope[i] += term * u * inverse;
      points.curvature[i] += term * (u * u - 1) * inverse * inverse;
    }
  }

  private static void addByMoments(
      PiecewisePolynomial function, int panel, double mean, double s, Points points, int i) {
    double perHalf = 2 / (function.edges[panel + 1] - function.edges[panel]);
    double m = (mean - function.edges[panel]) * perHalf - 1;
    double t = s * perHalf;
    double a = (-1 - m) / t;
    double b = (1 - m) / t;
    double atLeft = Normal.density(a);
    double atRight = Normal.density(b);
    // Subtracting the two smaller tails keeps a far panel's mass accurate relative to its size.
    double side = m > 0 ? 1 : -1;
    double moment = side * (Normal.cdf(side * b, atRight) - Normal.cdf(side * a, atLeft));
    atLeft /= t;
    atRight /= t;
    double[] c = function.powers;
    int offset = panel * NODES;
    double previous = 0;
    double value = 0;
    double slope = 0;
    double curvature = 0;
    double older = 0;
    double parity = 1;
    for (int k = 0; k < NODES; k++) {
      double edges = parity * atLeft - atRight;
      // The derivatives of M(k) in m, by parts.
      double first = k * previous + edges;
      double second = k * older + (parity * atLeft * a - atRight * b) / t;
      value += c[offset + k] * moment;
      slope += c[offset + k] * first;
      curvature += c[offset + k] * second;
      previous = moment;
      older = first;
      moment = m * moment + t * t * first;
      parity = -parity;
    }
    points.value[i] += value;
    points.slope[i] += slope * perHalf;
    points.curvature[i] += curvature * perHalf * perHalf;
  }
}

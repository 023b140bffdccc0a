package exdiv.american.internal.kernel;

import static exdiv.american.internal.kernel.PiecewisePolynomial.NODES;

import exdiv.core.internal.Normal;
import exdiv.core.internal.kernel.Points;
import exdiv.core.internal.kernel.QuickNormal;

/**
 * The expectation of a table under a Gaussian.
 *
 * <p>A narrow Gaussian is integrated exactly: with mean m and deviation t in a panel's coordinate
 * and density p, the moments over [−1, 1] obey M(k+1) = m M(k) + t² (k M(k−1) − p(1) + (−1)^k
 * p(−1)). A wide one is interpolated on an even grid across the panel, where each density is the
 * one before times a ratio, and each ratio the one before times a constant.
 */
final class ScalarConvolution {
  // The Gaussian of the point at hand.
  private double deviation;
  private double inverse;
  private double mean;

  // The edge that was placed last, which two panels share: its distance in deviations, the density,
  // and the smaller tail.
  private int placed;
  private double distance;
  private double density;
  private double tail;

  void add(PaidTable table, Points points) {
    PiecewisePolynomial function = table.panels();
    double[] edges = function.edges;
    for (int i = 0; i < points.count; i++) {
      double variance = points.remaining[i] - table.remaining();
      if (i == 0 || points.remaining[i] != points.remaining[i - 1]) {
        deviation = Math.sqrt(variance);
        inverse = 1 / deviation;
      }
      mean = points.logStock[i] - 0.5 * variance;
      addLine(table, points, i);
      double reach = (PiecewisePolynomial.GAUSSIAN_REACH + deviation) * deviation;
      placed = -1;
      for (int panel = 0; panel < function.panels && edges[panel] <= mean + reach; panel++) {
        if (edges[panel + 1] < mean - reach) {
          continue;
        }
        double half = 0.5 * (edges[panel + 1] - edges[panel]);
        if (deviation >= PiecewisePolynomial.MOMENTS_STABLE * half) {
          addByGrid(function, panel, half, points, i);
        } else {
          addByMoments(function, panel, half, points, i);
        }
      }
    }
  }

  private void addLine(PaidTable table, Points points, int i) {
    double sign = table.sign();
    double d2 = sign * (mean - table.panels().edges[table.deepEdge()]) * inverse;
    double d1 = d2 + sign * deviation;
    double held = table.stock() * points.stock[i];

    QuickNormal normal = new QuickNormal();
    double cash = table.cash() * normal.cdfWithDensity(d2);
    double ofCash = table.cash() * normal.density * inverse;
    double share = held * normal.cdfWithDensity(d1);
    double ofStock = held * normal.density * inverse;
    points.value[i] += cash + share;
    points.slope[i] += share + sign * (ofCash + ofStock);
    points.curvature[i] += share + 2 * sign * ofStock - (ofCash * d2 + ofStock * d1) * inverse;
  }

  /**
   * The recurrence magnifies absolute errors, so an edge keeps its relative accuracy in the tails.
   */
  private void placeEdge(double[] edges, int edge) {
    placed = edge;
    distance = (edges[edge] - mean) * inverse;
    boolean seen = Math.abs(distance) < QuickNormal.LIMIT + deviation;
    density = seen ? Normal.density(distance) : 0;
    tail = seen ? density * Normal.millsRatio(Math.abs(distance)) : 0;
  }

  /**
   * Horner's rule from the right edge gives Σ w φ, Σ k w φ and Σ k (k + 1) w φ / 2 over the grid.
   */
  private void addByGrid(
      PiecewisePolynomial function, int panel, double half, Points points, int i) {
    double left = (function.edges[panel] - mean) * inverse;
    double scale = (placed == panel && density > 0 ? density : Normal.density(left)) * inverse;
    double h = half * inverse * (2.0 / (NODES - 1));
    double h2 = h * h;
    double h4 = h2 * h2;
    double growth =
        1
            + h2
            + h4 * (0.5 + h2 * (1.0 / 6) + h4 * (1.0 / 24 + h2 * (1.0 / 120) + h4 * (1.0 / 720)));
    double ratio = Math.exp(-h * (left + (NODES - 1.5) * h));
    double[] weights = function.gridWeights;
    int first = panel * NODES;
    double sum = weights[first + NODES - 1];
    if (points.wanted == Points.Sums.VALUE) {
      for (int k = NODES - 2; k >= 0; k--) {
        sum = ratio * sum + weights[first + k];
        ratio *= growth;
      }
      points.value[i] += scale * sum;
      return;
    }
    double linear = 0;
    double triangular = 0;
    for (int k = NODES - 2; k >= 0; k--) {
      double later = ratio * sum;
      linear = ratio * linear + later;
      triangular = ratio * triangular + linear;
      sum = later + weights[first + k];
      ratio *= growth;
    }
    double firstMoment = left * sum + h * linear;
    double secondMoment = left * (firstMoment + h * linear) + h2 * (2 * triangular - linear);
    points.value[i] += scale * sum;
    points.slope[i] += scale * inverse * firstMoment;
    points.curvature[i] += scale * inverse * inverse * (secondMoment - sum);
  }

  private void addByMoments(
      PiecewisePolynomial function, int panel, double half, Points points, int i) {
    if (placed != panel) {
      placeEdge(function.edges, panel);
    }
    double a = distance;
    double leftDensity = density;
    double leftTail = tail;
    placeEdge(function.edges, panel + 1);
    double moment = a * distance < 0 ? 1 - leftTail - tail : Math.abs(leftTail - tail);
    double perHalf = 1 / half;
    double m = (mean - function.edges[panel]) * perHalf - 1;
    double t = deviation * perHalf;
    double t2 = t * t;
    double[] c = function.powers;
    int offset = panel * NODES;

    double perT = half * inverse;
    double atLeft = leftDensity * perT;
    double atRight = density * perT;
    double evenEdges = atLeft - atRight;
    double oddEdges = -atLeft - atRight;
    if (points.wanted == Points.Sums.VALUE) {
      points.value[i] += valueOfMoments(c, offset, moment, m, t2, evenEdges, oddEdges);
      return;
    }
    double evenBend = (atLeft * a - atRight * distance) * perT;
    double oddBend = (-atLeft * a - atRight * distance) * perT;
    double value = 0;
    double slope = 0;
    double curvature = 0;
    double previous = 0;
    // The derivative of M(k) in m, by parts.
    double first = 0;
    double power = 0;
    for (int k = 0; k < NODES; k += 2, power += 2) {
      curvature += c[offset + k] * (power * first + evenBend);
      first = power * previous + evenEdges;
      value += c[offset + k] * moment;
      slope += c[offset + k] * first;
      previous = m * moment + t2 * first;
      curvature += c[offset + k + 1] * ((power + 1) * first + oddBend);
      first = (power + 1) * moment + oddEdges;
      value += c[offset + k + 1] * previous;
      slope += c[offset + k + 1] * first;
      moment = m * previous + t2 * first;
    }
    points.value[i] += value;
    points.slope[i] += slope * perHalf;
    points.curvature[i] += curvature * perHalf * perHalf;
  }

  /** Does the part of {@link #addByMoments}'s loop that makes the value. */
  private static double valueOfMoments(
      double[] c, int offset, double mass, double m, double t2, double evenEdges, double oddEdges) {
    double value = 0;
    double moment = mass;
    double previous = 0;
    double power = 0;
    for (int k = 0; k < NODES; k += 2, power += 2) {
      value += c[offset + k] * moment;
      previous = m * moment + t2 * (power * previous + evenEdges);
      value += c[offset + k + 1] * previous;
      moment = m * previous + t2 * ((power + 1) * moment + oddEdges);
    }
    return value;
  }
}

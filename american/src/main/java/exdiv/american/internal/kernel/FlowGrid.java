package exdiv.american.internal.kernel;

import exdiv.core.internal.kernel.Kernels;

/**
 * The quadrature of the premium that flows between eight points in time and the start of their
 * segment.
 *
 * <p>The share of a segment's span that has elapsed at z in [0, 1] is z (c1 + z (c2 + z c3)).
 * Arrays hold one row for each quadrature point and one lane for each of the eight points.
 */
public final class FlowGrid {
  /** The collocation order: the boundary nodes of a segment. The kernels give each one a lane. */
  public static final int ORDER = Kernels.LANES;

  /**
   * Where the quadrature points lie, in z.
   *
   * @param rows the number of quadrature points
   * @param target z of the eight points
   * @param position z of each quadrature point
   * @param weight its weight in z
   * @param basis element 8 (8 row + j) + lane is the Lagrange polynomial of boundary node j there
   */
  @SuppressWarnings("ArrayRecordComponent") // Laid out for vector loads, and never compared.
  public record Rule(
      int rows, double[] target, double[] position, double[] weight, double[] basis) {}

  /** The layout. */
  public final Rule rule;

  /** The discounted cash that flows at each quadrature point. */
  public final double[] cash;

  /** The discounted stock that flows there; not filled in when the yield is zero. */
  public final double[] stock;

  /** The log of the boundary there, as of the last evaluation. */
  public final double[] level;

  /** The derivative of each quadrature point's value in its level, as of the last evaluation. */
  final double[] perLevel;

  /** The part of that which the cash makes; not filled in when the yield is zero. */
  final double[] cashPerLevel;

  /** What the cash alone is worth at each of the eight points, as of the last evaluation. */
  public final double[] cashValue = new double[ORDER];

  // What depends on the clock's shape alone, for a span and a variance of 1. Most segments have the
  // same.
  final double[] elapsed;
  final double[] step;
  final double[] deviation;
  final double[] inverseDeviation;
  boolean shaped;

  double start;
  double span;
  double c1;
  double c2;
  double c3;
  double sign;
  double varianceRate;
  double rate;
  double yieldRate;
  double cashFlow;
  double stockFlow;

  /** Allocates a grid. */
  public FlowGrid(Rule rule) {
    this.rule = rule;
    int size = rule.rows() * Kernels.LANES;
    elapsed = new double[size];
    step = new double[size];
    cash = new double[size];
    stock = new double[size];
    level = new double[size];
    perLevel = new double[size];
    cashPerLevel = new double[size];
    deviation = new double[size];
    inverseDeviation = new double[size];
  }

  /**
   * Returns the derivative of the flows that were added last in the log of the variance rate, at
   * the eight levels. For a claim with variance v that is (e (ln X − level − v / 2) + v c) / 2,
   * where e is its derivative in its level, and c that of its cash.
   */
  public double[] perLogVariance(double[] levels) {
    double[] ofCash = yieldRate == 0 ? perLevel : cashPerLevel;
    double variance = varianceRate * span;
    double[] sums = new double[ORDER];
    for (int row = 0; row < level.length; row += ORDER) {
      for (int i = 0; i < ORDER; i++) {
        double own = variance * deviation[row + i] * deviation[row + i];
        sums[i] +=
            0.5
                * (perLevel[row + i] * (levels[i] - level[row + i] - 0.5 * own)
                    + own * ofCash[row + i]);
      }
    }
    return sums;
  }

  /** Returns τ at a quadrature point. */
  public double time(int at) {
    return start + span * elapsed[at];
  }

  /** Returns the deviation of the whole segment. */
  double scale() {
    return Math.sqrt(varianceRate * span);
  }

  /** Sets the clock, from τ at its start, its span and the first two coefficients of τ(z). */
  public void setClock(double newStart, double newSpan, double linear, double square) {
    start = newStart;
    span = newSpan;
    shaped &= c1 == linear / span && c2 == square / span;
    c1 = linear / span;
    c2 = square / span;
    c3 = 1 - c1 - c2;
  }

  /**
   * Sets the period's market.
   *
   * @param strikeValue the discounted strike at the period's end
   * @param stockValue the discounted value there of one unit of X
   */
  public void setMarket(
      double newSign,
      double newVarianceRate,
      double newRate,
      double newYield,
      double strikeValue,
      double stockValue) {
    sign = newSign;
    varianceRate = newVarianceRate;
    rate = newRate;
    yieldRate = newYield;
    cashFlow = -newSign * newRate * strikeValue;
    stockFlow = newSign * newYield * stockValue;
  }
}

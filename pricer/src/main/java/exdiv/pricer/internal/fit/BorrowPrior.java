package exdiv.pricer.internal.fit;

import exdiv.core.Market;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What is believed of a borrow curve before the quotes are seen, as conditions on its forward
 * values.
 *
 * <p>A cheap borrow wanders slowly. A costly one may change by its own size within months, but
 * mostly along a smooth decay. So neighbouring forwards are asked to be alike, within an allowance
 * that grows with their level, and each is asked to lie on the line between its two neighbours.
 */
final class BorrowPrior {
  /** The forward borrow cost wanders by about this much in a year, as those of large stocks do. */
  private static final double WANDER = 0.01;

  /**
   * A costly one changes by up to this many times itself in a year, as it does with a half-life of
   * six weeks.
   */
  private static final double DECAY = 6;

  /** It also wanders around that course, by this share of itself in a year. */
  private static final double ROUGHNESS = 0.2;

  /**
   * A dividend that keeps its given amount may be off by this share, which the borrow then takes
   * up.
   */
  private static final double KEPT_UNCERTAINTY = 0.3;

  private final FitLayout layout;
  private final Market market;
  private final double[] yields;

  /** Takes the market with the present dividends, and the present flat yield of each expiry. */
  BorrowPrior(FitLayout layout, Market market, double[] yields) {
    this.layout = layout;
    this.market = market;
    this.yields = yields;
  }

  List<LinearFit.Condition> conditions() {
    List<LinearFit.Condition> conditions = new ArrayList<>();
    for (int e = 1; e < yields.length; e++) {
      double apart = middle(e) - middle(e - 1);
      double level = level(e - 1, e);
      conditions.add(
          condition(
              e - 1,
              new double[] {-1, 1},
              WANDER * WANDER * apart + square(DECAY * level * apart)));
      if (e + 1 < yields.length) {
        double next = middle(e + 1) - middle(e);
        double both = apart + next;
        level = level(e - 1, e + 1);
        // Twice the wander, so that for a cheap borrow this adds little to the condition above.
        double variance =
            (square(2 * WANDER) + square(ROUGHNESS * level)) * apart * next / both
                + square(0.5 * DECAY * DECAY * level * apart * next);
        conditions.add(condition(e - 1, new double[] {-next / both, 1, -apart / both}, variance));
      }
    }
    return conditions;
  }

  /** Asks a weighted sum of the forwards from one expiry on to be zero. */
  private LinearFit.Condition condition(int first, double[] weights, double ownVariance) {
    double[] row = new double[layout.unknowns()];
    double variance = ownVariance;
    double residual = 0;
    for (int i = 0; i < weights.length; i++) {
      int e = first + i;
      row[layout.firstYield + e] += weights[i] * (1 + lever(e));
      if (e > 0) {
        row[layout.firstYield + e - 1] -= weights[i] * lever(e);
      }
      residual += weights[i] * forward(e);
      variance += square(weights[i]) * keptVariance(e);
    }
    return new LinearFit.Condition(row, residual).times(1 / Math.sqrt(variance));
  }

  /**
   * Returns the size of the borrow cost around some expiries. The flat yields have far less noise
   * than the forwards.
   */
  private double level(int first, int last) {
    return Math.max(0, Math.min(Math.abs(yields[first]), Math.abs(yields[last])) - WANDER);
  }

  private double forward(int expiry) {
    return yields[expiry]
        + (expiry == 0 ? 0 : (yields[expiry] - yields[expiry - 1]) * lever(expiry));
  }

  /** Returns the years of interest before the stretch that ends at an expiry, over those in it. */
  private double lever(int expiry) {
    double from = market.clock().interestYears(layout.start(expiry));
    return from / Math.max(market.clock().interestYears(layout.expiries[expiry]) - from, 1 / 365.0);
  }

  private double middle(int expiry) {
    return 0.5 * (layout.start(expiry) + layout.expiries[expiry]);
  }

  /**
   * Returns the variance of the forward borrow cost that makes up for the kept dividends before an
   * expiry.
   */
  private double keptVariance(int expiry) {
    double kept =
        IntStream.range(0, layout.gap.length)
            .filter(i -> layout.gap[i] == expiry && !layout.isFitted(i))
            .mapToDouble(i -> market.dividends().get(i).cash())
            .sum();
    return square(
        KEPT_UNCERTAINTY
            * kept
            / (market.spot() * (layout.expiries[expiry] - layout.start(expiry))));
  }

  private static double square(double value) {
    return value * value;
  }
}

package exdiv.pricer.internal.engine;

import exdiv.core.internal.Differences;
import exdiv.core.internal.Sensitivities;
import exdiv.core.internal.Solution;
import exdiv.core.internal.Terms;
import exdiv.core.internal.Timeline;

/** The best discounted payoff along the forward: the limit of no volatility, or of no time. */
public record Deterministic(Timeline timeline, Terms terms) implements Solution {
  @Override
  public double value() {
    return value(timeline, terms);
  }

  /** By Doob's inequality the stock strays from its forward by under two deviations on average. */
  @Override
  public double error() {
    return timeline.totalVariance() == 0
        ? 0
        : 2
            * Math.sqrt(Math.expm1(Math.min(100, timeline.totalVariance())))
            * upperBound(timeline, new Terms(1, 0, true));
  }

  @Override
  public Sensitivities sensitivities() {
    Sensitivities differences = Differences.of(timeline, terms, Deterministic::value);
    // The value is piecewise linear in the spot, so a difference across a kink is no gamma.
    return new Sensitivities(
        differences.delta(), 0, differences.theta(), differences.toShift(), differences.toCash());
  }

  /** Returns the value at infinite volatility: the stock for a call, and the strike for a put. */
  public static double upperBound(Timeline timeline, Terms terms) {
    double bound = 0;
    int last = timeline.periods();
    for (int date = terms.american() ? 0 : last; date <= last; date++) {
      boolean before = terms.american() && date > 0 && timeline.isFree(date - 1);
      if (!before && !timeline.isExercisable(date)) {
        continue;
      }
      double stock = before ? timeline.growthBefore(date) : timeline.growth(date);
      bound = Math.max(bound, timeline.discount(date) * (terms.call() ? stock : terms.strike()));
    }
    return bound;
  }

  public static double value(Timeline timeline, Terms terms) {
    double stock = 1;
    double best =
        (terms.american() && timeline.isExercisable(0)) || timeline.periods() == 0
            ? payoff(timeline, terms, 0, 1)
            : 0;
    for (int p = 0; p < timeline.periods(); p++) {
      if (terms.american() && timeline.isFree(p)) {
        best =
            Math.max(
                best,
                timeline.discountBefore(p + 1)
                    * terms.sign()
                    * (stock * timeline.growthBefore(p + 1) - terms.strike()));
        best = Math.max(best, withinPeriod(timeline, terms, p, stock * timeline.growth(p)));
      }
      stock = Math.max(0, stock - timeline.drop(p + 1));
      if ((terms.american() && timeline.isExercisable(p + 1)) || p == timeline.periods() - 1) {
        best = Math.max(best, payoff(timeline, terms, p + 1, stock * timeline.growth(p + 1)));
      }
    }
    return best;
  }

  /** Between two dates the discounted payoff is stationary where q S = r K. */
  private static double withinPeriod(Timeline timeline, Terms terms, int period, double stock) {
    double rate = timeline.rate(period);
    double yieldRate = timeline.yieldRate(period);
    double time = Math.log(rate * terms.strike() / (yieldRate * stock)) / (rate - yieldRate);
    return time > 0 && time < timeline.length(period)
        ? timeline.discount(period)
            * terms.sign()
            * (stock * Math.exp(-yieldRate * time) - terms.strike() * Math.exp(-rate * time))
        : 0;
  }

  private static double payoff(Timeline timeline, Terms terms, int date, double stock) {
    return timeline.discount(date) * Math.max(0, terms.sign() * (stock - terms.strike()));
  }
}

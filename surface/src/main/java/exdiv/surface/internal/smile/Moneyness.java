package exdiv.surface.internal.smile;

import exdiv.core.ExerciseTimes;
import exdiv.core.InvalidInputException;
import exdiv.core.Market;
import exdiv.core.internal.Timeline;

/**
 * Places the strikes of one expiry. It follows Lehman's model, in which the stock less its early
 * dividends is lognormal and the late ones are added to the strike. Black's formula in this
 * log-moneyness is so close to the pricer's European price that its conditions of no arbitrage
 * carry over.
 *
 * @param forward the stock's, with the late dividends still in it, in currency
 * @param late those dividends, in currency
 * @param early the others, as a share of the stock
 * @param earlyRate how fast that share grows as the expiry moves on, per year
 * @param varianceYears the years over which the volatility acts
 * @param eventVariance what the events add to the variance
 */
public record Moneyness(
    double forward,
    double late,
    double early,
    double earlyRate,
    double varianceYears,
    double eventVariance) {
  /** Returns the placing on a market. */
  public static Moneyness of(Market market, double expiry) {
    Timeline timeline =
        Timeline.withoutVolatility(
            market.toBuilder().exerciseTimes(ExerciseTimes.anyTime()).build(), expiry);
    double late = timeline.lateDrops();
    double early = timeline.totalDrop() - late;
    double unit = market.spot() * timeline.growth(timeline.periods());
    if (!(early < 1)) {
      throw new InvalidInputException(
          "expiry",
          expiry,
          "the dividends up to it are worth the whole stock, so the surface has no volatility there");
    }
    return new Moneyness(
        unit * (1 - early),
        unit * late,
        early,
        expiry > 0 ? late / expiry : 0,
        timeline.varianceYears(),
        timeline.totalVariance());
  }

  /** Returns the log-moneyness of a strike: 0 at the forward. */
  public double of(double strike) {
    return Math.log((strike + late) / forward);
  }

  /** Returns the strike of a log-moneyness. */
  public double strike(double logMoneyness) {
    return forward * Math.exp(logMoneyness) - late;
  }

  /** Returns the total variance of a volatility. */
  public double variance(double volatility) {
    return volatility * volatility * varianceYears + eventVariance;
  }
}

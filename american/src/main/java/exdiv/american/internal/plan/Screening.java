package exdiv.american.internal.plan;

import exdiv.core.internal.ErrorBudget;
import exdiv.core.internal.Terms;
import exdiv.core.internal.Timeline;

/**
 * Finds, before anything is solved, the periods and ex-dates at which nobody within reach
 * exercises.
 *
 * <p>Exercising at a fixed later date is worth a linear function of X, and the option is worth at
 * least that. Where exercising now pays less, the premium is zero.
 */
public final class Screening {

  /** The floor bends a put's value as far up as this many times the dividend. */
  public static final double FLOOR_MARGIN = 1.5;

  /** Whether a period may have a boundary. */
  public final boolean[] live;

  /**
   * Whether the holder may take a single chance at a period's end: an exercise date, or a call's
   * last instant before an ex-date.
   */
  public final boolean[] chanceLive;

  /** What that chance pays. */
  public final Line[] chance;

  /** The deepest X that matters in a period. */
  public final double[] deep;

  /** Whether the stock may reach zero at the date that ends a period. */
  public final boolean[] floored;

  /** Whether a put's stock may reach zero at the end of a period, or later. */
  public final boolean[] flooredLater;

  /**
   * Whether a period's exercise region may be a band, with two edges: that needs a stock that is
   * worth more when delivered later.
   */
  public final boolean[] band;

  /** Below this X the value may be taken as linear. */
  public final double smallest;

  /** A bound on the premium that was dropped, and the charge for what lies out of reach. */
  public final double error;

  private double liveTime;
  private int liveCount;

  Screening(Timeline timeline, Terms terms, Period[] periods, Reach reach, double tolerance) {
    // The chance of a stock below X, but not at zero, is about X unless the variance is large.
    smallest =
        timeline.totalVariance() > 3
            ? 0.02 * tolerance
            : 0.03 * Math.sqrt(tolerance) * Math.min(1, terms.strike());
    int count = periods.length;
    live = new boolean[count];
    chanceLive = new boolean[count];
    chance = new Line[count];
    deep = new double[count];
    floored = new boolean[count];
    flooredLater = new boolean[count + 1];
    band = new boolean[count];
    double dearest = 0;
    double dropped = 0;
    Line waiting = Line.ZERO;
    for (int p = count - 1; p >= 0; p--) {
      Period period = periods[p];
      double low = reach.low(p);
      floored[p] = low < FLOOR_MARGIN * timeline.drop(p + 1);
      deep[p] = terms.call() ? reach.high(p) : Math.max(low, smallest);
      if (!terms.american()) {
        continue;
      }
      Line atEnd = period.payoffAtEnd();
      if (p == count - 1) {
        double discount = terms.sign() * timeline.discount(count);
        waiting =
            terms.call() && timeline.isFree(p)
                ? atEnd
                : new Line(-discount * terms.strike(), discount * timeline.growth(count))
                    .before(timeline.drop(count));
      } else if (timeline.isFree(p)) {
        waiting = waiting.before(timeline.drop(p + 1));
        double atStrike = period.strikeValue / period.stockValue;
        chance[p] = atEnd;
        chanceLive[p] =
            terms.call()
                && timeline.pays(p + 1)
                && deep[p] > atStrike
                && (mayExceed(atEnd, waiting, deep[p])
                    || (waiting.at(atStrike) < 0 && waiting.slope() > atEnd.slope()));
        waiting = better(waiting, atEnd, deep[p]);
      } else {
        waiting = waiting.before(timeline.drop(p + 1));
        if (timeline.hasChance(p + 1)) {
          chance[p] = periods[p + 1].payoffAtStart.before(timeline.drop(p + 1));
          chanceLive[p] =
              chance[p].at(deep[p]) > 0
                  && (flooredLater[p + 1] || beatsInTheMoney(chance[p], waiting, deep[p]));
          waiting = better(waiting, chance[p], deep[p]);
        }
      }
      flooredLater[p] = flooredLater[p + 1] || (floored[p] && !terms.call());
      double stockAtStart = Math.abs(period.payoffAtStart.slope());
      dearest = Math.max(dearest, timeline.discount(p + 1) * timeline.growth(p + 1));
      band[p] = dearest > Math.min(stockAtStart, period.stockValue) * (1 + 1e-10);
      dearest = Math.max(dearest, terms.call() ? period.stockValue : 0);
      if (!timeline.isFree(p)) {
        continue;
      }
      if (period.rewardsExercise() && (flooredLater[p] || gains(period, waiting, deep[p]))) {
        double bound = premiumBound(timeline, period, reach);
        live[p] = bound > ErrorBudget.SCREENED_OUT * tolerance * period.length / timeline.expiry();
        if (!live[p]) {
          dropped += bound;
        } else if (period.still) {
          dropped += stillBound(period, reach, tolerance / count);
        } else {
          liveTime += period.length;
          liveCount++;
        }
      }
      waiting = better(waiting, period.payoffAtStart, deep[p]);
    }
    error = dropped + ErrorBudget.OUT_OF_REACH * tolerance;
  }

  /** Returns a live period's share of the tolerance: half by length, and half equally. */
  public double share(Period period) {
    return 0.5 * (period.length / liveTime + 1.0 / liveCount);
  }

  /** Returns whether the value just before the end of a period is needed as a function. */
  public boolean needsTable(int period) {
    return live[period] || chanceLive[period];
  }

  private static boolean gains(Period period, Line waiting, double deep) {
    Line gain = period.payoffAtStart.minus(waiting);
    // The gain grows with τ until the limit passes the stock.
    double passed = (Math.log(deep) - period.limit(0)) / (period.rate - period.yieldRate);
    return mayExceed(period.payoffAtStart, waiting, deep)
        || (passed > 0
            && passed < period.length
            && period.payoff(passed).at(deep) > waiting.at(deep))
        // With a negative yield it can be largest at the money.
        || (period.sign * gain.slope() < 0
            && gain.at(-period.payoffAtStart.constant() / period.payoffAtStart.slope()) > 0);
  }

  /**
   * Returns whether a payoff passes a line by more than rounding, somewhere from its strike to the
   * deepest X.
   */
  private static boolean beatsInTheMoney(Line payoff, Line waiting, double deep) {
    Line gain = payoff.minus(waiting);
    double rounding = 1e-14 * Math.abs(payoff.constant());
    return gain.at(deep) > rounding * Math.max(1, deep)
        || gain.at(-payoff.constant() / payoff.slope()) > rounding;
  }

  /**
   * At a large variance the stock is so high that rounding hides the cash; doubt then means yes.
   */
  private static boolean mayExceed(Line one, Line other, double stock) {
    return one.minus(other).at(stock) > -1e-13 * Math.abs(one.slope()) * stock;
  }

  private static Line better(Line one, Line other, double stock) {
    return one.at(stock) >= other.at(stock) ? one : other;
  }

  /**
   * What is lost when a still period allows exercise only at its ends. The best time lies between
   * them for the few prices that K r / q passes, and gains the sag of the payoff's parabola in τ.
   */
  private static double stillBound(Period period, Reach reach, double tolerancePerPeriod) {
    double sweep = Math.abs(period.rate - period.yieldRate) * period.length;
    double sag =
        period.rate * period.yieldRate > 0 ? Math.abs(period.rate) * period.length * sweep / 8 : 0;
    return ErrorBudget.STILL_PERIODS * tolerancePerPeriod
        + sag
            * Math.max(period.strikeValue, Math.abs(period.payoffAtStart.constant()))
            * Math.min(1, sweep / reach.deviation(period.endVariance));
  }

  /** The carry, for the whole period, wherever the boundary could possibly be. */
  private static double premiumBound(Timeline timeline, Period period, Reach reach) {
    double sign = period.sign;
    double limit = Math.exp(period.outermostLimit());
    double variance = timeline.variance(period.index + 1);
    double chance = reach.chanceBeyond(sign, period.index, variance, limit);
    // Beyond a call's limit the stock's mean is below this multiple of the limit or of the spot.
    double stock = sign > 0 ? Math.max(1, limit) * Math.exp(Math.sqrt(variance) + variance) : limit;
    double strikeValue = Math.max(period.strikeValue, Math.abs(period.payoffAtStart.constant()));
    double stockValue = Math.max(period.stockValue, Math.abs(period.payoffAtStart.slope()));
    double carry =
        Math.max(0, -sign * period.rate) * strikeValue
            + Math.max(0, sign * period.yieldRate) * stockValue * stock;
    return carry * period.length * chance;
  }
}

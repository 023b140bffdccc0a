package exdiv.core.internal;

import exdiv.core.Curve;
import exdiv.core.Dividend;
import exdiv.core.Market;
import exdiv.core.VolatilityEvent;
import java.util.Arrays;
import java.util.List;

/** Cuts a market at its ex-dates, events, pillars and exercise dates. */
final class Stretches {
  /** An event's nominal length, as a share of the option's life: a grid gives it steps by this. */
  private static final double EVENT_LENGTH = 0.25;

  private final Market market;
  private final Forwards rates;
  private final Forwards yields;
  private final Forwards volatilities;
  private final ExerciseSchedule exercise;
  private int exerciseDate;
  private int dividend;
  private int event;
  private double time;
  private double interestYears;
  private double varianceYears;

  private Stretches(Market market, Curve volatility, ExerciseSchedule exercise) {
    this.exercise = exercise;
    this.market = market;
    rates = Forwards.ofRates(market.rate(), market.clock());
    yields = Forwards.ofRates(market.yield(), market.clock());
    volatilities = Forwards.ofVariances(volatility, market.clock());
  }

  static Stretch[] of(Market market, Curve volatility, ExerciseSchedule exercise, double expiry) {
    Stretches walk = new Stretches(market, volatility, exercise);
    Stretch[] all = new Stretch[market.rate().size() > 1 ? 16 : 4];
    int count = 0;
    while (walk.time < expiry) {
      if (count + 2 > all.length) {
        all = Arrays.copyOf(all, 2 * all.length);
      }
      all[count++] = walk.next(expiry);
      double variance = walk.eventVariance();
      if (variance > 0) {
        all[count] =
            Stretch.event(walk.time, EVENT_LENGTH * expiry, variance, all[count - 1].right());
        count++;
      }
      all[count - 1] = walk.allowExercise(walk.pay(all[count - 1]));
    }
    return Arrays.copyOf(all, count);
  }

  private Stretch next(double expiry) {
    double fixed = Math.min(expiry, Math.min(nextExDate(), nextEvent()));
    double chance = nextChance();
    // One that is all but on an ex-date comes after the drop.
    fixed = chance < fixed - Forwards.SAME_DATE ? chance : fixed;
    Stretch.Right right =
        exercise.freeFrom() <= time + Forwards.SAME_DATE
            ? Stretch.Right.THROUGHOUT
            : Stretch.Right.NONE;
    double end = rates.advance(time, yields.advance(time, volatilities.advance(time, fixed)));
    double length = end - time;
    double interestAtEnd = market.clock().interestYears(end);
    double varianceAtEnd = market.clock().varianceYears(end);
    double interestPace = (interestAtEnd - interestYears) / length;
    double variancePace = (varianceAtEnd - varianceYears) / length;
    time = end;
    interestYears = interestAtEnd;
    varianceYears = varianceAtEnd;
    return new Stretch(
        end,
        length,
        rates.forward() * interestPace,
        yields.forward() * interestPace,
        volatilities.forwardOfSquare() * variancePace,
        interestPace,
        variancePace,
        2 * volatilities.forward() * variancePace,
        Stretch.Payment.NOTHING,
        right);
  }

  private double nextChance() {
    double[] dates = exercise.dates();
    while (exerciseDate < dates.length && dates[exerciseDate] <= time + Forwards.SAME_DATE) {
      exerciseDate++;
    }
    if (exerciseDate < dates.length) {
      return dates[exerciseDate];
    }
    return exercise.freeFrom() > time + Forwards.SAME_DATE
        ? exercise.freeFrom()
        : Double.POSITIVE_INFINITY;
  }

  private Stretch allowExercise(Stretch stretch) {
    return exerciseDate < exercise.dates().length
            && exercise.dates()[exerciseDate] <= time + Forwards.SAME_DATE
        ? stretch.ending(stretch.payment(), Stretch.Right.AT_END)
        : stretch;
  }

  private double nextExDate() {
    for (List<Dividend> all = market.dividends(); dividend < all.size(); dividend++) {
      Dividend next = all.get(dividend);
      if (next.time() > time && (next.cash() > 0 || next.proportion() > 0)) {
        return next.time();
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  private double nextEvent() {
    for (List<VolatilityEvent> all = market.events(); event < all.size(); event++) {
      if (all.get(event).time() > time && all.get(event).move() > 0) {
        return all.get(event).time();
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  private double eventVariance() {
    double variance = 0;
    for (List<VolatilityEvent> all = market.events();
        event < all.size() && all.get(event).time() == time;
        event++) {
      variance += all.get(event).move() * all.get(event).move();
    }
    return variance;
  }

  private Stretch pay(Stretch stretch) {
    double cash = 0;
    double kept = 1;
    for (List<Dividend> all = market.dividends();
        dividend < all.size() && all.get(dividend).time() == time;
        dividend++) {
      Dividend paid = all.get(dividend);
      kept *= 1 - paid.proportion();
      cash = cash * (1 - paid.proportion()) + paid.cash() / market.spot();
    }
    return cash > 0 || kept < 1
        ? stretch.ending(new Stretch.Payment(cash, kept, 1), stretch.right())
        : stretch;
  }
}

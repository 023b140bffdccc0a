package exdiv.american.internal.continuation;

import exdiv.american.internal.boundary.SolvedPeriod;
import exdiv.american.internal.plan.Line;
import exdiv.american.internal.plan.Payoff;
import exdiv.american.internal.plan.Period;
import exdiv.american.internal.plan.Plan;
import exdiv.american.internal.plan.Reach;
import exdiv.american.internal.plan.Screening;
import exdiv.american.internal.table.Bend;
import exdiv.american.internal.table.TableLayout;
import exdiv.core.ConvergenceException;
import exdiv.core.internal.ExerciseRegion;
import exdiv.core.internal.Terms;
import exdiv.core.internal.Timeline;
import exdiv.core.internal.kernel.Points;

/** Chooses the prices over which the value before each date is tabulated. */
public final class TableRange {
  /**
   * The boundary stays inside its limit, so a table can end this many deviations short of the
   * extent.
   */
  private static final double INSIDE_LIMIT = 2;

  /** Keeps a call's level of exercise inside its table when that is the strike itself. */
  private static final double ROOM = 1 - 2e-4;

  /**
   * However little the stock has moved by a date, its table spans this share of the total
   * deviation. The Greeks would otherwise see the corners between the panels and the asymptotes.
   */
  private static final double LEAST_WIDTH = 0.2;

  /** Any number that no round input will make round. */
  private static final double LOPSIDED = 1.3719;

  private final Timeline timeline;
  private final Terms terms;
  private final Reach reach;
  private final Screening screening;
  private final Passages passages;

  // From a date to expiry: the extremes of the deflated strike, and the sum of the drops.
  private final double[] lowestStrike;
  private final double[] highestStrike;
  private final double[] unpaid;

  /** The sum of the deviations between one table and the next, up to a date. */
  private final double[] chained;

  /** Prepares the ranges of a plan's tables. */
  public TableRange(Plan plan, Passages passages) {
    timeline = plan.timeline();
    terms = plan.terms();
    reach = plan.reach();
    screening = plan.screening();
    this.passages = passages;
    int last = timeline.periods();
    lowestStrike = new double[last + 2];
    highestStrike = new double[last + 2];
    unpaid = new double[last + 2];
    chained = new double[last + 1];
    lowestStrike[last + 1] = Double.POSITIVE_INFINITY;
    for (int date = last; date > 0; date--) {
      lowestStrike[date] =
          Math.min(lowestStrike[date + 1], terms.strike() / timeline.growthBefore(date));
      highestStrike[date] =
          Math.max(highestStrike[date + 1], terms.strike() / timeline.growth(date));
      unpaid[date] = unpaid[date + 1] + timeline.drop(date);
    }
    double least = LEAST_WIDTH * Math.sqrt(timeline.totalVariance()) / reach.extent();
    for (int date = 1, previous = 0; date < last; date++) {
      double deviation = Math.sqrt(timeline.variance(date) - timeline.variance(previous));
      chained[date] = chained[previous] + Math.max(deviation, previous == 0 ? least : 0.1 * least);
      previous = passages.isTabulated(date - 1) ? date : previous;
    }
  }

  /**
   * Lays out the table at the end of a period.
   *
   * @param next the solution of the period after it
   * @param passage {@link Passage#RESTART} if all of the later value passes through the table, and
   *     not just what the period's exercise decisions need
   * @param lowestValid the lowest X, after the drop, at which the later value can be computed
   * @param held an X up to which a call is not exercised at the date; the strike will do
   */
  public TableLayout layout(
      Period period, SolvedPeriod next, Passage passage, double lowestValid, double held) {
    int p = period.index;
    int date = p + 1;
    boolean restarts = passage == Passage.RESTART;
    double drop = timeline.drop(date);
    double remaining = timeline.totalVariance() - timeline.variance(date);
    double spread = Math.exp(reach.extent() * Math.sqrt(remaining) + 0.5 * remaining) / ROOM;
    // Outside these two the payoff's kink is out of sight, and the value is linear.
    double bendsFrom =
        Math.min(
                    lowestStrike[date],
                    period.still ? terms.strike() / timeline.growth(p) - drop : Double.MAX_VALUE)
                / spread
            + drop;
    double bendsTo =
        Math.max(
                highestStrike[date] + unpaid[date],
                period.still ? terms.strike() / timeline.growth(p) : 0)
            * spread;
    double low = reach.low(p);
    double high = reach.high(p);
    double beyond = reach.extent() * (chained[date] - Math.sqrt(timeline.variance(date)));
    if (restarts && beyond > 0) {
      // Each table reaches past the one before it, whose outer samples would otherwise see its end.
      double nesting = Math.exp(Math.min(5, beyond));
      low = Math.min(low, Math.max(Math.max(low / nesting, bendsFrom), 3 * unpaid[date]));
      high = Math.max(high, Math.min(high * nesting, bendsTo));
      if (isCloseToToday(date)) {
        // Lopsided, so that halving never puts the corner between two panels on the spot.
        low = Math.min(low, reach.low(p) / nesting);
        high = Math.max(high, reach.high(p) * Math.pow(nesting, LOPSIDED));
      }
    }
    double aroundBoundary =
        Math.exp(
            period.outermostLimit()
                - period.sign * (reach.extent() - INSIDE_LIMIT) * Math.sqrt(liveVariance(p)));
    ExerciseRegion exercised = next.exercise().atStart();
    // Beyond a single edge the value is the payoff, which the deep asymptote gives exactly.
    boolean endsAtEdge =
        !exercised.isEmpty() && !exercised.isBand() && !(period.still && screening.live[p]);
    double edge = exercised.edge(period.sign) + drop;
    if (terms.call()) {
      double atStrike = ROOM * period.strikeValue / period.stockValue;
      double needed = live(p) ? Math.min(ROOM * held, aroundBoundary) : ROOM * held;
      if (live(p) || screening.chanceLive[p]) {
        low = restarts ? Math.min(low, needed) : needed;
      }
      low = Math.max(low, Math.min(bendsFrom, atStrike));
      if (lowestValid > 0 && low < lowestValid + drop) {
        throw new ConvergenceException(ExpandedValue.TOO_MUCH_PAID);
      }
      high =
          Math.max(low, endsAtEdge ? Math.min(edge, high) : deepEndOfCall(period, bendsTo, high));
    } else {
      if (screening.chanceLive[p]) {
        high = Math.max(high, (terms.strike() / timeline.growth(date) + drop) / ROOM);
      }
      if (live(p)) {
        high = restarts ? Math.max(high, aroundBoundary) : aroundBoundary;
      }
      boolean floored = screening.floored[p] && lowestValid == 0;
      low = Math.max(floored ? drop : Math.max(low, lowestValid + drop), screening.smallest);
      low = endsAtEdge && !floored ? Math.max(low, edge) : low;
      high = Math.max(low, Math.min(high, bendsTo));
    }
    if (screening.chanceLive[p] && !timeline.isFree(p)) {
      double end = deepEndBeforeChance(period, next, terms.call() ? high : low);
      high = terms.call() ? Math.max(low, end) : high;
      low = terms.call() ? low : Math.min(high, end);
    }
    Bend bend = next.bend().before(drop);
    if (!bend.kinked() && isCloseToToday(date)) {
      bend =
          new Bend(
              bend.stock() * Math.exp((LOPSIDED - 1) * Math.sqrt(bend.variance())),
              bend.variance(),
              false);
    }
    TableLayout layout = TableLayout.around(low, high, bend, lowestValid + drop);
    if (exercised.isBand()) {
      layout = layout.withEdge(Math.log(exercised.edge(-period.sign) + drop));
    }
    if (endsAtEdge && (terms.call() ? high : low) == edge) {
      layout = layout.withDeep(next.period().payoffAtStart.before(drop));
    }
    if (!terms.call() && low == screening.smallest) {
      layout = layout.anchoredAtZero();
    }
    // The stock may well be beyond such an end, where a fitted line would magnify any noise.
    return (terms.call() ? low <= bendsFrom : high >= bendsTo) ? layout.endingInZero() : layout;
  }

  /**
   * Returns where a call's table at its last ex-date may end. Once the payoff's kink is out of
   * sight the value is a line, which needs no panels if the chance before the dividend beats it
   * throughout.
   */
  private double deepEndOfCall(Period period, double straight, double deepest) {
    int last = timeline.periods();
    int p = period.index;
    if (p != last - 2
        || straight >= deepest
        || screening.live[p + 1]
        || live(p)
        || !screening.chanceLive[p]) {
      return deepest;
    }
    Payoff payoff = Payoff.of(timeline, terms);
    Line gain =
        screening.chance[p].minus(
            new Line(-payoff.amount() * payoff.strike(), payoff.amount())
                .before(timeline.drop(p + 1)));
    return gain.at(straight) > 0 && gain.at(deepest) > 0 ? straight : deepest;
  }

  /**
   * Returns where the table at an exercise date may end on the deep side. Well inside the next
   * date's exercise region the value is a line, which needs no panels unless the payoff crosses it.
   */
  private double deepEndBeforeChance(Period period, SolvedPeriod next, double deepest) {
    ExerciseRegion later = next.end().exercised();
    int p = period.index;
    if (later.isEmpty()
        || later.isBand()
        || !screening.chanceLive[p + 1]
        || (screening.floored[p] && timeline.drop(p + 1) > 0)) {
      return deepest;
    }
    double drop = timeline.drop(p + 1);
    double variance = next.period().variance();
    double end =
        later.edge(period.sign)
                * Math.exp(period.sign * (reach.extent() * Math.sqrt(variance) + 0.5 * variance))
            + drop;
    Line gain = screening.chance[p].minus(screening.chance[p + 1].before(drop));
    return period.sign * (deepest - end) > 0 && gain.at(end) * gain.at(deepest) > 0 ? end : deepest;
  }

  /**
   * Returns what the table at a date may add to the price's error. Two panels that miss each other
   * by e put up to e / 4v into gamma when they are seen from a variance v, so close to today it is
   * less.
   */
  public double allowedAt(int date, double forThePrice) {
    return isCloseToToday(date)
        ? Math.max(1e-4 * forThePrice, Math.min(forThePrice, 2e-3 * timeline.variance(date)))
        : forThePrice;
  }

  /** Returns whether the stock has moved by under a thirtieth of its deviation at expiry. */
  private boolean isCloseToToday(int date) {
    return timeline.variance(date) < 1e-3 * timeline.totalVariance();
  }

  /** Returns the bend of a value that has no sharper one after a date: that of the payoff. */
  public Bend payoffBend(int date) {
    return new Bend(
        terms.strike() / timeline.growth(timeline.periods()) + unpaid[date + 1],
        Math.max(Points.NO_VARIANCE, timeline.totalVariance() - timeline.variance(date)),
        false);
  }

  /** Returns whether a boundary is solved on the table at the end of a period. */
  private boolean live(int period) {
    return liveVariance(period) > 0;
  }

  /** Returns the variance from the earliest boundary that is solved on a table to that table. */
  private double liveVariance(int period) {
    double variance = 0;
    for (int p = period; p >= 0 && (p == period || passages.after(p) == Passage.CARRY); p--) {
      if (screening.live[p]) {
        variance =
            Math.max(Points.NO_VARIANCE, timeline.variance(period + 1) - timeline.variance(p));
      }
    }
    return variance;
  }
}

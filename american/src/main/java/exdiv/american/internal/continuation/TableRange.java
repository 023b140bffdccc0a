package exdiv.american.internal.continuation;

import exdiv.american.internal.boundary.SolvedPeriod;
import exdiv.american.internal.plan.Period;
import exdiv.american.internal.plan.Reach;
import exdiv.american.internal.plan.Screening;
import exdiv.american.internal.table.TableLayout;
import exdiv.core.ConvergenceException;
import exdiv.core.internal.Terms;
import exdiv.core.internal.Timeline;

/** Chooses the prices over which the value before each date is tabulated. */
public final class TableRange {
  /**
   * The boundary stays inside its limit, so a table can end this many deviations short of the
   * extent.
   */
  private static final double INSIDE_LIMIT = 2;

  /** A call's ex-date level must stay inside its table on the markets that give the Greeks. */
  private static final double ROOM = 1 - 2e-4;

  private final Timeline timeline;
  private final Terms terms;
  private final Reach reach;
  private final Screening screening;

  // From a date to expiry: the extremes of the deflated strike, and the sum of the drops.
  private final double[] lowestStrike;
  private final double[] highestStrike;
  private final double[] unpaid;

  /** The sum of the periods' deviations up to a date. */
  private final double[] chained;

  public TableRange(Timeline timeline, Terms terms, Reach reach, Screening screening) {
    this.timeline = timeline;
    this.terms = terms;
    this.reach = reach;
    this.screening = screening;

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
    for (int date = 1; date <= last; date++) {
      chained[date] =
          chained[date - 1] + Math.sqrt(timeline.variance(date) - timeline.variance(date - 1));
    }
  }

  /**
   * Lays out the table at the end of a period.
   *
   * @param next the solution of the period after it
   * @param carriesAll whether all of the later value passes through the table, and not just what
   *     the period's exercise decisions need
   * @param lowestValid the lowest X, after the drop, at which the later value can be computed
   * @param held an X up to which a call is not exercised at the date; the strike will do
   */
  public TableLayout layout(
      Period period, SolvedPeriod next, boolean carriesAll, double lowestValid, double held) {
    int p = period.index;
    int date = p + 1;
    double drop = timeline.drop(date);
    double remaining = timeline.totalVariance() - timeline.variance(date);
    double spread = Math.exp(reach.extent() * Math.sqrt(remaining) + 0.5 * remaining);
    // Outside these two the payoff's kink is out of sight, and the value is linear.
    double bendsFrom = lowestStrike[date] / spread + drop;
    double bendsTo = (highestStrike[date] + unpaid[date]) * spread;
    double low = reach.low(p);
    double high = reach.high(p);
    if (carriesAll && p > 0) {
      // Each table reaches past the one before it, whose outer samples would otherwise see its end.
      double nesting =
          Math.exp(
              Math.min(5, reach.extent() * (chained[date] - Math.sqrt(timeline.variance(date)))));
      low = Math.min(low, Math.max(Math.max(low / nesting, bendsFrom), 3 * unpaid[date]));
      high = Math.max(high, Math.min(high * nesting, bendsTo));
    }
    double aroundBoundary =
        Math.exp(
            period.outermostLimit()
                - period.sign * (reach.extent() - INSIDE_LIMIT) * Math.sqrt(period.variance()));
    double boundary = next.edgeAtStart() + drop;
    if (terms.call()) {
      double atStrike = ROOM * period.strikeValue / period.stockValue;
      double needed = screening.live[p] ? Math.min(ROOM * held, aroundBoundary) : ROOM * held;
      if (screening.needsTable(p)) {
        low = carriesAll ? Math.min(low, needed) : needed;
      }
      low = Math.max(low, Math.min(bendsFrom, atStrike));
      if (lowestValid > 0 && low < lowestValid + drop) {
        throw new ConvergenceException(ExpandedValue.TOO_MUCH_PAID);
      }
      high = Math.max(low, boundary < high ? boundary : high);
    } else {
      if (screening.live[p]) {
        high = carriesAll ? Math.max(high, aroundBoundary) : aroundBoundary;
      }
      boolean floored = screening.floored[p] && lowestValid == 0;
      low = Math.max(floored ? drop : Math.max(low, lowestValid + drop), screening.smallest);
      low = !floored && boundary > low ? boundary : low;
      high = Math.max(low, Math.min(high, bendsTo));
    }
    boolean kinked = !Double.isNaN(boundary);
    boolean sharp = kinked || !Double.isNaN(next.kinkAtEnd());
    double feature =
        kinked
            ? boundary
            : drop
                + (sharp
                    ? next.kinkAtEnd()
                    : terms.strike() / timeline.growth(timeline.periods()) + unpaid[date + 1]);
    TableLayout layout =
        TableLayout.around(
            low,
            high,
            feature,
            kinked,
            Math.sqrt(sharp ? next.period().variance() : remaining),
            lowestValid + drop);
    if (!terms.call() && low == screening.smallest) {
      layout = layout.anchoredAtZero();
    }
    // The stock may well be beyond such an end, where a fitted line would magnify any noise.
    return (terms.call() ? low <= bendsFrom : high >= bendsTo) ? layout.endingInZero() : layout;
  }
}

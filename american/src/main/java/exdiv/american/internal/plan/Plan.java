package exdiv.american.internal.plan;

import exdiv.core.internal.ErrorBudget;
import exdiv.core.internal.Terms;
import exdiv.core.internal.Timeline;

/**
 * What is settled about an option before its boundary is solved.
 *
 * @param timeline the market
 * @param terms the option
 * @param periods the timeline's periods
 * @param reach where errors matter
 * @param screening where exercise is possible
 * @param tolerance the error allowed, in units of spot
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Plan(
    Timeline timeline,
    Terms terms,
    Period[] periods,
    Reach reach,
    Screening screening,
    double tolerance) {

  /** Cuts an option's life into periods, and screens them. */
  public static Plan of(Timeline timeline, Terms terms, Reach reach, double tolerance) {
    Period[] periods = new Period[timeline.periods()];
    for (int p = 0; p < periods.length; p++) {
      periods[p] = new Period(timeline, terms, p, tolerance);
    }
    return new Plan(
        timeline,
        terms,
        periods,
        reach,
        new Screening(timeline, terms, periods, reach, tolerance),
        tolerance);
  }

  /** Returns the same plan with less of the tolerance left to spend. */
  public Plan after(double spent) {
    return new Plan(timeline, terms, periods, reach, screening, tolerance - spent);
  }

  /** Returns the index of the period that ends at expiry. */
  public int last() {
    return periods.length - 1;
  }

  /** Returns what the table at one date may add to the price's error. */
  public double allowedPerTable() {
    return ErrorBudget.TABLES * tolerance / Math.sqrt(Math.max(1, last()));
  }
}

package exdiv.american.internal.plan;

import exdiv.american.internal.boundary.SharedBoundary;
import exdiv.core.internal.Terms;
import exdiv.core.internal.Timeline;
import org.jspecify.annotations.Nullable;

/**
 * What is settled about an option before its boundary is solved.
 *
 * @param timeline the market
 * @param terms the option
 * @param periods the timeline's periods
 * @param reach where errors matter
 * @param screening where exercise is possible
 * @param tolerance the error allowed, in units of spot
 * @param forGreeks whether the Greeks will be asked for
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Plan(
    Timeline timeline,
    Terms terms,
    Period[] periods,
    Reach reach,
    Screening screening,
    double tolerance,
    @Nullable SharedBoundary shared,
    boolean forGreeks) {
  public static Plan of(
      Timeline timeline,
      Terms terms,
      Reach reach,
      double tolerance,
      @Nullable SharedBoundary shared,
      boolean forGreeks) {
    Period[] periods = Period.all(timeline, terms);
    return new Plan(
        timeline,
        terms,
        periods,
        reach,
        new Screening(timeline, terms, periods, reach, tolerance),
        tolerance,
        shared,
        forGreeks);
  }

  /** Returns the same decisions on a market with the same dates. */
  public Plan on(Timeline moved) {
    return new Plan(
        moved, terms, Period.all(moved, terms), reach, screening, tolerance, null, false);
  }
}

package exdiv.american.internal.value;

import exdiv.american.internal.plan.Goal;
import exdiv.american.internal.plan.Period;
import exdiv.american.internal.plan.Reach;
import exdiv.american.internal.table.Bend;
import java.util.Optional;

/**
 * What the search for one period's boundary works on.
 *
 * @param period the period
 * @param continuation the value of not exercising, to which the premium is added as it is found
 * @param reach where errors matter
 * @param deep the deepest level that matters
 * @param turn where the value at the period's end turns away from its deep line, if that is known
 * @param shape what the exercise region may look like
 * @param allowed what the boundary may add to the price's error
 * @param goal what the solution is for
 */
public record PeriodProblem(
    Period period,
    ContinuationValue continuation,
    Reach reach,
    double deep,
    Optional<Bend> turn,
    Shape shape,
    double allowed,
    Goal goal) {
  /** What an exercise region may look like. */
  public enum Shape {
    /** Everything on the deep side of one edge. */
    ONE_EDGE,
    /** A negative yield may make exercise begin near the money, away from the deep side. */
    MAYBE_BAND,
    /** The same, and a stock near zero may be exercised apart from that band. */
    MAYBE_BAND_AND_FLOOR
  }

  /** Returns the problem of one edge, on another side or with another continuation value. */
  public PeriodProblem forEdge(Period side, ContinuationValue value, double deepest, double share) {
    return new PeriodProblem(
        side, value, reach, deepest, Optional.empty(), Shape.ONE_EDGE, share * allowed, Goal.PRICE);
  }

  /** Returns the variance over which the sharpest kink has diffused by the period's end. */
  public double smoothed() {
    return turn.isEmpty() || turn.get().kinked() ? 0 : turn.get().variance();
  }
}

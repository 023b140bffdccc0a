package exdiv.american.internal.continuation;

import exdiv.american.internal.boundary.SolvedPeriod;
import exdiv.american.internal.plan.Line;
import exdiv.american.internal.plan.Plan;
import exdiv.american.internal.segment.Workspace;
import exdiv.american.internal.table.Tabulator;
import exdiv.core.internal.ExerciseRegion;
import exdiv.core.internal.Timeline;
import exdiv.core.internal.kernel.Points;
import java.util.Arrays;
import java.util.Optional;

/**
 * Today's value at the spot, where the first period is as brief as the minute before a drop. The
 * stock hardly moves in it, so four samples of the later value take the place of a table.
 *
 * @param value V
 * @param delta its first derivative in the spot
 * @param gamma its second
 * @param exercised whether the holder takes the chance before the drop
 */
public record Eve(double value, double delta, double gamma, boolean exercised) {
  /** Beyond so many of the eve's deviations, a kink adds less than 1e-9 of one. */
  public static final double CLEAR = 6;

  /** Gauss–Hermite's rule errs by the fourth power of this ratio of variances: here by 1e-10. */
  private static final double BRIEF = 0.01;

  // That rule for a standard normal variable: the roots of z⁴ − 6 z² + 3, and their weights.
  private static final double INNER = Math.sqrt(3 - Math.sqrt(6));
  private static final double OUTER = Math.sqrt(3 + Math.sqrt(6));
  private static final double[] NODES = {-OUTER, -INNER, INNER, OUTER};
  private static final double[] WEIGHTS = Arrays.stream(NODES).map(z -> 0.25 / (z * z)).toArray();

  /** Returns whether a plan's first period is that brief, and has no boundary. */
  public static boolean starts(Plan plan) {
    Timeline timeline = plan.timeline();
    return plan.last() > 0
        && timeline.drop(1) > 0
        && timeline.drop(1) < 0.5
        && timeline.variance(1) < BRIEF * plan.periods()[1].variance()
        && !plan.periods()[1].still
        && !plan.screening().live[0]
        && (timeline.isFree(0) || !timeline.hasChance(1));
  }

  /**
   * Returns the value of a plan that {@link #starts} so, unless the stock may meet a kink.
   *
   * @param next the solution of the period after the eve
   * @param later the continuation value at the start of that period
   */
  public static Optional<Eve> of(
      Plan plan, SolvedPeriod next, LaterValue later, Workspace workspace) {
    double drop = plan.timeline().drop(1);
    double reach = CLEAR * Math.sqrt(plan.timeline().variance(1));
    double lowest = Math.exp(-reach) - drop;
    ExerciseRegion region = next.exercise().atStart();
    if (lowest <= Math.max(0.1, later.lowestValid())
        || next.exercise().value() != next.end().continuation()
        || region.contains(lowest) != region.contains(Math.exp(reach) - drop)) {
      return Optional.empty();
    }
    Eve held =
        region.contains(lowest)
            ? ofLine(next.period().payoffAtStart.before(drop), false)
            : sampled(plan, next, later, workspace);
    if (!plan.screening().chanceLive[0]) {
      return Optional.of(held);
    }
    Eve taken = ofLine(plan.screening().chance[0], true);
    double gain = taken.value - held.value;
    return Math.abs(gain) > reach * (Math.abs(taken.delta - held.delta) + reach * held.gamma)
        ? Optional.of(gain > 0 ? taken : held)
        : Optional.empty();
  }

  /**
   * Leaves the samples of a jump in the first points, and returns their weights.
   *
   * @param jump into the period after the eve
   */
  public static double[] sample(Plan plan, Tabulator.Sampler jump, Points points) {
    double variance = plan.timeline().variance(1);
    for (int k = 0; k < NODES.length; k++) {
      points.stock[k] = Math.exp(NODES[k] * Math.sqrt(variance) - 0.5 * variance);
    }
    jump.sample(points, NODES.length);
    return WEIGHTS.clone();
  }

  private static Eve sampled(Plan plan, SolvedPeriod next, LaterValue later, Workspace workspace) {
    Points points = workspace.points;
    double[] weights =
        sample(
            plan,
            new Jump(plan, next, later, Points.Sums.ALL_AT_ONE_TIME, workspace.kernels),
            points);
    double value = 0;
    double delta = 0;
    double gamma = 0;
    for (int k = 0; k < weights.length; k++) {
      // The derivatives are in the log of the price after the drop.
      double leverage = 1 + plan.timeline().drop(1) / points.stock[k];
      value += weights[k] * points.value[k];
      delta += weights[k] * leverage * points.slope[k];
      gamma += weights[k] * leverage * leverage * (points.curvature[k] - points.slope[k]);
    }
    return new Eve(value, delta, gamma, false);
  }

  private static Eve ofLine(Line line, boolean exercised) {
    return new Eve(line.at(1), line.slope(), 0, exercised);
  }
}

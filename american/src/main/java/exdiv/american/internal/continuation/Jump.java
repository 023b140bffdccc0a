package exdiv.american.internal.continuation;

import exdiv.american.internal.boundary.SolvedPeriod;
import exdiv.american.internal.kernel.LognormalKernels;
import exdiv.american.internal.plan.Line;
import exdiv.american.internal.plan.Plan;
import exdiv.american.internal.table.KeptSamples;
import exdiv.american.internal.table.Tabulator;
import exdiv.american.internal.value.StockFunction;
import exdiv.core.internal.ExerciseRegion;
import exdiv.core.internal.kernel.Points;

/**
 * The jump condition: the value before a date at X is the value after it at max(X − drop, 0). A
 * sample leaves the points at that lower price, and any derivatives are the continuation value's
 * there.
 *
 * @param plan the option
 * @param next the period that starts at the date
 * @param later the continuation value at the start of that period
 * @param wanted the sums to set, at points of one time
 * @param kernels the thread's kernels
 */
public record Jump(
    Plan plan, SolvedPeriod next, StockFunction later, Points.Sums wanted, LognormalKernels kernels)
    implements Tabulator.Sampler {
  /** Stands for a stock at zero, which has no logarithm. */
  public static final double RUINED = 1e-14;

  /** Returns the jump into a period of a restarted sweep, with its derivatives and a memory. */
  public static KeptSamples forGreeks(Plan plan, SolvedPeriod next, LognormalKernels kernels) {
    return new KeptSamples(
        new Jump(plan, next, next.exercise().value(), Points.Sums.ALL_AT_ONE_TIME, kernels));
  }

  @Override
  public void sample(Points points, int count) {
    double drop = plan.timeline().drop(next.period().index);
    double[] stock = points.stock;
    for (int i = 0; i < count; i++) {
      stock[i] = stock[i] - drop < RUINED ? RUINED : stock[i] - drop;
    }
    later.sample(points, count, next.period().variance(), wanted, kernels);
    if (plan.terms().american() && plan.timeline().isFree(next.period().index)) {
      exercise(next.exercise().atStart(), next.period().payoffAtStart, points, count);
    }
  }

  private static void exercise(ExerciseRegion region, Line line, Points points, int count) {
    for (int i = 0; i < count; i++) {
      double payoff = line.at(points.stock[i]);
      if (payoff > points.value[i] || region.contains(points.stock[i])) {
        points.value[i] = payoff;
      }
    }
  }
}

package exdiv.american.internal.continuation;

import exdiv.american.internal.boundary.SolvedPeriod;
import exdiv.american.internal.table.Tabulator;
import exdiv.core.internal.ExerciseRegion;
import exdiv.core.internal.Terms;
import exdiv.core.internal.kernel.Kernels;
import exdiv.core.internal.kernel.Points;

/**
 * The jump condition: the value before a date at X is the value after it at max(X − drop, 0).
 *
 * @param next the period that starts at the date
 * @param terms the option
 * @param later the continuation value at the start of that period
 * @param drop what X falls by
 * @param kernels the thread's kernels
 */
public record Jump(SolvedPeriod next, Terms terms, LaterValue later, double drop, Kernels kernels)
    implements Tabulator.Sampler {
  /** Stands for a stock at zero, which has no logarithm. */
  public static final double RUINED = 1e-14;

  @Override
  public void sample(Points points, int count) {
    ExerciseRegion exercised = next.exercise().atStart();
    double variance = next.period().variance();
    double[] after = new double[count];
    int held = 0;
    for (int i = 0; i < count; i++) {
      after[i] = Math.max(points.stock[i] - drop, RUINED);
      if (!exercised.contains(after[i])) {
        points.remaining[held] = variance;
        points.stock[held++] = after[i];
      }
    }
    if (held > 0) {
      points.placeByStock(held, kernels);
      points.wanted = Points.Sums.VALUE;
      try {
        later.evaluate(points);
      } finally {
        points.wanted = Points.Sums.ALL;
      }
    }
    for (int i = count - 1; i >= 0; i--) {
      double payoff = next.period().payoffAtStart.at(after[i]);
      double value = exercised.contains(after[i]) ? payoff : points.value[--held];
      points.value[i] = terms.american() && payoff > value ? payoff : value;
    }
  }
}

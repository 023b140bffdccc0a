package exdiv.american.internal;

import exdiv.core.internal.kernel.Kernels;
import exdiv.core.internal.kernel.Points;

/** The jump condition: the value before a date at X is the value after it at max(X − drop, 0). */
record Jump(SolvedPeriod next, LaterValue later, double drop, Kernels kernels)
    implements Tabulator.Sampler {
  /** Stands for a stock at zero, which has no logarithm. */
  private static final double RUINED = 1e-14;

  @Override
  public void sample(Points points, int count) {
    boolean allExercised = true;
    for (int i = 0; i < count; i++) {
      points.stock[i] = Math.max(points.stock[i] - drop, RUINED);
      points.remaining[i] = next.period().variance();
      allExercised &= next.exercisesAtStart(points.stock[i]);
    }
    if (!allExercised) {
      points.placeByStock(count, kernels);
      later.evaluate(points);
    }
    for (int i = 0; i < count; i++) {
      points.value[i] = next.valueAtStart(points.stock[i], points.value[i]);
    }
  }
}

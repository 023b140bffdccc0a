package exdiv.american.internal.continuation;

import exdiv.american.internal.boundary.SolvedPeriod;
import exdiv.american.internal.kernel.LognormalKernels;
import exdiv.american.internal.table.Tabulator;
import exdiv.core.internal.kernel.Points;

/** The jump condition: the value before a date at X is the value after it at max(X − drop, 0). */
public record Jump(SolvedPeriod next, LaterValue later, double drop, LognormalKernels kernels)
    implements Tabulator.Sampler {
  /** Stands for a stock at zero, which has no logarithm. */
  private static final double RUINED = 1e-14;

  @Override
  public void sample(Points points, int count) {
    double[] after = new double[count];
    int held = 0;
    for (int i = 0; i < count; i++) {
      after[i] = Math.max(points.stock[i] - drop, RUINED);
      if (!next.exercisesAtStart(after[i])) {
        points.remaining[held] = next.period().variance();
        points.stock[held++] = after[i];
      }
    }
    if (held > 0) {
      points.placeByStock(held, kernels);
      later.evaluate(points);
    }
    for (int i = count - 1; i >= 0; i--) {
      points.value[i] =
          next.valueAtStart(after[i], next.exercisesAtStart(after[i]) ? 0 : points.value[--held]);
    }
  }
}

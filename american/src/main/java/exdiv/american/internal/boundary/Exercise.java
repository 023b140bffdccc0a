package exdiv.american.internal.boundary;

import exdiv.american.internal.plan.Period;
import exdiv.american.internal.segment.BoundaryStart;
import exdiv.american.internal.value.ContinuationValue;
import exdiv.american.internal.value.StockFunction;
import exdiv.core.internal.ExerciseRegion;
import java.util.List;

/**
 * Who exercises in a period, and what that leaves at its start.
 *
 * @param windows the boundary, if it has one edge
 * @param atStart the X at which the holder exercises just after the period's first date
 * @param age the τ since the boundary there was last singular
 * @param value the continuation value, with the premium
 * @param error what the boundary adds to the price's error
 */
public record Exercise(
    List<Window> windows, ExerciseRegion atStart, double age, StockFunction value, double error) {
  /** Returns a period without a boundary, whose holder may yet exercise at its very start. */
  public static Exercise withoutBoundary(ExerciseRegion atStart, StockFunction value) {
    return new Exercise(List.of(), atStart, 0, value, 0);
  }

  public static Exercise of(
      Period period, List<Window> windows, ContinuationValue value, double error) {
    if (windows.isEmpty() || !windows.get(windows.size() - 1).last().reachesStartOf(period)) {
      return new Exercise(windows, ExerciseRegion.NONE, 0, value, error);
    }
    BoundaryStart next = windows.get(windows.size() - 1).last().next();
    return new Exercise(
        windows,
        ExerciseRegion.beyond(period.sign, Math.exp(next.level())),
        next.age(),
        value,
        error);
  }
}

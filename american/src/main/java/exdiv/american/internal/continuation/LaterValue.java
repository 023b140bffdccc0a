package exdiv.american.internal.continuation;

import exdiv.american.internal.boundary.ContinuationValue;
import exdiv.american.internal.boundary.SolvedPeriod;
import exdiv.american.internal.table.ValueTable;
import exdiv.core.internal.kernel.Points;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The continuation value from the start of the last period solved: what one period hands the next.
 */
public interface LaterValue {
  /** Returns whether all of the value has to be tabulated at the end of a period. */
  boolean restartsAfter(int period);

  /** Returns the lowest X at which the value can be computed; 0 if there is no such limit. */
  double lowestValid();

  /**
   * Takes in a period that has been solved.
   *
   * @param continuation null if nobody exercises in the period and it needed no table
   * @param table the value at its end, if that was tabulated
   */
  void add(
      SolvedPeriod solved, @Nullable ContinuationValue continuation, @Nullable ValueTable table);

  /** Returns what carrying the value from period to period has added to the price's error. */
  double error();

  /** Sets the value at each point. */
  void evaluate(Points points);

  /** Sets the value and its two derivatives at the spot, as the first point. */
  void evaluateSpot(Points points, boolean withDerivatives);

  /** Makes the spot the only point. */
  static void placeSpot(Points points, double variance) {
    Arrays.fill(points.logStock, 0);
    Arrays.fill(points.stock, 1);
    Arrays.fill(points.remaining, variance);
    points.count = 1;
  }
}

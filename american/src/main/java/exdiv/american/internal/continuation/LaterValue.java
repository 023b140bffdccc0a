package exdiv.american.internal.continuation;

import exdiv.american.internal.boundary.SolvedPeriod;
import exdiv.american.internal.value.StockFunction;

/**
 * The continuation value at the start of the last period solved: what one period hands the next.
 */
public interface LaterValue extends StockFunction {
  /** Takes in a period that has been solved. */
  void add(SolvedPeriod solved);

  /** Returns the lowest X at which the value can be computed; 0 if there is no such limit. */
  double lowestValid();

  /** Returns what carrying the value from period to period has added to the price's error. */
  double error();
}

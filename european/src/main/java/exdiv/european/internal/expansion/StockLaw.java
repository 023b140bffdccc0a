package exdiv.european.internal.expansion;

import exdiv.core.internal.kernel.Claims;
import exdiv.core.internal.kernel.Points;

/** The distribution function and partial expectation of the stock at a later time. */
public interface StockLaw {
  /**
   * Adds cash · P(X beyond level) + stock · E[X; X beyond level] for each claim to each point's
   * value.
   *
   * @param from the date at which the points lie, just after its dividend
   * @param period the period in which the claims lie
   */
  void addValue(int from, int period, Claims claims, Points points);
}

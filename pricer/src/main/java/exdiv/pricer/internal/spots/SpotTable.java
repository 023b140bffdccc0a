package exdiv.pricer.internal.spots;

import exdiv.american.internal.kernel.PiecewisePolynomial;
import exdiv.core.Method;

/**
 * An option's value and its derivatives in the spot, as functions of ln(spot / unit), for a stock
 * at the unit.
 *
 * @param unit the spot in the middle of the range, in currency
 * @param value in units of it
 * @param delta its first derivative
 * @param gamma its second
 * @param error the estimate of the value's error, in currency
 * @param method what produced the samples
 */
public record SpotTable(
    double unit,
    PiecewisePolynomial value,
    PiecewisePolynomial delta,
    PiecewisePolynomial gamma,
    double error,
    Method method) {
  /** Returns the value in currency at a spot within the range. */
  public double price(double spot) {
    double level = Math.log(spot / unit);
    return unit * value.value(value.panelAt(level), level);
  }
}

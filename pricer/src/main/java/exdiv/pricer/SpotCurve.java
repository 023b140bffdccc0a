package exdiv.pricer;

import exdiv.american.internal.kernel.PiecewisePolynomial;
import exdiv.core.ExerciseStyle;
import exdiv.core.InvalidInputException;
import exdiv.core.Method;
import exdiv.core.Option;
import exdiv.pricer.internal.spots.SpotTable;
import java.io.Serializable;

/**
 * One option's price, delta and gamma at any spot in a range, with its cash dividends fixed. It is
 * immutable, threads can share it, and reading it allocates nothing.
 */
public final class SpotCurve implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Option option;
  private final double lowest;
  private final double highest;

  // Functions of ln(spot / unit), for an option on a stock at the unit.
  private final double unit;
  private final PiecewisePolynomial value;
  private final PiecewisePolynomial delta;
  private final PiecewisePolynomial gamma;

  private final double error;
  private final Method method;

  SpotCurve(Option option, double lowest, double highest, SpotTable table) {
    this.option = option;
    this.lowest = lowest;
    this.highest = highest;
    unit = table.unit();
    value = table.value();
    delta = table.delta();
    gamma = table.gamma();
    error = table.error();
    method = table.method();
  }

  /** Returns the lowest spot of the range. */
  public double lowest() {
    return lowest;
  }

  /** Returns the highest spot of the range. */
  public double highest() {
    return highest;
  }

  /**
   * Returns the option's value, in the currency of the spot.
   *
   * @throws InvalidInputException if the spot is outside the range
   */
  public double price(double spot) {
    double floor = option.style() == ExerciseStyle.AMERICAN ? option.intrinsicValue(spot) : 0;
    return Math.max(floor, unit * read(value, spot));
  }

  /**
   * Returns the price's derivative in the spot.
   *
   * @throws InvalidInputException if the spot is outside the range
   */
  public double delta(double spot) {
    return read(delta, spot);
  }

  /**
   * Returns delta's derivative in the spot, which jumps at the exercise boundary.
   *
   * @throws InvalidInputException if the spot is outside the range
   */
  public double gamma(double spot) {
    return read(gamma, spot) / unit;
  }

  /**
   * Returns what is meant to be at or above the price's error at every spot, in currency. For a
   * European formula that was asked for by name, it is the distance from that formula.
   */
  public double errorEstimate() {
    return error;
  }

  /** Returns what produced the prices. */
  public Method method() {
    return method;
  }

  private double read(PiecewisePolynomial function, double spot) {
    if (!(spot >= lowest && spot <= highest)) {
      throw new InvalidInputException(
          "spot", spot, "must be within the range that was solved, " + lowest + " to " + highest);
    }
    double level = Math.log(spot / unit);
    return function.value(function.panelAt(level), level);
  }
}

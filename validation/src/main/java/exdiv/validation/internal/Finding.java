package exdiv.validation.internal;

import exdiv.core.Method;

/**
 * One line of an experiment's report. A number that does not apply is NaN.
 *
 * @param experiment its name
 * @param where the case within it
 * @param method what was measured
 * @param price what that gave
 * @param error less the reference, in currency
 * @param volatilityError the same in points of Black volatility
 * @param paperPrice what the paper prints
 * @param paperVolatilityError likewise
 * @param met false if a printed number was not reproduced, or a suite failed
 * @param note anything else
 */
public record Finding(
    String experiment,
    String where,
    Method method,
    double price,
    double error,
    double volatilityError,
    double paperPrice,
    double paperVolatilityError,
    boolean met,
    String note) {
  /** Returns a measurement for which the paper prints no number. */
  static Finding measured(
      String experiment,
      String where,
      Method method,
      double price,
      double error,
      double volatilityError,
      String note) {
    return new Finding(
        experiment,
        where,
        method,
        price,
        error,
        volatilityError,
        Double.NaN,
        Double.NaN,
        true,
        note);
  }
}

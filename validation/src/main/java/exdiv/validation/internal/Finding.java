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
 * @param met false if a printed number was not reproduced, an error passed its budget, or a suite
 *     failed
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
  /**
   * Returns a measurement for which the paper prints no number, held to its budget in budgets.csv.
   *
   * <p>A formula's error against the reference is a property of the formula, so the budget is half
   * again that error, in points of volatility. Where the paper states a bound it is that, and where
   * a method is as exact as the reference, what their tolerances allow.
   */
  static Finding measured(
      String experiment,
      String where,
      Method method,
      double price,
      double error,
      double volatilityError,
      String note) {
    double budget =
        Suite.rows("budgets").stream()
            .filter(row -> method.toString().equals(row.get("method")))
            .mapToDouble(row -> Double.parseDouble(row.getOrDefault(experiment, "0")))
            .findFirst()
            .orElse(0);
    boolean met = Math.abs(volatilityError) <= budget;
    return new Finding(
        experiment,
        where,
        method,
        price,
        error,
        volatilityError,
        Double.NaN,
        Double.NaN,
        met,
        (met ? "within" : "above")
            + " its budget of "
            + budget
            + " points"
            + (note.isEmpty() ? "" : "; " + note));
  }

  /** Returns a line whose figures are all in its note. */
  static Finding verdict(String experiment, String where, boolean met, String note) {
    return new Finding(
        experiment,
        where,
        Method.AUTO,
        Double.NaN,
        Double.NaN,
        Double.NaN,
        Double.NaN,
        Double.NaN,
        met,
        note);
  }
}

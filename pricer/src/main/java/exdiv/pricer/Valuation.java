package exdiv.pricer;

import exdiv.core.ConvergenceException;
import exdiv.core.Greeks;
import exdiv.core.Method;
import exdiv.core.Outcome;
import exdiv.core.Price;
import exdiv.core.Status;
import exdiv.core.internal.Sensitivities;
import exdiv.core.internal.Solution;
import exdiv.core.internal.Terms;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;

/**
 * What a method made of an option, in units of spot.
 *
 * @param value the price
 * @param error its estimate; NaN for a named European formula
 * @param method what produced it
 * @param accurate whether it meets what the method promises
 * @param sensitivities computes the Greeks, on the thread that computed the price
 */
record Valuation(
    double value,
    double error,
    Method method,
    boolean accurate,
    Supplier<Sensitivities> sensitivities) {
  /** Returns a solver's result, with an error of the model itself on top of the solver's. */
  static Valuation of(
      Solution solution, Method method, Terms terms, double modelError, double tolerance) {
    double floor = terms.american() ? Math.max(0, terms.sign() * (1 - terms.strike())) : 0;
    // Rounding matters only for prices that dwarf the spot.
    double error = solution.error() + modelError + 1e-15 * Math.abs(solution.value());
    return new Valuation(
        Math.max(floor, solution.value()),
        error,
        method,
        error <= tolerance && Double.isFinite(solution.value()),
        solution::sensitivities);
  }

  /** Returns the result of an outcome that is ok, and throws for any other. */
  static <T> T exact(Outcome<T> outcome) {
    if (outcome.status() != Status.OK) {
      throw new ConvergenceException(outcome.message());
    }
    return outcome.result().orElseThrow();
  }

  Outcome<Price> outcome(double spot) {
    if (!Double.isFinite(value * spot)
        || Double.isInfinite(error * spot)
        || (Double.isNaN(error) && !accurate)) {
      throw new ConvergenceException(
          method + " overflows: the forward, discount factor or strike is too extreme");
    }
    return with(new Price(value * spot, estimate(spot), method));
  }

  Outcome<Greeks> greeks(double spot) {
    return outcome(spot)
        .map(
            price -> {
              Greeks greeks = sensitivities.get().toGreeks(price, spot);
              if (!Double.isFinite(
                  greeks.delta()
                      + greeks.gamma()
                      + greeks.vega()
                      + greeks.theta()
                      + greeks.rho()
                      + greeks.yieldRho()
                      + greeks.dividendDelta())) {
                throw new ConvergenceException(
                    method + " gives a price of " + price.value() + ", but its Greeks overflow");
              }
              return greeks;
            });
  }

  OptionalDouble estimate(double spot) {
    return Double.isNaN(error) ? OptionalDouble.empty() : OptionalDouble.of(error * spot);
  }

  /** Returns an outcome that has this valuation's status. */
  <T> Outcome<T> with(T result) {
    return accurate
        ? new Outcome<>(Status.OK, Optional.of(result), "")
        : new Outcome<>(
            Status.INEXACT,
            Optional.of(result),
            String.format(
                Locale.ROOT,
                "the tolerance could not be shown: %s estimates an error of %.1e of spot",
                method,
                error));
  }
}

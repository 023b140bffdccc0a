package exdiv.pricer.internal.engine;

import exdiv.core.ConvergenceException;
import exdiv.core.Greeks;
import exdiv.core.Method;
import exdiv.core.Outcome;
import exdiv.core.Price;
import exdiv.core.Status;
import exdiv.core.internal.Sensitivities;
import exdiv.core.internal.Solution;
import exdiv.core.internal.Terms;
import exdiv.core.internal.Timeline;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;

/**
 * What a method made of an option, in units of spot.
 *
 * @param value the price
 * @param error its estimate; empty for a named European formula
 * @param method what produced it
 * @param accurate whether it meets what the method promises
 * @param sensitivities computes the Greeks, on the thread that computed the price
 */
public record Valuation(
    double value,
    OptionalDouble error,
    Method method,
    boolean accurate,
    Supplier<Sensitivities> sensitivities) {

  /** Returns a solver's result, with an error of the model itself on top of the solver's. */
  public static Valuation of(
      Solution solution,
      Method method,
      Timeline timeline,
      Terms terms,
      double modelError,
      double tolerance) {
    double floor =
        terms.american() && timeline.isExercisable(0)
            ? Math.max(0, terms.sign() * (1 - terms.strike()))
            : 0;
    // Rounding matters only for prices that dwarf the spot.
    double error = solution.error() + modelError + 1e-15 * Math.abs(solution.value());
    return new Valuation(
        Math.max(floor, solution.value()),
        OptionalDouble.of(error),
        method,
        error <= tolerance && Double.isFinite(solution.value()),
        solution::sensitivities);
  }

  /** Returns the estimate, or 0 if the method has none. */
  public double errorOrZero() {
    return error.orElse(0);
  }

  /** Returns the valuation with a larger estimate and the same status. */
  Valuation plusError(double more) {
    return new Valuation(
        value, OptionalDouble.of(errorOrZero() + more), method, accurate, sensitivities);
  }

  /** Returns the valuation as a looser tolerance judges it. */
  public Valuation judgedBy(double tolerance) {
    return new Valuation(
        value, error, method, accurate || errorOrZero() <= tolerance, sensitivities);
  }

  public Outcome<Price> outcome(double spot) {
    if (!Double.isFinite(value * spot) || !Double.isFinite(errorOrZero() * spot)) {
      throw new ConvergenceException(
          method + " overflows: the forward, discount factor or strike is too extreme");
    }
    return with(new Price(value * spot, estimate(spot), method));
  }

  public Outcome<Greeks> greeks(double spot) {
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

  public OptionalDouble estimate(double spot) {
    return error.isPresent() ? OptionalDouble.of(error.getAsDouble() * spot) : error;
  }

  /** Returns an outcome that has this valuation's status. */
  public <T> Outcome<T> with(T result) {
    return accurate ? Outcome.ok(result) : inexact(result, method, errorOrZero());
  }

  public static <T> Outcome<T> inexact(T result, Method method, double error) {
    return new Outcome<>(
        Status.INEXACT,
        Optional.of(result),
        String.format(
            Locale.ROOT,
            "the tolerance could not be shown: %s estimates an error of %.1e of spot",
            method,
            error));
  }
}

package exdiv.core.internal;

import exdiv.core.Greeks;
import exdiv.core.Price;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;

/**
 * The Greeks of an option whose spot is 1.
 *
 * @param delta first derivative in the spot
 * @param gamma second derivative in the spot
 * @param theta per year that passes
 * @param toShift the derivative along each shift of the market
 * @param toCash the derivative in the cash that is paid at a date, which must have some
 */
public record Sensitivities(
    double delta,
    double gamma,
    double theta,
    ToDoubleFunction<Bump> toShift,
    IntToDoubleFunction toCash) {
  /** Returns the Greeks of an option that is exercised now. */
  public static Sensitivities exercised(Terms terms) {
    return new Sensitivities(terms.sign(), 0, 0, shift -> 0, date -> 0);
  }

  /** Returns whether these are the Greeks of an option that is exercised now. */
  public boolean isExercised(Terms terms) {
    return terms.american() && delta == terms.sign() && gamma == 0 && theta == 0;
  }

  /** Returns these Greeks with another derivative along one bump. */
  public Sensitivities with(Bump replaced, DoubleSupplier derivative) {
    return new Sensitivities(
        delta,
        gamma,
        theta,
        bump -> bump == replaced ? derivative.getAsDouble() : toShift.applyAsDouble(bump),
        toCash);
  }

  /** Returns the Greeks in currency, on a stock that is at {@code spot}. */
  public Greeks toGreeks(Price price, double spot) {
    return new Greeks(
        price,
        delta,
        gamma / spot,
        spot * toShift.applyAsDouble(Bump.VOLATILITY),
        spot * theta,
        spot * toShift.applyAsDouble(Bump.RATE),
        spot * toShift.applyAsDouble(Bump.YIELD),
        spot * toShift.applyAsDouble(Bump.CASH));
  }
}

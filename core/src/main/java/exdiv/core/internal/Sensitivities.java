package exdiv.core.internal;

import exdiv.core.Greeks;
import exdiv.core.Price;
import java.util.function.ToDoubleFunction;

/**
 * The Greeks of an option whose spot is 1.
 *
 * @param delta first derivative in the spot
 * @param gamma second derivative in the spot
 * @param theta per year that passes
 * @param toShift the derivative along each shift of the market
 */
public record Sensitivities(
    double delta, double gamma, double theta, ToDoubleFunction<Shift> toShift) {
  /** Returns the Greeks in currency, on a stock that is at {@code spot}. */
  public Greeks toGreeks(Price price, double spot) {
    return new Greeks(
        price,
        delta,
        gamma / spot,
        spot * toShift.applyAsDouble(Shift.VOLATILITY),
        spot * theta,
        spot * toShift.applyAsDouble(Shift.RATE),
        spot * toShift.applyAsDouble(Shift.YIELD),
        spot * toShift.applyAsDouble(Shift.CASH));
  }
}

package exdiv.pricer.internal.shared;

import exdiv.core.internal.Bump;
import exdiv.core.internal.Sensitivities;
import exdiv.core.internal.Terms;
import exdiv.core.internal.Timeline;
import exdiv.pricer.internal.engine.Valuation;

/**
 * The model's solution at one strike and volatility, in units of spot.
 *
 * @param timeline the market at that volatility
 * @param terms the option
 * @param valuation its price
 * @param greeks its Greeks
 * @param own the reading that the volatility would have if the yardstick were the model
 * @param reading that of the price
 */
record Sample(
    Timeline timeline,
    Terms terms,
    Valuation valuation,
    Sensitivities greeks,
    double own,
    double reading) {
  double toShift(Bump bump) {
    return greeks.toShift().applyAsDouble(bump);
  }

  /** The price grows in proportion when the spot, the strike and the cash dividends all do. */
  double perStrike() {
    return (valuation.value() - greeks.delta() - toShift(Bump.CASH)) / terms.strike();
  }
}

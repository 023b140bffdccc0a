package exdiv.pricer.internal.implied;

import exdiv.pricer.internal.engine.Valuation;
import java.util.OptionalDouble;

/**
 * A price that the search for a volatility has found.
 *
 * @param volatility where
 * @param valuation the price
 * @param proxy the volatility that the proxy reads from it
 * @param rough whether it is outside the tolerance, and only serves to get close
 */
record Trial(double volatility, Valuation valuation, OptionalDouble proxy, boolean rough) {
  double gap(double target) {
    return Math.abs(valuation.value() - target);
  }

  /** Returns how far from a target the true price may be. */
  double reach(double target) {
    return gap(target) + (rough ? valuation.errorOrZero() : 0);
  }
}

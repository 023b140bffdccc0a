package exdiv.pricer.internal.shared;

import exdiv.pricer.internal.engine.Valuation;

/** What a patch says of one target. */
sealed interface Interpolated {
  /** Returns the volatility that gives its price. */
  double volatility();

  /** A volatility that a search may start from. */
  record Guess(double volatility) implements Interpolated {}

  /** One that is within the tolerance. */
  record Volatility(double volatility) implements Interpolated {}

  /**
   * One that is, with its Greeks.
   *
   * @param volatility of the target's price
   * @param valuation of the option there
   * @param premium what early exercise adds to it, in units of spot
   */
  record WithGreeks(double volatility, Valuation valuation, double premium)
      implements Interpolated {}
}

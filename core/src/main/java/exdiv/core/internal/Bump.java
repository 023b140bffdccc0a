package exdiv.core.internal;

/** A change of the market that a Greek measures. */
public enum Bump {
  /** All term volatilities, in parallel. */
  VOLATILITY,
  /** All interest rates, in parallel. */
  RATE,
  /** The yield, in parallel. */
  YIELD,
  /** All cash dividends, in proportion. */
  CASH
}

package exdiv.pricer.internal.shared;

/**
 * A price whose volatility is sought, in units of spot.
 *
 * @param strike of its option
 * @param price the quote
 * @param need what is asked besides the volatility
 */
public record Target(double strike, double price, Need need) {
  /** What is asked of a target. */
  public enum Need {
    VOLATILITY,
    GREEKS
  }
}

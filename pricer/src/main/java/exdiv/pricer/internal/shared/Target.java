package exdiv.pricer.internal.shared;

/**
 * A price whose volatility is sought, in units of spot.
 *
 * @param strike of its option
 * @param price the quote
 * @param floor the option's value without any variance
 * @param need what is asked besides the volatility
 */
public record Target(double strike, double price, double floor, Need need) {
  /** What is asked of a target. */
  public enum Need {
    VOLATILITY,
    GREEKS
  }
}

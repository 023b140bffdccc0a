package exdiv.pricer.internal.shared;

public record Target(double strike, double price, Need need) {
  /** What is asked of a target. */
  public enum Need {
    VOLATILITY,
    GREEKS
  }
}

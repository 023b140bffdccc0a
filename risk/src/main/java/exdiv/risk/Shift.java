package exdiv.risk;

import exdiv.core.InvalidInputException;

/**
 * A move of one stock's market.
 *
 * @param spot relative: −0.1 is a fall of 10%. Cash dividends stay as they are
 * @param volatility added to every term volatility: 0.05 is five points
 */
public record Shift(double spot, double volatility) {
  /** No move. */
  public static final Shift NONE = new Shift(0, 0);

  /** Checks the parts. */
  public Shift {
    if (!(spot > -1 && spot <= 100)) {
      throw new InvalidInputException(
          "spot shift",
          spot,
          spot > 0
              ? "must be at most 10,000%"
              : "makes the spot zero or negative; it must be above -100%");
    }
    if (!(Math.abs(volatility) <= 10)) {
      throw new InvalidInputException(
          "volatility shift", volatility, "must be from -1,000% to 1,000%");
    }
    // A negative zero would be a shift of its own.
    spot += 0.0;
    volatility += 0.0;
  }

  /** Returns a move of the spot alone. */
  public static Shift ofSpot(double size) {
    return new Shift(size, 0);
  }

  /** Returns a move of the volatility alone. */
  public static Shift ofVolatility(double size) {
    return new Shift(0, size);
  }
}

package exdiv.core;

import java.io.Serializable;

/**
 * An instant, such as an earnings release, at which the stock takes a lognormal step of mean one.
 *
 * <p>It counts for an option when 0 &lt; time ≤ expiry, and comes before a dividend of the same
 * instant. The market's volatility, and an implied one, are net of events.
 *
 * @param time in years from the valuation date
 * @param move the standard deviation of the step's logarithm (0.05 is 5%), from 0 to 10
 */
public record VolatilityEvent(double time, double move) implements Serializable {
  private static final double MAX_MOVE = 10;

  /**
   * Checks the event.
   *
   * @throws InvalidInputException if a value is out of range
   */
  public VolatilityEvent {
    if (!Double.isFinite(time)) {
      throw new InvalidInputException("events", time, "an event must have a finite time");
    }
    if (!(move >= 0 && move <= MAX_MOVE)) {
      throw new InvalidInputException(
          "events", move, "a move must not be negative, or above 1000%");
    }
  }
}

package exdiv.core;

import exdiv.core.internal.Limits;
import java.io.Serializable;

/**
 * A drop of the stock at an ex-date, from S to max(S (1 − proportion) − cash, 0).
 *
 * <p>It counts for an option when 0 &lt; time ≤ expiry. Dividends on one date apply in order of
 * rising cash amount.
 *
 * @param time the ex-date, in years from the valuation date
 * @param cash per share, in the currency of the spot; not negative
 * @param proportion the fraction of the stock paid out (0.012 is 1.2%), from 0 to below 1
 */
public record Dividend(double time, double cash, double proportion) implements Serializable {
  /**
   * Checks the dividend.
   *
   * @throws InvalidInputException if a value is out of range
   */
  public Dividend {
    if (!Double.isFinite(time)) {
      throw new InvalidInputException("dividends", time, "an ex-date must be a finite time");
    }
    Limits.dividend(cash, proportion);
  }

  /** Returns a dividend of a fixed {@code amount} per share, {@code time} years from now. */
  public static Dividend cash(double time, double amount) {
    return new Dividend(time, amount, 0);
  }

  /** Returns a dividend of a {@code fraction} of the stock, {@code time} years from now. */
  public static Dividend proportional(double time, double fraction) {
    return new Dividend(time, 0, fraction);
  }
}

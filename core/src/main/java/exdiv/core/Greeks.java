package exdiv.core;

import java.io.Serializable;

/**
 * A price and its derivatives, for one option held long.
 *
 * @param price the price that the derivatives belong to
 * @param delta per unit of spot
 * @param gamma the change of delta per unit of spot
 * @param vega per 1.00 (100 points) of parallel shift in the term volatilities
 * @param theta per year that passes, with expiry and ex-dates fixed in the calendar
 * @param rho per 1.00 of parallel shift in the interest rates
 * @param yieldRho per 1.00 of parallel shift in the yield
 * @param dividendDelta per 1.00 of relative change in all cash dividends
 */
public record Greeks(
    Price price,
    double delta,
    double gamma,
    double vega,
    double theta,
    double rho,
    double yieldRho,
    double dividendDelta)
    implements Serializable {
  /**
   * Returns the Greeks of an option on a forward or a future, from those of a market whose spot is
   * the forward and whose yield is the rate. The forward is held as the rate moves, and has no
   * yield or dividends.
   */
  public Greeks onForward() {
    return new Greeks(price, delta, gamma, vega, theta, rho + yieldRho, 0, 0);
  }
}

package exdiv.surface;

import exdiv.calendar.StockMarket;
import exdiv.core.Status;
import java.util.Optional;

/**
 * How a surface fits one expiry of one stock.
 *
 * @param stock the market of its quotes
 * @param expiry in years
 * @param smile empty if nothing could be fitted, or the contracts expire now
 * @param quotes how many contracts have a bid and an ask
 * @param inside how many of those have their fair price from bid to ask
 * @param status how the fit went
 * @param message what was outvoted or taken from the neighbours, or the cause of the status
 */
public record ExpiryFit(
    StockMarket stock,
    double expiry,
    Optional<Summary> smile,
    int quotes,
    int inside,
    Status status,
    String message) {
  /**
   * A smile in a few numbers.
   *
   * @param forward in currency, net of dividends
   * @param impliedYield the flat borrow cost
   * @param atTheMoney the volatility at the forward
   * @param put25 that of the put whose forward delta is −0.25 in Black's formula
   * @param call25 that of the call with 0.25
   */
  public record Summary(
      double forward, double impliedYield, double atTheMoney, double put25, double call25) {}
}

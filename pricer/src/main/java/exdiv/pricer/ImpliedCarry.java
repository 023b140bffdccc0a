package exdiv.pricer;

import exdiv.core.Market;
import java.io.Serializable;

/**
 * All that a chain's calls and puts say of the stock's forwards.
 *
 * @param dividends the dividends, and any borrow costs
 * @param spot the stock's price that they go with, in currency: the market's own, unless the quotes
 *     show it to be stale
 */
public record ImpliedCarry(ImpliedDividends dividends, double spot) implements Serializable {
  /**
   * Returns a market with these dividends and this spot, and with the yield of an expiry if one was
   * fitted for it.
   */
  public Market applyTo(Market market, double expiry) {
    return dividends.applyTo(market.toBuilder().spot(spot).build(), expiry);
  }
}

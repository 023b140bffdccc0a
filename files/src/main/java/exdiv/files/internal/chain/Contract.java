package exdiv.files.internal.chain;

import exdiv.core.Market;
import exdiv.core.Option;

/** One contract of a chain. */
public sealed interface Contract {
  /** Returns its symbol, or its number. */
  String id();

  /**
   * A contract that could be read.
   *
   * @param id its symbol, or its number
   * @param line where it stands in its file
   * @param option its terms
   * @param bid 0 if there is none
   * @param ask likewise
   * @param spot the stock's price
   * @param setting the rest of its market
   */
  record Quoted(
      String id, long line, Option option, double bid, double ask, double spot, Setting setting)
      implements Contract {
    /** Returns the market, without a volatility. */
    public Market market() {
      return setting.market().toBuilder().spot(spot).build();
    }
  }

  /**
   * A contract that could not.
   *
   * @param id its symbol, or its number
   * @param message the line, the column, the value and the cause
   */
  record Unreadable(String id, String message) implements Contract {}
}

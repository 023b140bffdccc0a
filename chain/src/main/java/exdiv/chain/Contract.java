package exdiv.chain;

import exdiv.calendar.StockMarket;
import exdiv.core.Option;
import exdiv.pricer.Quote;

/** One contract of a chain. */
public sealed interface Contract {
  /** Returns its symbol, or its number. */
  String id();

  /**
   * A contract with its quote.
   *
   * @param id its symbol, or its number
   * @param line where it stands in its file; 0 if it is in none
   * @param quote its terms, bid and ask
   * @param stock the market that it was quoted on, which needs no volatility. Only quotes on equal
   *     markets are compared with each other.
   */
  record Quoted(String id, long line, Quote quote, StockMarket stock) implements Contract {
    /** Returns its terms. */
    public Option option() {
      return quote.option();
    }
  }

  /**
   * A contract that could not be read.
   *
   * @param id its symbol, or its number
   * @param message the line, the column, the value and the cause
   */
  record Unreadable(String id, String message) implements Contract {}
}

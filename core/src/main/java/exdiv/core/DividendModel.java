package exdiv.core;

/** What a cash dividend does to the stock's dynamics. */
public enum DividendModel {
  /** The stock itself is lognormal between ex-dates, and drops at each. */
  SPOT,
  /**
   * The lognormal part is the stock less the value of its cash dividends up to the option's expiry,
   * discounted at the rate less the yield. Exercise pays on the whole stock.
   */
  ESCROWED
}

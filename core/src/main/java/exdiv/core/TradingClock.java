package exdiv.core;

/** The clock of an exchange, which knows when its sessions close. */
public interface TradingClock extends MarketClock {
  /** Returns the times of the closes from now, inclusive, up to a time; in years, and rising. */
  double[] closes(double until);
}

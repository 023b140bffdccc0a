package exdiv.pricer;

import exdiv.core.InvalidInputException;
import exdiv.core.Option;
import exdiv.core.internal.Limits;
import java.io.Serializable;
import java.util.Objects;

/**
 * A contract's bid and ask, in the currency of the spot. Zero stands for no quote.
 *
 * @param option the contract
 * @param bid not negative
 * @param ask not negative
 */
public record Quote(Option option, double bid, double ask) implements Serializable {
  /**
   * Checks the quote.
   *
   * @throws InvalidInputException if a price is negative or not finite
   */
  public Quote {
    Objects.requireNonNull(option, "option");
    Limits.price("bid", bid);
    Limits.price("ask", ask);
  }

  /** Returns the average of bid and ask. */
  public double mid() {
    return 0.5 * (bid + ask);
  }

  /** Returns whether there is a bid, and an ask that is not below it. */
  public boolean isTwoSided() {
    return bid > 0 && ask >= bid;
  }
}

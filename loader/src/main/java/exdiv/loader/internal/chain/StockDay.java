package exdiv.loader.internal.chain;

import exdiv.chain.Contract;
import exdiv.core.internal.support.Quoting;
import java.time.LocalDate;
import java.util.Optional;

/**
 * One stock on one day.
 *
 * @param underlying its name; empty if the chain has none
 * @param day empty if the chain has no dates
 */
record StockDay(String underlying, Optional<LocalDate> day) {
  static StockDay of(Contract.Quoted contract) {
    return new StockDay(contract.stock().underlying(), contract.stock().dayCount().today());
  }

  @Override
  public String toString() {
    return (underlying.isEmpty() ? "the stock" : Quoting.quote(underlying))
        + day.map(date -> " on " + date).orElse("");
  }
}

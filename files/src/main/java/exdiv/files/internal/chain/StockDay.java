package exdiv.files.internal.chain;

import exdiv.files.internal.text.BadInput;
import java.time.LocalDate;
import java.util.Optional;

/**
 * One stock on one day.
 *
 * @param underlying its name; empty if the chain has none
 * @param day empty if the chain has no dates
 */
public record StockDay(String underlying, Optional<LocalDate> day) {
  @Override
  public String toString() {
    return (underlying.isEmpty() ? "the stock" : BadInput.quote(underlying))
        + day.map(date -> " on " + date).orElse("");
  }
}

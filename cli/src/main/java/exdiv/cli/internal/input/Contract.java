package exdiv.cli.internal.input;

import exdiv.core.Market;
import exdiv.pricer.Quote;
import java.time.LocalDate;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One contract of a chain. */
public sealed interface Contract {
  /** Returns its symbol, or its number. */
  String id();

  /**
   * A contract that could be read.
   *
   * @param id its symbol, or its number
   * @param line where it stands in its file
   * @param quote the contract and its bid and ask
   * @param market with a volatility of zero
   * @param valuationDate null if the chain has no dates
   */
  record Quoted(String id, long line, Quote quote, Market market, @Nullable LocalDate valuationDate)
      implements Contract {
    /** Returns the expiry as a date if there is a valuation date, and it falls on a whole day. */
    public Optional<LocalDate> expiryDate() {
      double days = quote.option().expiry() * 365;
      return Math.abs(days - Math.rint(days)) < 1e-6
          ? Optional.ofNullable(valuationDate).map(date -> date.plusDays(Math.round(days)))
          : Optional.empty();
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

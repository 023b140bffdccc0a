package exdiv.calendar;

import exdiv.core.Dividend;
import exdiv.core.Market;
import exdiv.core.internal.support.Quoting;
import java.io.Serializable;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One stock's market at one instant, with the names and the dates behind it.
 *
 * @param underlying the stock's name; empty if it has none
 * @param dayCount turns dates into the market's years, and back
 * @param market as the pricer takes it
 * @param declared the dates and the declared amount of each of the market's dividends that has any
 */
public record StockMarket(
    String underlying, DayCount dayCount, Market market, Map<Dividend, DatedDividend> declared)
    implements Serializable {
  /** Copies the dividends. */
  public StockMarket {
    declared = Map.copyOf(declared);
  }

  /** Returns a stock's market that is given in years. */
  public static StockMarket undated(String underlying, Market market) {
    return new StockMarket(underlying, DayCount.undated(), market, Map.of());
  }

  /** Returns the same stock at the same instant on another market, which has the same dividends. */
  public StockMarket with(Market other) {
    return new StockMarket(underlying, dayCount, other, declared);
  }

  /** Returns a dividend's drop per 1.00 that is declared: below 1 if it is paid later. */
  public double dropPerCash(Dividend dividend) {
    DatedDividend dated = declared.get(dividend);
    return dated == null
        ? 1
        : dayCount
            .dividend(new DatedDividend(dated.exDate(), 1, 0, dated.payDate()), market.rate())
            .cash();
  }

  /** Returns the stock and the day in words, for a message. */
  public String describe() {
    return (underlying.isEmpty() ? "the stock" : Quoting.quote(underlying))
        + dayCount.today().map(day -> " on " + day).orElse("");
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof StockMarket stock
            && underlying.equals(stock.underlying)
            && dayCount.equals(stock.dayCount)
            && market.equals(stock.market)
            && declared.equals(stock.declared));
  }

  /** A chain groups its contracts by this, so it leaves the long lists out. */
  @Override
  public int hashCode() {
    return 31 * (31 * underlying.hashCode() + dayCount.hashCode()) + Double.hashCode(market.spot());
  }
}

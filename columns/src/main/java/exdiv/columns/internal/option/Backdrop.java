package exdiv.columns.internal.option;

import exdiv.calendar.internal.Tickers;
import exdiv.surface.FittedMarket;
import java.util.List;
import java.util.Optional;

/**
 * What stands behind all rows of a run, besides the settings.
 *
 * @param calendars those that a row may name
 * @param markets fitted markets, which give whatever a row and the settings leave out
 */
public record Backdrop(Calendars calendars, List<FittedMarket> markets) {
  /** The built-in calendars, and no market. */
  public static final Backdrop STANDARD = new Backdrop(Calendars.STANDARD, List.of());

  /** Returns whether there is any fitted market. */
  public boolean hasMarkets() {
    return !markets.isEmpty();
  }

  /**
   * Returns the market of a stock, whose name may be empty if there is only one. A market without a
   * name serves any stock.
   */
  public Optional<FittedMarket> marketOf(String underlying) {
    if (markets.size() == 1
        && (underlying.isEmpty() || markets.get(0).stock().underlying().isEmpty())) {
      return Optional.of(markets.get(0));
    }
    String key = markets.isEmpty() ? "" : Tickers.key(underlying);
    return markets.stream()
        .filter(market -> Tickers.key(market.stock().underlying()).equals(key))
        .findFirst();
  }
}

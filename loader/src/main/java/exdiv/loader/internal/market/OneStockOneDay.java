package exdiv.loader.internal.market;

import exdiv.calendar.internal.Tickers;
import exdiv.columns.internal.option.Payment;
import exdiv.columns.internal.row.Column;
import exdiv.columns.internal.row.Settings;
import exdiv.core.internal.support.Quoting;
import exdiv.loader.internal.source.Refusal;
import java.time.LocalDate;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Refuses a setting or a file that has one value, where the rows are of several stocks or days. It
 * belongs to one thread.
 */
public final class OneStockOneDay {
  private final MarketData data;
  private final String table;
  private @Nullable String firstStock;
  private @Nullable LocalDate firstDay;

  /**
   * Starts with no row.
   *
   * @param table what the rows make up: a chain or a book
   */
  public OneStockOneDay(MarketData data, String table) {
    this.data = data;
    this.table = table;
  }

  /** Takes in a row's stock, whose name may be empty, and its own day. */
  public void see(String underlying, Optional<LocalDate> day) {
    Settings settings = data.settings();
    String stock = firstStock == null || firstStock.isEmpty() ? underlying : firstStock;
    firstStock = stock;
    firstDay = firstDay == null ? day.orElse(null) : firstDay;
    if (!underlying.isEmpty()
        && !underlying.equals(stock)
        && !Tickers.key(underlying).equals(Tickers.key(stock))) {
      Supplier<String> several =
          () ->
              " for all rows, but the "
                  + table
                  + " has several stocks, such as "
                  + Quoting.quote(stock)
                  + " and "
                  + Quoting.quote(underlying)
                  + "; ";
      refuseIf(
          settings.has(Column.SPOT),
          "`spot` gives one price",
          several,
          "give `spots=FILE`, with underlying,date,spot");
      refuseIf(
          data.spots().filter(file -> !file.namesStocks()).isPresent(),
          "`spots` gives one stock's prices",
          several,
          "add an 'underlying' column to that file");
      refuseIf(
          settings.has(Column.DIVIDENDS)
              || data.dividends()
                  .filter(file -> !file.namesStocks() && !file.of("").isEmpty())
                  .isPresent(),
          "`dividends` gives one schedule",
          several,
          "add an 'underlying' column to the dividend file");
      refuseIf(
          settings.has(Column.EVENTS),
          "`events` gives one schedule",
          several,
          "add an 'events' column to the " + table);
      refuseIf(
          data.backdrop().markets().stream()
              .anyMatch(market -> market.stock().underlying().isEmpty()),
          "`market` gives one stock's market, which has no name,",
          several,
          "fit it to a chain with an 'underlying' column");
    }
    if (day.isPresent() && !day.get().equals(firstDay)) {
      Supplier<String> several =
          () ->
              " for all rows, but the "
                  + table
                  + " has several days, such as "
                  + firstDay
                  + " and "
                  + day.get()
                  + "; ";
      refuseIf(
          settings.has(Column.VALUATION_DATE),
          "`valuation_date` gives one date",
          several,
          "leave it out, and each row has its own");
      refuseIf(
          settings.has(Column.SPOT),
          "`spot` gives one price",
          several,
          "give `spots=FILE`, with underlying,date,spot");
      refuseIf(
          data.spots().filter(file -> !file.namesDays()).isPresent(),
          "`spots` gives one day's prices",
          several,
          "add a 'date' column to that file");
      refuseIf(
          data.dividends()
              .filter(
                  file ->
                      MarketData.refusing("", () -> file.of(underlying)).stream()
                          .anyMatch(Payment.InYears.class::isInstance))
              .isPresent(),
          "`dividends` gives its ex-dates in years from one day",
          several,
          "write them as dates");
    }
  }

  private static void refuseIf(
      boolean fault, String given, Supplier<String> several, String wayOut) {
    if (fault) {
      throw new Refusal(given + several.get() + wayOut);
    }
  }
}

package exdiv.files.internal.chain;

import exdiv.core.Curve;
import exdiv.core.Dividend;
import exdiv.core.InvalidInputException;
import exdiv.core.Market;
import exdiv.files.internal.market.DividendFile;
import exdiv.files.internal.market.DividendProjection;
import exdiv.files.internal.market.Fields;
import exdiv.files.internal.market.Payment;
import exdiv.files.internal.market.Tickers;
import exdiv.files.internal.market.TimeScale;
import exdiv.files.internal.table.Column;
import exdiv.files.internal.table.Row;
import exdiv.files.internal.text.BadInput;
import exdiv.files.internal.text.Moment;
import exdiv.files.internal.text.Notices;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Makes each row's {@link Setting}, and refuses a flag that would serve for several stocks or days.
 */
final class Settings {
  /** A history that is sorted by day or by stock goes back to no more settings than this. */
  private static final int REMEMBERED = 10_000;

  private static final List<Column> PER_ROW =
      List.of(
          Column.VALUATION_DATE,
          Column.RATE,
          Column.YIELD,
          Column.BORROW,
          Column.DIVIDENDS,
          Column.EVENTS,
          Column.CALENDAR,
          Column.TRADING_SHARE);

  private final MarketData data;
  private final Notices notices;
  private final Map<List<Object>, Setting> known = new HashMap<>();
  private @Nullable String firstStock;
  private @Nullable LocalDate firstDay;

  Settings(MarketData data) {
    this.data = data;
    notices = data.flags().settings.notices();
  }

  /**
   * Returns the setting of a row.
   *
   * @param titled the time that the file's titles give
   * @param timeOfDay that of quotes whose date has none
   */
  Setting of(Row row, String underlying, Optional<Moment> titled, String timeOfDay) {
    List<Object> key = new ArrayList<>(List.of(underlying, titled));
    for (Column column : PER_ROW) {
      key.add(row.cell(column));
    }
    Setting setting = known.get(key);
    if (setting == null) {
      Optional<Moment> own = row.cell(Column.VALUATION_DATE).isEmpty() ? titled : ownDate(row);
      requireOwnData(underlying, own.map(Moment::date));
      if (known.size() == REMEMBERED) {
        known.clear();
      }
      setting = make(row, underlying, own, timeOfDay);
      known.put(key, setting);
    }
    return setting;
  }

  /** Starts on another file, whose cells may be in other units. */
  void forget() {
    known.clear();
  }

  /** A date that the flag overrides may be in any form. */
  private Optional<Moment> ownDate(Row row) {
    try {
      return Optional.of(
          row.own(Column.VALUATION_DATE, (text, notation, unit) -> notation.moment(text)));
    } catch (BadInput e) {
      if (data.gives(Column.VALUATION_DATE)) {
        return Optional.empty();
      }
      throw e;
    }
  }

  private Setting make(Row row, String underlying, Optional<Moment> own, String timeOfDay) {
    boolean timed =
        !timeOfDay.isEmpty()
            && row.hasSome(Column.CALENDAR)
            && !data.gives(Column.VALUATION_DATE)
            && own.filter(date -> !date.hasTime()).isPresent();
    Fields fields =
        timed
            ? Fields.at(row, data.calendars(), new Moment(own.orElseThrow().date(), timeOfDay))
            : new Fields(row, data.calendars(), () -> own);
    TimeScale scale = fields.scale();
    StockDay stockDay = new StockDay(underlying, fields.valuation().map(Moment::date));
    Curve rate =
        data.rates().isEmpty()
            ? fields.rate()
            : scale.curve(
                located(
                    row,
                    () ->
                        data.rates()
                            .get()
                            .on(
                                stockDay
                                    .day()
                                    .orElseThrow(
                                        () ->
                                            new BadInput(
                                                "--rates needs the date of the quotes")))));
    List<Payment> payments =
        data.dividends().isPresent()
            ? payments(data.dividends().get(), stockDay)
            : fields.payments();
    List<Dividend> dividends =
        data.dividends().isEmpty()
            ? fields.dividends(rate)
            : refusing(
                "--dividends: ",
                () -> payments.stream().map(payment -> payment.on(scale, rate)).toList());
    Market market =
        located(
                row,
                () ->
                    Market.builder()
                        .clock(scale.clock())
                        .spot(1)
                        .rate(rate)
                        .dividends(dividends)
                        .build())
            .toBuilder()
            .yield(fields.yieldRate())
            .events(fields.events())
            .build();
    return new Setting(stockDay, scale, market, payments);
  }

  /** Returns a stock's dividends after a day. */
  private List<Payment> payments(DividendFile file, StockDay stockDay) {
    List<Payment> history = refusing("", () -> file.of(stockDay.underlying(), stockDay.day()));
    String stock =
        stockDay.underlying().isEmpty() ? "the stock" : BadInput.quote(stockDay.underlying());
    List<Payment> all = new ArrayList<>(history);
    if (data.projected() == MarketData.History.CONTINUES) {
      LocalDate today =
          stockDay
              .day()
              .orElseThrow(
                  () ->
                      new Refusal(
                          "--project-dividends needs the date of the quotes; give --valuation-date"));
      Optional<DividendProjection> projection =
          DividendProjection.of(history).filter(found -> !found.isStaleOn(today));
      projection.ifPresent(
          found -> found.until(today).forEach(dividend -> all.add(new Payment.Dated(dividend))));
      notices.add(
          projection
              .map(found -> "projected for " + stock + ": " + found.describe())
              .orElse(
                  "nothing is projected for "
                      + stock
                      + ": the dividend file has no regular cycle that reaches the quotes' date"));
    }
    // A few days back, since a calendar may take a weekend's quotes back to before an ex-date.
    all.removeIf(
        payment ->
            payment instanceof Payment.Dated dated
                && stockDay
                    .day()
                    .filter(day -> dated.dividend().exDate().isBefore(day.minusDays(10)))
                    .isPresent());
    boolean anyToCome =
        all.stream()
            .anyMatch(
                payment ->
                    payment instanceof Payment.Dated dated
                        ? stockDay.day().map(dated.dividend().exDate()::isAfter).orElse(true)
                        : ((Payment.InYears) payment).dividend().time() > 0);
    if (!anyToCome) {
      notices.add(
          "the dividend file has nothing for "
              + stock
              + " after the valuation date, so it is priced without dividends"
              + (history.isEmpty() || data.projected() == MarketData.History.CONTINUES
                  ? ""
                  : "; --project-dividends continues a history"));
    }
    if (file.isSplitAdjusted()) {
      notices.add(
          "if the dividend file is Yahoo's, its amounts are adjusted for later splits, and quotes from before a split need those that were paid");
    }
    return all;
  }

  private void requireOwnData(String underlying, Optional<LocalDate> day) {
    firstStock = firstStock == null || firstStock.isEmpty() ? underlying : firstStock;
    firstDay = firstDay == null ? day.orElse(null) : firstDay;
    if (!underlying.isEmpty() && !Tickers.key(underlying).equals(Tickers.key(firstStock))) {
      String several =
          " for all rows, but the chain has several stocks, such as "
              + BadInput.quote(firstStock)
              + " and "
              + BadInput.quote(underlying)
              + "; ";
      refuseIf(
          data.flags().has(Column.SPOT),
          "--spot gives one price" + several + "give --spots FILE, with underlying,date,spot");
      refuseIf(
          data.spots().filter(file -> !file.namesStocks()).isPresent(),
          "--spots gives one stock's prices" + several + "add an 'underlying' column to that file");
      refuseIf(
          data.dividends()
              .filter(file -> !file.namesStocks() && !file.of("").isEmpty())
              .isPresent(),
          "--dividends gives one schedule"
              + several
              + "add an 'underlying' column to the dividend file");
      refuseIf(
          data.flags().has(Column.EVENTS),
          "--events gives one schedule" + several + "add an 'events' column to the chain");
    }
    if (day.isPresent() && !day.get().equals(firstDay)) {
      String several =
          " for all rows, but the chain has several days, such as "
              + firstDay
              + " and "
              + day.get()
              + "; ";
      refuseIf(
          data.flags().has(Column.VALUATION_DATE),
          "--valuation-date gives one date" + several + "leave it out, and each row has its own");
      refuseIf(
          data.flags().has(Column.SPOT),
          "--spot gives one price" + several + "give --spots FILE, with underlying,date,spot");
      refuseIf(
          data.spots().filter(file -> !file.namesDays()).isPresent(),
          "--spots gives one day's prices" + several + "add a 'date' column to that file");
      refuseIf(
          data.dividends()
              .filter(
                  file ->
                      refusing("", () -> file.of(underlying)).stream()
                          .anyMatch(Payment.InYears.class::isInstance))
              .isPresent(),
          "--dividends gives its ex-dates in years from one day" + several + "write them as dates");
    }
  }

  private static void refuseIf(boolean fault, String message) {
    if (fault) {
      throw new Refusal(message);
    }
  }

  private static <T> T refusing(String prefix, Supplier<T> step) {
    try {
      return step.get();
    } catch (BadInput | InvalidInputException e) {
      throw new Refusal(prefix + e.getMessage());
    }
  }

  /** Gives a fault that is in no cell the row's line. */
  static <T> T located(Row row, Supplier<T> step) {
    try {
      return step.get();
    } catch (BadInput | InvalidInputException e) {
      throw new BadInput(row.locate(String.valueOf(e.getMessage())));
    }
  }
}

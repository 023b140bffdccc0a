package exdiv.loader.internal.chain;

import exdiv.calendar.ExchangeTime;
import exdiv.calendar.StockMarket;
import exdiv.columns.internal.option.Calendars;
import exdiv.columns.internal.option.Payment;
import exdiv.columns.internal.option.RowMarket;
import exdiv.columns.internal.option.TimeScale;
import exdiv.columns.internal.row.Column;
import exdiv.columns.internal.row.Row;
import exdiv.columns.internal.text.BadInput;
import exdiv.columns.internal.text.Moment;
import exdiv.columns.internal.text.Value;
import exdiv.core.Curve;
import exdiv.core.Market;
import exdiv.loader.internal.market.MarketData;
import exdiv.loader.internal.market.OneStockOneDay;
import java.time.DayOfWeek;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Makes the market of each row of a chain. Rows that say the same share one. It belongs to one
 * thread.
 */
final class StockMarkets {
  /** A history that is sorted by day or by stock goes back to no more markets than this. */
  private static final int REMEMBERED = 10_000;

  /** The columns of a market that a row may have, besides its stock, date and spot. */
  static final List<Column> MARKET =
      List.of(
          Column.RATE,
          Column.YIELD,
          Column.BORROW,
          Column.DIVIDENDS,
          Column.EVENTS,
          Column.CALENDAR,
          Column.TRADING_SHARE,
          Column.EXERCISE_DATES,
          Column.EXERCISE_FROM,
          Column.DIVIDEND_MODEL);

  /** What the contracts of one stock share at one instant. */
  static final class Shared {
    final TimeScale scale;
    private StockMarket last;

    private Shared(TimeScale scale, StockMarket atAnySpot) {
      this.scale = scale;
      last = atAnySpot;
    }

    StockMarket at(double spot) {
      if (last.market().spot() != spot) {
        last = last.with(last.market().toBuilder().spot(spot).build());
      }
      return last;
    }
  }

  private final MarketData data;
  private final OneStockOneDay guard;
  private final Map<List<Object>, Shared> known = new HashMap<>();

  StockMarkets(MarketData data) {
    this.data = data;
    guard = new OneStockOneDay(data, "chain");
  }

  /**
   * Returns what a row shares with others.
   *
   * @param titled the time that the file's titles give
   * @param beforeClose when quotes whose date has no time were taken
   */
  Shared of(Row row, String underlying, Optional<Moment> titled, Duration beforeClose) {
    List<Object> key = new ArrayList<>(MARKET.size() + 2);
    key.add(underlying);
    key.add(row.cell(Column.VALUATION_DATE));
    for (Column column : MARKET) {
      key.add(row.cell(column));
    }
    Shared shared = known.get(key);
    if (shared == null) {
      Optional<Moment> own = row.cell(Column.VALUATION_DATE).isEmpty() ? titled : ownDate(row);
      guard.see(underlying, own.map(Moment::date));
      if (known.size() == REMEMBERED) {
        known.clear();
      }
      shared = make(row, underlying, scale(row, own, beforeClose));
      known.put(key, shared);
    }
    return shared;
  }

  /** Starts on another file, whose cells may be in other units. */
  void forget() {
    known.clear();
  }

  /**
   * Returns a market whose forward to an expiry is a known one: by its yield, or by its spot if no
   * yield accrues or the spot is not known.
   */
  static StockMarket withForward(StockMarket stock, double expiry, double forward) {
    Market market = stock.market().toBuilder().dividends().build();
    double years = market.clock().interestYears(expiry);
    Market moved =
        years > 0 && market.spot() != forward
            ? market.toBuilder()
                .yield(
                    Math.log(market.toBuilder().yield(0).build().forward(expiry) / forward) / years)
                .build()
            : market.toBuilder().spot(market.spot() * forward / market.forward(expiry)).build();
    return new StockMarket(stock.underlying(), stock.dayCount(), moved, Map.of());
  }

  /** A date that the setting overrides may be in any form. */
  private Optional<Moment> ownDate(Row row) {
    try {
      return Optional.of(row.own(Column.VALUATION_DATE, Value::moment));
    } catch (BadInput e) {
      if (data.gives(Column.VALUATION_DATE)) {
        return Optional.empty();
      }
      throw e;
    }
  }

  private TimeScale scale(Row row, Optional<Moment> own, Duration beforeClose) {
    Calendars calendars = data.backdrop().calendars();
    Optional<Moment> valuation =
        data.gives(Column.VALUATION_DATE) ? TimeScale.valuationOf(row) : own;
    TimeScale scale = TimeScale.of(row, calendars, () -> valuation, Optional.empty());
    if (!(scale.clock() instanceof ExchangeTime time)) {
      valuation
          .map(now -> now.date().getDayOfWeek())
          .filter(day -> day == DayOfWeek.SATURDAY || day == DayOfWeek.SUNDAY)
          .ifPresent(
              day ->
                  row.notices()
                      .needsCalendar("the quotes are dated on a weekend, and so are Friday's"));
      return scale;
    }
    return beforeClose.isZero()
            || data.gives(Column.VALUATION_DATE)
            || valuation.orElseThrow().hasTime()
        ? scale
        : TimeScale.of(
            row,
            calendars,
            () -> Optional.of(Moment.of(time.instant(0).minus(beforeClose))),
            Optional.empty());
  }

  private Shared make(Row row, String underlying, TimeScale scale) {
    RowMarket own = new RowMarket(row, scale);
    Curve rate = data.rate(row, scale).orElseGet(own::rate);
    Payment.Drops drops;
    if (data.dividends().isPresent()) {
      List<Payment> payments = data.payments(underlying, scale.valuation().map(Moment::date));
      drops = MarketData.refusing("`dividends`: ", () -> Payment.Drops.of(payments, scale, rate));
    } else {
      drops = own.dividends(rate);
    }
    Market.Builder market =
        row.located(
            () ->
                Market.builder()
                    .clock(scale.clock())
                    .spot(1)
                    .rate(rate)
                    .dividends(drops.dividends()));
    return new Shared(
        scale,
        new StockMarket(
            underlying,
            scale.dayCount(),
            own.addTerms(market.yield(own.yieldRate())).build(),
            drops.declared()));
  }
}

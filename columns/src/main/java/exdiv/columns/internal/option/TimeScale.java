package exdiv.columns.internal.option;

import exdiv.calendar.DatedDividend;
import exdiv.calendar.DayCount;
import exdiv.calendar.ExchangeCalendar;
import exdiv.calendar.ExchangeTime;
import exdiv.columns.internal.row.Column;
import exdiv.columns.internal.row.Row;
import exdiv.columns.internal.text.BadInput;
import exdiv.columns.internal.text.Digits;
import exdiv.columns.internal.text.Moment;
import exdiv.columns.internal.text.Notices;
import exdiv.columns.internal.text.Value;
import exdiv.core.Curve;
import exdiv.core.Dividend;
import exdiv.core.MarketClock;
import exdiv.core.VolatilityEvent;
import java.time.LocalDate;
import java.time.temporal.Temporal;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Turns a row's dates into years, and tells the user where that loses something. The valuation date
 * is read only if a date needs it. It belongs to one thread.
 */
public final class TimeScale {
  private static final double WEEK = 7.01 / 365;

  private final Supplier<Optional<Moment>> source;
  private final Optional<ExchangeTime> exchange;
  private final Notices notices;
  private @Nullable Start start;

  private record Start(Optional<Moment> valuation, DayCount dayCount) {}

  private TimeScale(
      Supplier<Optional<Moment>> source, Optional<ExchangeTime> exchange, Notices notices) {
    this.source = source;
    this.exchange = exchange;
    this.notices = notices;
  }

  /** Returns the scale of a row, whose valuation date is the setting's or else its own. */
  public static TimeScale of(Row row, Calendars calendars) {
    return of(row, calendars, () -> valuationOf(row), Optional.empty());
  }

  /**
   * Returns the scale of a row at some valuation time.
   *
   * @param usual the calendar and the trading share of a row that names none
   */
  public static TimeScale of(
      Row row,
      Calendars calendars,
      Supplier<Optional<Moment>> valuation,
      Optional<ExchangeTime> usual) {
    Optional<ExchangeCalendar> known = usual.map(ExchangeTime::calendar);
    Optional<ExchangeCalendar> calendar =
        row.optional(
                Column.CALENDAR,
                name ->
                    known
                        .filter(same -> same.toString().equals(name.word()))
                        .map(calendars::amended)
                        .or(() -> calendars.named(name.text())))
            .orElse(
                row.has(Column.CALENDAR) && row.text(Column.CALENDAR).equalsIgnoreCase("none")
                    ? Optional.empty()
                    : known.map(calendars::amended));
    if (calendar.isEmpty()) {
      if (row.hasSome(Column.TRADING_SHARE) || calendars != Calendars.STANDARD) {
        row.notices()
            .add(
                "a trading share, holidays and settlement days are ignored for a row without a calendar; give `calendar`");
      }
      return new TimeScale(valuation, Optional.empty(), row.notices());
    }
    Optional<Moment> given = valuation.get();
    Moment now =
        given.orElseThrow(
            () ->
                row.fault(
                    "a calendar needs dates: `valuation_date` or a valuation_date column, and an expiry that is a date, not years"));
    Supplier<ExchangeTime> start =
        () -> ExchangeTime.of(calendar.get(), onExchange(now, calendar.get(), row.notices()));
    ExchangeTime time =
        row.has(Column.VALUATION_DATE)
            ? row.overridden(Column.VALUATION_DATE, unused -> start.get())
            : row.located(start);
    double share =
        row.optional(Column.TRADING_SHARE, TimeScale::tradingShare)
            .orElse(usual.map(ExchangeTime::tradingShare).orElse(0.0));
    if (share > 0 && share < calendar.get().openShare() - 5e-4) {
      row.notices()
          .add(
              "a trading share below "
                  + Digits.significant(100 * calendar.get().openShare(), 3)
                  + "% makes trading hours quieter than nights; that share is the default, at which all hours are alike");
    }
    return new TimeScale(() -> given, Optional.of(time.withTradingShare(share)), row.notices());
  }

  /** Returns the valuation time that a setting or a cell gives, if either does. */
  public static Optional<Moment> valuationOf(Row row) {
    return row.has(Column.VALUATION_DATE)
        ? Optional.of(row.overridden(Column.VALUATION_DATE, Value::moment))
        : Optional.empty();
  }

  /** Returns whole days from a day that only serves to check a setting's dates. */
  static TimeScale provisional() {
    return new TimeScale(
        () -> Optional.of(Moment.of(LocalDate.EPOCH)), Optional.empty(), new Notices());
  }

  static double tradingShare(Value given) {
    double share = given.fraction();
    if (!(share >= 0 && share <= 1)) {
      throw new BadInput("must be from 0 to 100%, such as 70% or 0.7");
    }
    return share;
  }

  /** Returns the valuation date and time, if there is one. */
  public Optional<Moment> valuation() {
    return start().valuation;
  }

  /** Returns the day count. */
  public DayCount dayCount() {
    return start().dayCount;
  }

  /** Returns the clock of a market on this scale. */
  public MarketClock clock() {
    return exchange.isPresent() ? exchange.get() : MarketClock.elapsed();
  }

  /** Returns the years to an expiry; negative if it is past. */
  public double expiry(Moment when) {
    double years = yearsTo(when);
    if (years == 0 && exchange.isEmpty()) {
      notices.needsCalendar("a contract expires on the valuation date");
    }
    return years;
  }

  /** Returns the years to an expiry that is settled at the open of its day. */
  public double morningExpiry(LocalDate day) {
    if (exchange.isEmpty()) {
      notices.needsCalendar("a contract is settled at the open");
      return expiry(Moment.of(day));
    }
    ExchangeCalendar calendar = exchange.get().calendar();
    return exchange.get().yearsTo(calendar.lastClose(day).toLocalDate().atTime(calendar.opens()));
  }

  /** Reads a time that is given as a date or in years. */
  double time(Value when, String what) {
    return when.momentIfAny()
        .map(this::yearsTo)
        .orElseGet(
            () -> {
              requireYears(what);
              return when.years();
            });
  }

  /** Refuses a time in years, if this scale needs dates. */
  void requireYears(String what) {
    if (exchange.isPresent()) {
      throw new BadInput(
          "with a calendar, "
              + what
              + " must be a date such as 2027-03-15, and not a length of time");
    }
  }

  double pillar(Moment when) {
    return exchange.isPresent() ? exchange.get().yearsToPillar(when.date()) : yearsTo(when);
  }

  /** Returns a curve with its pillars where this scale has them. */
  public Curve onPillars(Curve curve) {
    return exchange.isPresent() ? dayCount().onPillars(curve) : curve;
  }

  Dividend dividend(DatedDividend dividend, Curve rate) {
    if (exchange.isEmpty()) {
      double years = yearsTo(Moment.of(dividend.exDate()));
      if (years > 0 && years < WEEK) {
        notices.needsCalendar("an ex-date is within a week");
      }
      if (years > 0 && dividend.payDate().isAfter(dividend.exDate())) {
        notices.needsCalendar("a pay date was dropped");
      }
    }
    return dayCount().dividend(dividend, rate);
  }

  VolatilityEvent event(Moment when, double move) {
    return exchange.isPresent()
        ? exchange.get().event(when.temporal(), move)
        : new VolatilityEvent(yearsTo(when), move);
  }

  private double yearsTo(Moment when) {
    if (exchange.isPresent()) {
      return exchange.get().yearsTo(onExchange(when, exchange.get().calendar(), notices));
    }
    Moment now =
        valuation()
            .orElseThrow(
                () -> new BadInput("a date needs `valuation_date`, or a valuation_date column"));
    if (now.hasTime() || when.hasTime()) {
      notices.needsCalendar("a time of day was dropped");
    }
    return dayCount().yearsTo(when.date());
  }

  private static Temporal onExchange(Moment when, ExchangeCalendar calendar, Notices notices) {
    Temporal time = when.temporal();
    if (ExchangeTime.movesTime(calendar, time)) {
      notices.add(
          "a time of day was moved or dropped: one outside trading hours goes back to the last close, and one at exactly midnight is read as its date");
    }
    return time;
  }

  private Start start() {
    if (start == null) {
      Optional<Moment> valuation = source.get();
      start =
          new Start(
              valuation,
              exchange
                  .map(DayCount::of)
                  .or(() -> valuation.map(now -> DayCount.wholeDays(now.date())))
                  .orElse(DayCount.undated()));
    }
    return start;
  }
}

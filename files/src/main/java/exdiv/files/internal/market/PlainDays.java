package exdiv.files.internal.market;

import exdiv.calendar.DatedDividend;
import exdiv.core.Curve;
import exdiv.core.Dividend;
import exdiv.core.MarketClock;
import exdiv.core.VolatilityEvent;
import exdiv.files.internal.text.BadInput;
import exdiv.files.internal.text.Moment;
import exdiv.files.internal.text.Notices;
import java.time.LocalDate;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Whole days of Actual/365 from the valuation date, with a notice where that misprices an option.
 *
 * @param valuation gives the valuation date, which is read only if a date needs it
 * @param notices receives the notice
 */
record PlainDays(Supplier<Optional<Moment>> valuation, Notices notices) implements TimeScale {
  private static final double DAYS_A_YEAR = 365;
  private static final double WEEK = 7.01 / DAYS_A_YEAR;

  @Override
  public Optional<LocalDate> today() {
    return valuation.get().map(Moment::date);
  }

  @Override
  public MarketClock clock() {
    return MarketClock.elapsed();
  }

  @Override
  public MarketClock decisionClock() {
    return today()
        .map(day -> MarketClock.elapsedFrom(day.getDayOfWeek()))
        .orElse(MarketClock.elapsed());
  }

  @Override
  public double expiry(Moment when) {
    double years = pillar(when);
    if (years == 0) {
      notices.needsCalendar("a contract expires on the valuation date");
    }
    return years;
  }

  @Override
  public double years(double years, String what) {
    return years;
  }

  @Override
  public double pillar(Moment when) {
    Moment now =
        valuation
            .get()
            .orElseThrow(
                () -> new BadInput("a date needs --valuation-date, or a valuation_date column"));
    if (now.hasTime() || when.hasTime()) {
      notices.needsCalendar("a time of day was dropped");
    }
    return (when.date().toEpochDay() - now.date().toEpochDay()) / DAYS_A_YEAR;
  }

  @Override
  public Curve curve(Curve curve) {
    return curve;
  }

  @Override
  public Dividend dividend(DatedDividend dividend, Curve rate) {
    double years = pillar(Moment.of(dividend.exDate()));
    if (years > 0 && years < WEEK) {
      notices.needsCalendar("an ex-date is within a week");
    }
    if (years > 0 && dividend.payDate().isAfter(dividend.exDate())) {
      notices.needsCalendar("a pay date was dropped");
    }
    return new Dividend(years, dividend.cash(), dividend.proportion());
  }

  @Override
  public VolatilityEvent event(Moment when, double move) {
    return new VolatilityEvent(pillar(when), move);
  }

  @Override
  public Optional<LocalDate> date(double years) {
    double days = years * DAYS_A_YEAR;
    return Math.abs(days - Math.rint(days)) < 1e-6
        ? today().map(day -> day.plusDays(Math.round(days)))
        : Optional.empty();
  }

  @Override
  public Optional<LocalDate> exDate(double years) {
    return date(years);
  }
}

package exdiv.files.internal.market;

import exdiv.calendar.DatedDividend;
import exdiv.calendar.ExchangeTime;
import exdiv.core.Curve;
import exdiv.core.Dividend;
import exdiv.core.MarketClock;
import exdiv.core.VolatilityEvent;
import exdiv.files.internal.text.BadInput;
import exdiv.files.internal.text.Moment;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Optional;

/** The time of an exchange's calendar. */
record ExchangeDays(ExchangeTime clock) implements TimeScale {
  @Override
  public Optional<LocalDate> today() {
    return date(0);
  }

  @Override
  public MarketClock decisionClock() {
    return clock;
  }

  @Override
  public double expiry(Moment when) {
    return clock.yearsTo(when.temporal());
  }

  @Override
  public double years(double years, String what) {
    throw new BadInput(
        "with a calendar, "
            + what
            + " must be a date such as 2027-03-15, and not a length of time");
  }

  @Override
  public double pillar(Moment when) {
    return clock.yearsToPillar(when.date());
  }

  @Override
  public Curve curve(Curve curve) {
    return curve.size() == 1 ? curve : clock.onCloses(curve);
  }

  @Override
  public Dividend dividend(DatedDividend dividend, Curve rate) {
    return clock.dividend(dividend, rate);
  }

  @Override
  public VolatilityEvent event(Moment when, double move) {
    return clock.event(when.temporal(), move);
  }

  @Override
  public Optional<LocalDate> date(double years) {
    return Optional.of(clock.instant(years).toLocalDate());
  }

  @Override
  public Optional<LocalDate> exDate(double years) {
    return date(years).map(clock.calendar()::nextTradingDay);
  }

  @Override
  public Optional<LocalDateTime> localTime(double years) {
    return Optional.of(clock.instant(years).toLocalDateTime());
  }
}

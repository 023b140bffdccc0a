package exdiv.calendar;

import exdiv.core.Curve;
import exdiv.core.Dividend;
import exdiv.core.MarketClock;
import exdiv.core.VolatilityEvent;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.Temporal;
import java.util.Optional;

/** The time of an exchange's calendar. */
record ExchangeDays(ExchangeTime time) implements DayCount {
  @Override
  public MarketClock clock() {
    return time;
  }

  @Override
  public double yearsTo(Temporal when) {
    return time.yearsTo(when);
  }

  @Override
  public double yearsToPillar(LocalDate day) {
    return time.yearsToPillar(day);
  }

  @Override
  public Curve onPillars(Curve curve) {
    return curve.size() == 1 ? curve : time.onCloses(curve);
  }

  @Override
  public Dividend dividend(DatedDividend dividend, Curve rate) {
    return time.dividend(dividend, rate);
  }

  @Override
  public VolatilityEvent event(Temporal when, double move) {
    return time.event(when, move);
  }

  @Override
  public Optional<LocalDate> date(double years) {
    return localTime(years).map(LocalDateTime::toLocalDate);
  }

  @Override
  public Optional<LocalDateTime> localTime(double years) {
    return Optional.of(time.instant(years).toLocalDateTime());
  }
}

package exdiv.calendar;

import exdiv.core.InvalidInputException;
import exdiv.core.MarketClock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.Temporal;
import java.util.Optional;

/** Whole days of Actual/365. */
record WholeDays(LocalDate start) implements DayCount {
  private static final double DAYS_A_YEAR = 365;

  @Override
  public MarketClock decisionClock() {
    return MarketClock.elapsedFrom(start.getDayOfWeek());
  }

  @Override
  public double yearsTo(Temporal when) {
    if (when instanceof Instant) {
      throw new InvalidInputException("date", when, "an instant has no day without a calendar");
    }
    return (LocalDate.from(when).toEpochDay() - start.toEpochDay()) / DAYS_A_YEAR;
  }

  @Override
  public Optional<LocalDate> date(double years) {
    double days = years * DAYS_A_YEAR;
    return Math.abs(days - Math.rint(days)) < 1e-6
        ? Optional.of(start.plusDays(Math.round(days)))
        : Optional.empty();
  }
}

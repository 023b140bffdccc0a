package exdiv.files.internal.market;

import exdiv.calendar.DatedDividend;
import exdiv.core.Curve;
import exdiv.core.Dividend;
import exdiv.core.MarketClock;
import exdiv.core.VolatilityEvent;
import exdiv.files.internal.text.Moment;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Optional;

/** Turns a row's dates into years. */
public interface TimeScale {
  /** Returns the valuation date, if there is one. */
  Optional<LocalDate> today();

  /** Returns the clock of a market on this scale. */
  MarketClock clock();

  /** Returns the same for the exercise decision, whose tomorrow is never on a weekend. */
  MarketClock decisionClock();

  /** Returns the years to an expiry; negative if it is past. */
  double expiry(Moment when);

  /** Returns a time that was given in years, if this scale allows that for what is named. */
  double years(double years, String what);

  /** Returns the years to a curve's pillar. */
  double pillar(Moment when);

  /** Returns a curve with its pillars where this scale has them. */
  Curve curve(Curve curve);

  /** Returns a dividend's drop. */
  Dividend dividend(DatedDividend dividend, Curve rate);

  /** Returns an event. */
  VolatilityEvent event(Moment when, double move);

  /** Returns the day that a time falls on, if this scale has days. */
  Optional<LocalDate> date(double years);

  /** Returns the ex-date of a drop, if this scale has days. */
  Optional<LocalDate> exDate(double years);

  /** Returns the exchange's local time at a time in years, if this scale has hours. */
  default Optional<LocalDateTime> localTime(double years) {
    return Optional.empty();
  }
}

package exdiv.calendar;

import exdiv.core.Curve;
import exdiv.core.Dividend;
import exdiv.core.MarketClock;
import exdiv.core.VolatilityEvent;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.Temporal;
import java.util.Optional;

/** How a market's dates become the years that the pricer takes, and back. It is immutable. */
public sealed interface DayCount extends Serializable permits Undated, WholeDays, ExchangeDays {
  /** Returns the day count of a market that is given in years alone. It refuses every date. */
  static DayCount undated() {
    return Undated.INSTANCE;
  }

  /**
   * Returns whole days of Actual/365 from a valuation date. Times of day and pay dates do not
   * count.
   */
  static DayCount wholeDays(LocalDate today) {
    return new WholeDays(today);
  }

  /** Returns the time of an exchange. */
  static DayCount of(ExchangeTime time) {
    return new ExchangeDays(time);
  }

  /** Returns the valuation date, if there is one. */
  default Optional<LocalDate> today() {
    return date(0);
  }

  /** Returns the clock of a market on this day count. */
  default MarketClock clock() {
    return MarketClock.elapsed();
  }

  /** Returns the same for the exercise decision, whose tomorrow is never on a weekend. */
  default MarketClock decisionClock() {
    return clock();
  }

  /** Returns the years to an expiry or an exercise date; negative if it is past. */
  double yearsTo(Temporal when);

  /** Returns the years to a curve's pillar, for {@link #onPillars}. */
  default double yearsToPillar(LocalDate day) {
    return yearsTo(day);
  }

  /** Returns a curve with its pillars where this day count has them. */
  default Curve onPillars(Curve curve) {
    return curve;
  }

  /** Returns a dividend's drop, on a market with some zero rates of interest. */
  default Dividend dividend(DatedDividend dividend, Curve rate) {
    return new Dividend(yearsTo(dividend.exDate()), dividend.cash(), dividend.proportion());
  }

  /** Returns an event, whose move is a standard deviation. */
  default VolatilityEvent event(Temporal when, double move) {
    return new VolatilityEvent(yearsTo(when), move);
  }

  /** Returns the day that a time falls on, if it falls on one. */
  Optional<LocalDate> date(double years);

  /** Returns the exchange's local time at a time in years, if there is an exchange. */
  default Optional<LocalDateTime> localTime(double years) {
    return Optional.empty();
  }
}

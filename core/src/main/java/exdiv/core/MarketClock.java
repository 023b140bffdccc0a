package exdiv.core;

import java.io.Serializable;
import java.time.DayOfWeek;

/**
 * How much interest and variance accrue as years pass, and when the next trading day is.
 *
 * <p>Times are elapsed years from the valuation instant. The pricer reads a clock at the expiry,
 * the ex-dates, the events and the pillars, and spreads what accrues evenly in between. The module
 * {@code exdiv-calendar} makes clocks from exchange calendars. A clock must be immutable.
 */
public interface MarketClock extends Serializable {
  /** Returns the default: interest and variance accrue at all times, and every day trades. */
  static MarketClock elapsed() {
    return ElapsedClock.DAILY;
  }

  /** Returns the same clock for a day of the week, on which tomorrow is the next weekday. */
  static MarketClock elapsedFrom(DayOfWeek today) {
    return switch (today) {
      case FRIDAY -> new ElapsedClock(3);
      case SATURDAY -> new ElapsedClock(2);
      default -> ElapsedClock.DAILY;
    };
  }

  /** Returns the years of interest and yield up to a time: 0 at 0, and never falling. */
  double interestYears(double time);

  /** Returns the years of variance up to a time: 0 at 0, and never falling. */
  double varianceYears(double time);

  /** Returns the time of the same hour on the next trading day. */
  double tomorrow();

  /**
   * Returns the time of the same hour some calendar days on, whether the exchange is open then or
   * not.
   */
  double daysLater(int days);

  /** Returns the clock that starts at a later time. */
  MarketClock after(double time);
}

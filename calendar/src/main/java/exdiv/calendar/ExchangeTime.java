package exdiv.calendar;

import exdiv.core.Curve;
import exdiv.core.Dividend;
import exdiv.core.InvalidInputException;
import exdiv.core.TradingClock;
import exdiv.core.VolatilityEvent;
import exdiv.core.internal.Forwards;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.time.temporal.Temporal;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Time on an exchange, from one instant on: it turns dates into years, and is the clock on which
 * interest and variance accrue. docs/calendar.md states the rules.
 *
 * <p>A {@link Temporal} may be a {@link LocalDate}, which means that day's close; a {@link
 * LocalDateTime} in the exchange's zone; or an {@link Instant}, with or without an offset or a
 * zone. Exactly midnight, as written or on the exchange, is read as a date. A time outside trading
 * hours goes back to the last close.
 */
public final class ExchangeTime implements TradingClock {
  private static final long serialVersionUID = 1L;
  private static final double YEAR = 365 * 86_400.0;
  private static final int MINUTE = 60;

  /** No option lives longer, so later times need no calendar. */
  private static final double HORIZON = 101;

  private final ExchangeCalendar calendar;
  private final long now;
  private final int year;

  // The clock's years for a year of open time, and of closed time.
  private final double openPace;
  private final double closedPace;

  /**
   * The dividends of the {@link DatedMarket} that holds this time; null in one that was stored
   * without them.
   */
  @SuppressWarnings("serial") // The JDK's immutable maps are serializable.
  private final @Nullable Map<Dividend, DatedDividend> declared;

  private ExchangeTime(ExchangeCalendar calendar, long now, double openPace, double closedPace) {
    this(calendar, now, openPace, closedPace, Map.of());
  }

  private ExchangeTime(
      ExchangeCalendar calendar,
      long now,
      double openPace,
      double closedPace,
      Map<Dividend, DatedDividend> declared) {
    this.declared = declared;
    this.calendar = calendar;
    this.now = now;
    this.openPace = openPace;
    this.closedPace = closedPace;
    year = LocalDate.ofEpochDay(Math.floorDiv(now, 86_400)).getYear();
  }

  /** Starts at an instant, with variance that accrues at all hours alike. */
  public static ExchangeTime of(ExchangeCalendar calendar, Temporal now) {
    return new ExchangeTime(calendar, tradingInstant(calendar, now), 1, 1);
  }

  /**
   * Returns the time with a share of a year's variance in the trading hours of 252 full days: 1 is
   * pure trading time, and desks use about 0.7. A share of 0 is the default, with all hours alike.
   * That gives the trading hours their share of the year, 18.7% in New York, so a share below that
   * makes them quieter than the nights.
   *
   * @throws InvalidInputException unless the share is from 0 to 1
   */
  public ExchangeTime withTradingShare(double share) {
    if (!(share >= 0 && share <= 1)) {
      throw new InvalidInputException("trading_share", share, "must be from 0 to 100%");
    }
    double open = calendar.openShare();
    return share == 0
        ? new ExchangeTime(calendar, now, 1, 1)
        : new ExchangeTime(calendar, now, share / open, (1 - share) / (1 - open));
  }

  /**
   * Returns the share of the variance that accrues in trading hours, as {@link #withTradingShare}
   * takes it.
   */
  public double tradingShare() {
    return openPace == closedPace ? 0 : openPace * calendar.openShare();
  }

  /** Returns the calendar. */
  public ExchangeCalendar calendar() {
    return calendar;
  }

  /** Returns the instant that is some years from now, to the second, in the exchange's zone. */
  public ZonedDateTime instant(double years) {
    return Instant.ofEpochSecond(now + Math.round(years * YEAR)).atZone(calendar.zone());
  }

  /** Returns the years to an expiry or a pillar; negative if it is past. */
  public double yearsTo(Temporal when) {
    return (tradingInstant(calendar, when) - now) / YEAR;
  }

  /**
   * Returns an event: one minute before the open of its day, or before the next open. With a time
   * of day it is then if the exchange is open, and otherwise one minute before the next open.
   */
  public VolatilityEvent event(Temporal when, double move) {
    ZonedDateTime given = zoned(calendar, when);
    Sessions sessions = calendar.around(given.toLocalDate());
    int session = sessions.openedBy(given.toEpochSecond() - 1);
    long instant =
        given.toEpochSecond() < sessions.close[session]
            ? given.toEpochSecond()
            : sessions.open[session + 1] - MINUTE;
    return new VolatilityEvent((instant - now) / YEAR, move);
  }

  /**
   * Returns a dividend's drop, with its cash discounted from its pay date at the zero rates given.
   */
  public Dividend dividend(DatedDividend dated, Curve rate) {
    double roughly = (dated.exDate().toEpochDay() * 86_400.0 - now) / YEAR;
    if (roughly < -0.1 || roughly > HORIZON) {
      return new Dividend(roughly, dated.cash(), dated.proportion());
    }
    Sessions sessions = calendar.around(dated.exDate());
    int eve = sessions.onOrBefore(dated.exDate().minusDays(1));
    double time = (sessions.close[eve] + MINUTE - now) / YEAR;
    long delay = dated.payDate().toEpochDay() - sessions.settlement[eve + 1];
    if (delay <= 0 || time <= 0) {
      return new Dividend(time, dated.cash(), dated.proportion());
    }
    // The pay date need not be a day that a trade settles on, so this goes by the rate around it.
    double from = (sessions.close[eve + 1] - now) / YEAR;
    double to = from + delay / 365.0;
    Forwards forwards = Forwards.ofRates(rate, this);
    double accrued = interestYears(to) - interestYears(from);
    double forward =
        accrued > 0
            ? forwards.integral(from, to) / accrued
            : forwards.integral(from, to + 0.02) / (interestYears(to + 0.02) - interestYears(from));
    return new Dividend(time, dated.cash() * Math.exp(-forward * delay / 365), dated.proportion());
  }

  /**
   * Returns a curve whose pillars, in years, are moved to the last close on or before them. One
   * that this puts in the past, or on the close of the pillar before it, is left out.
   */
  public Curve onCloses(Curve curve) {
    double[] times = new double[curve.size()];
    double[] values = new double[curve.size()];
    int count = 0;
    for (int i = 0; i < curve.size() && curve.size() > 1; i++) {
      double time =
          curve.time(i) > HORIZON ? curve.time(i) : yearsTo(instant(curve.time(i)).toLocalDate());
      if (time > (count == 0 ? 0 : times[count - 1])) {
        times[count] = time;
        values[count++] = curve.value(i);
      }
    }
    return count == 0
        ? Curve.flat(curve.value(curve.size() - 1))
        : Curve.of(Arrays.copyOf(times, count), Arrays.copyOf(values, count));
  }

  /**
   * Returns the years to noon of a pillar's day, or just over zero for today: what {@link
   * #onCloses} takes.
   *
   * @throws InvalidInputException if the day is past
   */
  public double yearsToPillar(LocalDate day) {
    double noon = (day.atTime(LocalTime.NOON).atZone(calendar.zone()).toEpochSecond() - now) / YEAR;
    if (day.isBefore(instant(0).toLocalDate())) {
      throw new InvalidInputException(
          "curve", day, "a pillar must not be before the valuation date");
    }
    return Math.max(noon, 1 / YEAR);
  }

  /** Interest runs between the settlement dates of the trade dates, Actual/365. */
  @Override
  public double interestYears(double time) {
    if (time > HORIZON) {
      return interestYears(HORIZON) + time - HORIZON;
    }
    Sessions sessions = sessionsTo(time);
    // An event, a minute before the open, belongs to that open's day.
    return (sessions.settlement[sessions.openedBy(now + Math.round(time * YEAR) + MINUTE)]
            - sessions.settlement[sessions.openedBy(now)])
        / 365.0;
  }

  @Override
  public double varianceYears(double time) {
    if (openPace == closedPace) {
      return time;
    }
    if (time > HORIZON) {
      return varianceYears(HORIZON) + time - HORIZON;
    }
    Sessions sessions = sessionsTo(time);
    // Whole milliseconds, so that a stretch without trading has no open time at all.
    double open =
        (sessions.openSeconds(now + Math.rint(time * YEAR * 1000) / 1000)
                - sessions.openSeconds((double) now))
            / YEAR;
    return openPace * open + closedPace * Math.max(0, time - open);
  }

  @Override
  public double tomorrow() {
    ZonedDateTime today = instant(0);
    return yearsTo(calendar.nextTradingDay(today.toLocalDate()).atTime(today.toLocalTime()));
  }

  @Override
  public double daysLater(int days) {
    return (instant(0).plusDays(days).toEpochSecond() - now) / YEAR;
  }

  @Override
  public double[] closes(double until) {
    Sessions sessions = sessionsTo(until);
    return Arrays.stream(
            sessions.close,
            sessions.openedBy(now),
            sessions.openedBy(now + Math.round(until * YEAR)) + 1)
        .mapToDouble(close -> (close - now) / YEAR)
        .filter(time -> time >= 0 && time <= until)
        .toArray();
  }

  /**
   * Returns whether a time of day is given that does not count as it stands: it is outside trading
   * hours, or midnight in another zone.
   */
  public static boolean movesTime(ExchangeCalendar calendar, Temporal when) {
    if (when instanceof LocalDate) {
      return false;
    }
    ZonedDateTime given =
        when instanceof LocalDateTime local
            ? local.atZone(calendar.zone())
            : Instant.from(when).atZone(calendar.zone());
    return !given.toLocalTime().equals(LocalTime.MIDNIGHT)
        && given.toEpochSecond() != tradingInstant(calendar, when);
  }

  @Override
  public ExchangeTime after(double time) {
    return new ExchangeTime(calendar, now + Math.round(time * YEAR), openPace, closedPace);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ExchangeTime time
        && now == time.now
        && openPace == time.openPace
        && calendar.equals(time.calendar);
  }

  @Override
  public int hashCode() {
    return Long.hashCode(now);
  }

  @Override
  public String toString() {
    return calendar + " from " + instant(0);
  }

  ExchangeTime declaring(Map<Dividend, DatedDividend> dividends) {
    return new ExchangeTime(calendar, now, openPace, closedPace, Map.copyOf(dividends));
  }

  Map<Dividend, DatedDividend> declared() {
    return declared == null ? Map.of() : declared;
  }

  private Sessions sessionsTo(double time) {
    return calendar.covering(year, year + 1 + (int) time);
  }

  private static long tradingInstant(ExchangeCalendar calendar, Temporal when) {
    if (when instanceof LocalDate day) {
      Sessions sessions = calendar.around(day);
      return sessions.close[sessions.onOrBefore(day)];
    }
    ZonedDateTime given = zoned(calendar, when);
    if (given.toLocalTime().equals(LocalTime.MIDNIGHT)) {
      return tradingInstant(calendar, given.toLocalDate());
    }
    Sessions sessions = calendar.around(given.toLocalDate());
    return Math.min(
        given.toEpochSecond(), sessions.close[sessions.openedBy(given.toEpochSecond())]);
  }

  /** A day without a time starts at midnight on the exchange. */
  private static ZonedDateTime zoned(ExchangeCalendar calendar, Temporal when) {
    if (when instanceof Instant instant) {
      return instant.atZone(calendar.zone());
    }
    if (when instanceof LocalDateTime local) {
      return local.atZone(calendar.zone());
    }
    if (!(when instanceof LocalDate
        || when instanceof ZonedDateTime
        || when instanceof OffsetDateTime)) {
      throw new InvalidInputException("time", when, "must be a date, or a date with a time of day");
    }
    return when instanceof LocalDate || LocalTime.from(when).equals(LocalTime.MIDNIGHT)
        ? LocalDate.from(when).atStartOfDay(calendar.zone())
        : Instant.from(when).atZone(calendar.zone());
  }
}

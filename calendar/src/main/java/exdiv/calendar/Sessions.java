package exdiv.calendar;

import exdiv.core.InvalidInputException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.zone.ZoneOffsetTransition;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;

/**
 * The trading sessions of some whole years, as arrays that a clock can search. Instants are epoch
 * seconds.
 */
final class Sessions {
  final int firstYear;
  final int lastYear;
  final int count;
  final long[] day;
  final long[] open;
  final long[] close;

  /** The seconds of trading before each session. */
  final long[] openBefore;

  /** The day on which each session's trades settle. The last few sessions' are not known. */
  final long[] settlement;

  Sessions(
      TradingRules rules,
      ZoneId zone,
      LocalTime opens,
      LocalTime closes,
      int firstYear,
      int lastYear) {
    this.firstYear = firstYear;
    this.lastYear = lastYear;
    int room = 366 * (lastYear - firstYear + 1);
    day = new long[room];
    open = new long[room];
    close = new long[room];
    openBefore = new long[room + 1];
    settlement = new long[room];
    boolean[] settles = new boolean[room];
    int[] lag = new int[room];
    int found = 0;
    Set<DayOfWeek> weekend = rules.weekend();
    Offsets offsets = new Offsets(zone);
    for (int year = firstYear; year <= lastYear; year++) {
      Set<LocalDate> holidays = rules.holidays(year);
      Set<LocalDate> unsettled = rules.settlementHolidays(year);
      Map<LocalDate, LocalTime> early = rules.earlyCloses(year);
      for (LocalDate date = LocalDate.of(year, 1, 1);
          date.getYear() == year;
          date = date.plusDays(1)) {
        if (!weekend.contains(date.getDayOfWeek()) && !holidays.contains(date)) {
          day[found] = date.toEpochDay();
          open[found] = offsets.instant(day[found], opens);
          close[found] = offsets.instant(day[found], early.getOrDefault(date, closes));
          openBefore[found + 1] = openBefore[found] + close[found] - open[found];
          lag[found] = rules.settlementDays(date);
          settles[found++] = !unsettled.contains(date);
        }
      }
    }
    count = found;
    for (int i = 0; i < count; i++) {
      int settled = i;
      for (int left = lag[i]; settled + 1 < count && (left > 0 || !settles[settled]); ) {
        left -= settles[++settled] ? 1 : 0;
      }
      // A shorter lag must not take interest back.
      settlement[i] = Math.max(day[settled], i == 0 ? Long.MIN_VALUE : settlement[i - 1]);
    }
  }

  /** Returns the last session that opens at or before an instant. */
  int openedBy(long instant) {
    return atOrBefore(open, instant);
  }

  /** Returns the last session on or before a day. */
  int onOrBefore(LocalDate date) {
    return atOrBefore(day, date.toEpochDay());
  }

  /** Returns the seconds of trading up to an instant. */
  double openSeconds(double instant) {
    int session = openedBy((long) Math.floor(instant));
    return openBefore[session] + (Math.min(instant, (double) close[session]) - open[session]);
  }

  private int atOrBefore(long[] values, long value) {
    int found = Arrays.binarySearch(values, 0, count, value);
    int session = found >= 0 ? found : -found - 2;
    if (session < 0 || session == count - 1) {
      throw new InvalidInputException(
          "calendar", firstYear + " to " + lastYear, "has no trading day for a whole year");
    }
    return session;
  }

  /** A zone's offset, which is looked up only when it changes. */
  private static final class Offsets {
    private final ZoneId zone;
    private int seconds;
    private long validBefore = Long.MIN_VALUE;

    Offsets(ZoneId zone) {
      this.zone = zone;
    }

    long instant(long epochDay, LocalTime time) {
      long local = epochDay * 86_400 + time.toSecondOfDay();
      if (local - seconds >= validBefore) {
        ZonedDateTime zoned = ZonedDateTime.of(LocalDate.ofEpochDay(epochDay), time, zone);
        ZoneOffsetTransition next = zone.getRules().nextTransition(zoned.toInstant());
        seconds = zoned.getOffset().getTotalSeconds();
        validBefore = next == null ? Long.MAX_VALUE : next.toEpochSecond();
      }
      return local - seconds;
    }
  }
}

package exdiv.calendar;

import java.io.Serializable;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.Map;
import java.util.Set;

/** The days on which an exchange trades and settles. */
interface TradingRules extends Serializable {
  /** Returns the days of the week on which it is closed. */
  default Set<DayOfWeek> weekend() {
    return Set.of(DayOfWeek.SATURDAY, DayOfWeek.SUNDAY);
  }

  /** Returns the other days of a year on which it is closed; it may have more. */
  Set<LocalDate> holidays(int year);

  /** Returns the days of a year on which it closes early, if it trades; it may have more. */
  Map<LocalDate, LocalTime> earlyCloses(int year);

  /** Returns the days of a year on which nothing settles although it trades; it may have more. */
  Set<LocalDate> settlementHolidays(int year);

  /** Returns the settlement days from a trade to its settlement. */
  int settlementDays(LocalDate trade);

  /** Returns Easter Sunday, by the anonymous Gregorian algorithm (Nature, 1876). */
  static LocalDate easter(int year) {
    int golden = year % 19;
    int century = year / 100;
    int toFullMoon =
        (19 * golden + century - century / 4 - (century - (century + 8) / 25 + 1) / 3 + 15) % 30;
    int toSunday = (32 + 2 * (century % 4) + 2 * (year % 100 / 4) - toFullMoon - year % 4) % 7;
    int days = toFullMoon + toSunday - 7 * ((golden + 11 * toFullMoon + 22 * toSunday) / 451);
    return LocalDate.of(year, 3, 22).plusDays(days);
  }
}

package exdiv.calendar;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** The New York Stock Exchange, as it has been since 2000. */
enum NyseRules implements TradingRules {
  INSTANCE;

  /** September 11th, Hurricane Sandy, and four presidents' funerals. */
  private static final Set<LocalDate> SPECIAL =
      Set.of(
          LocalDate.of(2001, 9, 11),
          LocalDate.of(2001, 9, 12),
          LocalDate.of(2001, 9, 13),
          LocalDate.of(2001, 9, 14),
          LocalDate.of(2004, 6, 11),
          LocalDate.of(2007, 1, 2),
          LocalDate.of(2012, 10, 29),
          LocalDate.of(2012, 10, 30),
          LocalDate.of(2018, 12, 5),
          LocalDate.of(2025, 1, 9));

  private static final LocalDate T_PLUS_2 = LocalDate.of(2017, 9, 5);
  private static final LocalDate T_PLUS_1 = LocalDate.of(2024, 5, 28);
  private static final int FIRST_JUNETEENTH = 2022;

  @Override
  public Set<LocalDate> holidays(int year) {
    Set<LocalDate> days = new HashSet<>(SPECIAL);
    // A New Year's Day on a Saturday is not made up for.
    days.add(mondayIfSunday(LocalDate.of(year, 1, 1)));
    days.add(first(DayOfWeek.MONDAY, year, 1, 15));
    days.add(first(DayOfWeek.MONDAY, year, 2, 15));
    days.add(TradingRules.easter(year).minusDays(2));
    days.add(first(DayOfWeek.MONDAY, year, 5, 25));
    if (year >= FIRST_JUNETEENTH) {
      days.add(nearestWeekday(LocalDate.of(year, 6, 19)));
    }
    days.add(nearestWeekday(LocalDate.of(year, 7, 4)));
    days.add(first(DayOfWeek.MONDAY, year, 9, 1));
    days.add(thanksgiving(year));
    days.add(nearestWeekday(LocalDate.of(year, 12, 25)));
    return days;
  }

  @Override
  public Map<LocalDate, LocalTime> earlyCloses(int year) {
    LocalTime one = LocalTime.of(13, 0);
    Map<LocalDate, LocalTime> days = new HashMap<>();
    // In 2002 the half day followed Independence Day, and in 2003 one followed Christmas too.
    days.put(LocalDate.of(year, 7, year == 2002 ? 5 : 3), one);
    days.put(LocalDate.of(2003, 12, 26), one);
    days.put(thanksgiving(year).plusDays(1), one);
    days.put(LocalDate.of(year, 12, 24), one);
    return days;
  }

  /** Columbus Day and Veterans Day, on which the banks are closed. */
  @Override
  public Set<LocalDate> settlementHolidays(int year) {
    return Set.of(first(DayOfWeek.MONDAY, year, 10, 8), mondayIfSunday(LocalDate.of(year, 11, 11)));
  }

  @Override
  public int settlementDays(LocalDate trade) {
    return trade.isBefore(T_PLUS_2) ? 3 : trade.isBefore(T_PLUS_1) ? 2 : 1;
  }

  private static LocalDate thanksgiving(int year) {
    return first(DayOfWeek.THURSDAY, year, 11, 22);
  }

  /** Returns the first such weekday on or after a day. */
  private static LocalDate first(DayOfWeek weekday, int year, int month, int day) {
    LocalDate from = LocalDate.of(year, month, day);
    return from.plusDays(Math.floorMod(weekday.getValue() - from.getDayOfWeek().getValue(), 7));
  }

  private static LocalDate mondayIfSunday(LocalDate day) {
    return day.getDayOfWeek() == DayOfWeek.SUNDAY ? day.plusDays(1) : day;
  }

  private static LocalDate nearestWeekday(LocalDate day) {
    return day.getDayOfWeek() == DayOfWeek.SATURDAY ? day.minusDays(1) : mondayIfSunday(day);
  }
}

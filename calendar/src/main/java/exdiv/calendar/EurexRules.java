package exdiv.calendar;

import java.time.LocalDate;
import java.time.LocalTime;
import java.util.Map;
import java.util.Set;

/** Eurex, for options on German and most other euro stocks. */
enum EurexRules implements TradingRules {
  INSTANCE;

  @Override
  public Set<LocalDate> holidays(int year) {
    LocalDate easter = TradingRules.easter(year);
    return Set.of(
        LocalDate.of(year, 1, 1),
        easter.minusDays(2),
        easter.plusDays(1),
        LocalDate.of(year, 5, 1),
        LocalDate.of(year, 12, 24),
        LocalDate.of(year, 12, 25),
        LocalDate.of(year, 12, 26),
        LocalDate.of(year, 12, 31));
  }

  @Override
  public Map<LocalDate, LocalTime> earlyCloses(int year) {
    return Map.of();
  }

  @Override
  public Set<LocalDate> settlementHolidays(int year) {
    return Set.of();
  }

  @Override
  public int settlementDays(LocalDate trade) {
    return 2;
  }
}

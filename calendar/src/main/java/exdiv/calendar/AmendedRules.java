package exdiv.calendar;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Rules with a user's days on top.
 *
 * @param base the rules of an exchange; null for a calendar that has the user's days alone
 * @param lag the settlement days; null for those of the base, or none
 */
record AmendedRules(
    @Nullable TradingRules base,
    Set<DayOfWeek> weekend,
    Set<LocalDate> closed,
    Map<LocalDate, LocalTime> early,
    Set<LocalDate> unsettled,
    @Nullable Integer lag)
    implements TradingRules {

  @Override
  public Set<LocalDate> holidays(int year) {
    return base == null ? closed : union(base.holidays(year), closed);
  }

  @Override
  public Map<LocalDate, LocalTime> earlyCloses(int year) {
    Map<LocalDate, LocalTime> all = new HashMap<>(base == null ? Map.of() : base.earlyCloses(year));
    all.putAll(early);
    return all;
  }

  @Override
  public Set<LocalDate> settlementHolidays(int year) {
    return base == null ? unsettled : union(base.settlementHolidays(year), unsettled);
  }

  @Override
  public int settlementDays(LocalDate trade) {
    return lag != null ? lag : base == null ? 0 : base.settlementDays(trade);
  }

  private static Set<LocalDate> union(Set<LocalDate> one, Set<LocalDate> other) {
    Set<LocalDate> both = new HashSet<>(one);
    both.addAll(other);
    return both;
  }
}

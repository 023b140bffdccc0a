package exdiv.calendar;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExchangeCalendarTest {
  private static final ExchangeCalendar NYSE = ExchangeCalendar.nyse();

  private static List<LocalDate> closedWeekdays(ExchangeCalendar calendar, int from, int to) {
    return LocalDate.of(from, 1, 1)
        .datesUntil(LocalDate.of(to + 1, 1, 1))
        .filter(day -> day.getDayOfWeek().getValue() <= 5 && !calendar.isTradingDay(day))
        .toList();
  }

  /** The file has QuantLib 1.29's closed weekdays, and the day of mourning on 2025-01-09. */
  @Test
  void theNyseHolidaysAreThoseOfTheReference() throws IOException {
    assertThat(closedWeekdays(NYSE, 2000, 2035))
        .isEqualTo(
            Files.readAllLines(Path.of("src/test/resources/nyse-holidays.csv")).stream()
                .skip(1)
                .map(LocalDate::parse)
                .toList());
  }

  @Test
  void eurexClosesForEasterAndTheTurnOfTheYear() {
    assertThat(closedWeekdays(ExchangeCalendar.eurex(), 2025, 2025))
        .map(day -> day.toString().substring(5))
        .containsExactly("01-01", "04-18", "04-21", "05-01", "12-24", "12-25", "12-26", "12-31");
  }

  @ParameterizedTest
  @CsvSource({
    "2026-12-24, 2026-12-24T13:00-05:00",
    "2026-11-27, 2026-11-27T13:00-05:00",
    "2025-07-03, 2025-07-03T13:00-04:00",
    "2026-07-04, 2026-07-02T16:00-04:00",
    "2026-12-20, 2026-12-18T16:00-05:00"
  })
  void theLastCloseKnowsHalfDaysAndSummerTime(LocalDate day, OffsetDateTime close) {
    assertThat(NYSE.lastClose(day).toOffsetDateTime()).isEqualTo(close);
  }

  @ParameterizedTest
  @CsvSource({
    "2017-09-01, 2017-09-07",
    "2017-09-05, 2017-09-07",
    "2024-05-24, 2024-05-29",
    "2024-05-28, 2024-05-29",
    "2026-10-09, 2026-10-13",
    "2026-11-10, 2026-11-12"
  })
  void settlementFollowsTheRuleOfItsDayAndSkipsBankHolidays(LocalDate trade, LocalDate settles) {
    assertThat(NYSE.settlementDate(trade)).isEqualTo(settles);
  }

  @Test
  void aCalendarCanBeAmended() {
    LocalDate friday = LocalDate.of(2026, 12, 18);
    ExchangeCalendar amended = NYSE.withHolidays(List.of(friday.plusDays(3))).withSettlementDays(2);
    assertThat(amended.nextTradingDay(friday)).isEqualTo(friday.plusDays(4));
    assertThat(amended.settlementDate(friday)).isEqualTo(friday.plusDays(5));
  }
}

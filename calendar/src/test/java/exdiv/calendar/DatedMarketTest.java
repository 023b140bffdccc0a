package exdiv.calendar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import exdiv.core.Market;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.Temporal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DatedMarketTest {
  @Test
  void aMarketKeepsItsDividendsDates() {
    DatedDividend dividend =
        new DatedDividend(LocalDate.of(2027, 2, 8), 0.6, 0, LocalDate.of(2027, 3, 1));
    assertThat(
            DatedMarket.on(ExchangeCalendar.nyse(), LocalDate.of(2026, 12, 18))
                .spot(100)
                .rate(0.04)
                .dividend(dividend)
                .build()
                .dividends())
        .containsExactly(dividend);
  }

  @ParameterizedTest
  @CsvSource({"2002-07-03, 16", "2002-07-05, 13", "2003-12-26, 13", "2003-07-03, 13"})
  void theNyseClosedEarlyAsItsRecordsSay(LocalDate day, int hour) {
    assertThat(ExchangeCalendar.nyse().lastClose(day).getHour()).isEqualTo(hour);
  }

  private static final LocalDate THURSDAY = LocalDate.of(2026, 12, 17);
  private static final double HOUR = 1.0 / (365 * 24);

  private static DatedMarket.Builder on(Temporal now) {
    return DatedMarket.on(ExchangeCalendar.nyse(), now).spot(100).rate(0.04).volatility(0.25);
  }

  @Test
  void aNightHasItsHoursOfVarianceAndItsSettlementDaysOfInterest() {
    DatedMarket market = on(THURSDAY).build();
    double expiry = market.americanPut(100, THURSDAY.plusDays(2)).expiry();
    assertThat(expiry).isCloseTo(24 * HOUR, within(1e-12));
    assertThat(market.time().interestYears(expiry)).isCloseTo(3 / 365.0, within(1e-12));
    assertThat(market.time().instant(expiry).toInstant())
        .isEqualTo(Instant.parse("2026-12-18T21:00:00Z"));
  }

  @Test
  void pureTradingTimeCountsOpenHoursAlone() {
    ExchangeTime time = on(THURSDAY.atTime(12, 45)).tradingShare(1).build().time();
    assertThat(time.varianceYears(time.yearsTo(THURSDAY.plusDays(4))))
        .isCloseTo(2.5 / 252, within(1e-12));
  }

  @Test
  void aDropFollowsTheEvesCloseAndAnEventPrecedesTheOpen() {
    LocalDate monday = THURSDAY.plusDays(4);
    Market market =
        on(THURSDAY)
            .dividend(DatedDividend.cash(monday, 2).paidOn(monday.plusDays(31)))
            .event(monday, 0.05)
            .build()
            .inYears();
    assertThat(market.dividends().get(0).time()).isCloseTo((24 + 1 / 60.0) * HOUR, within(1e-12));
    assertThat(market.dividends().get(0).cash())
        .isCloseTo(2 * Math.exp(-0.04 * 30 / 365), within(1e-9));
    assertThat(market.events().get(0).time())
        .isCloseTo((72 + 17.5 - 1 / 60.0) * HOUR, within(1e-12));
  }

  @Test
  void aTimeOutsideTradingHoursGoesBackToTheLastClose() {
    assertThat(on(Instant.parse("2026-12-18T08:00:00Z")).build()).isEqualTo(on(THURSDAY).build());
  }
}

package exdiv.validation.internal;

import exdiv.calendar.DatedMarket;
import exdiv.calendar.ExchangeCalendar;
import exdiv.core.Market;
import exdiv.core.Option;
import exdiv.core.Price;
import exdiv.pricer.Pricer;
import java.time.LocalDate;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/**
 * The time for a put with quarterly dividends that may be exercised at each close, by the years to
 * its expiry.
 */
public class DailyExerciseBenchmark extends Timed {
  @Param({"1", "3", "10"})
  public int years;

  private Option put;
  private Market market;

  @Setup
  public void setUp() {
    LocalDate today = LocalDate.of(2026, 12, 18);
    DatedMarket.Builder builder =
        DatedMarket.on(ExchangeCalendar.nyse(), today)
            .spot(100)
            .rate(0.04)
            .volatility(0.3)
            .exerciseDaily();
    for (int quarter = 0; quarter < 4 * years; quarter++) {
      builder.dividend(today.plusDays(52 + 91L * quarter), 0.5);
    }
    DatedMarket dated = builder.build();
    put = dated.americanPut(100, today.plusWeeks(52L * years));
    market = dated.inYears();
  }

  @Benchmark
  public Price price() {
    return Pricer.standard().price(put, market);
  }
}

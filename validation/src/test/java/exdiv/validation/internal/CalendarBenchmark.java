package exdiv.validation.internal;

import exdiv.calendar.DatedDividend;
import exdiv.calendar.DayCount;
import exdiv.calendar.ExchangeCalendar;
import exdiv.calendar.ExchangeTime;
import exdiv.core.Curve;
import exdiv.core.Market;
import exdiv.core.Option;
import exdiv.pricer.ChainAnalyzer;
import exdiv.pricer.Pricer;
import exdiv.pricer.Quote;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.infra.Blackhole;

/**
 * The time for one quote of a dated chain, with its three volatilities and its Greeks, by the
 * calendar.
 */
public class CalendarBenchmark extends Timed {
  private static final int SIZE = 240;

  @Param({"none", "nyse"})
  public String calendar;

  private final ChainAnalyzer analyzer = new ChainAnalyzer(Pricer.standard());
  private final List<Quote> quotes = new ArrayList<>();
  private Market market;

  @Setup
  public void setUp() {
    LocalDate today = LocalDate.of(2026, 12, 18);
    DayCount days =
        calendar.equals("none")
            ? DayCount.wholeDays(today)
            : DayCount.of(ExchangeTime.of(ExchangeCalendar.nyse(), today));
    market =
        Market.builder()
            .spot(100)
            .volatility(0.3)
            .rate(0.04)
            .clock(days.clock())
            .dividends(
                Stream.of("2027-02-08", "2027-05-10", "2027-08-09", "2027-11-08")
                    .map(
                        day ->
                            days.dividend(
                                DatedDividend.cash(LocalDate.parse(day), 0.6), Curve.flat(0.04)))
                    .toList())
            .build();
    for (int weeks : new int[] {1, 4, 9, 13, 26, 52}) {
      double expiry = days.yearsTo(today.plusWeeks(weeks));
      for (int strike = 90; strike < 110; strike++) {
        for (Option option :
            List.of(Option.americanCall(strike, expiry), Option.americanPut(strike, expiry))) {
          double price = Pricer.standard().price(option, market).value();
          quotes.add(new Quote(option, 0.99 * price, 1.01 * price));
        }
      }
    }
  }

  @Benchmark
  @OperationsPerInvocation(SIZE)
  public void chain(Blackhole sink) {
    quotes.forEach(quote -> sink.consume(analyzer.analyze(quote, market)));
  }
}

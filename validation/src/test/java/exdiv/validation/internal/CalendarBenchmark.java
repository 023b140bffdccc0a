package exdiv.validation.internal;

import exdiv.core.Market;
import exdiv.core.Option;
import exdiv.files.internal.market.Calendars;
import exdiv.files.internal.market.Fields;
import exdiv.files.internal.table.Column;
import exdiv.files.internal.table.Flags;
import exdiv.files.internal.text.InputSettings;
import exdiv.files.internal.text.Moment;
import exdiv.pricer.ChainAnalyzer;
import exdiv.pricer.Pricer;
import exdiv.pricer.Quote;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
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
    Fields fields =
        new Fields(
            new Flags(
                    Map.of(
                        Column.SPOT,
                        "100",
                        Column.VOL,
                        "30%",
                        Column.RATE,
                        "4%",
                        Column.CALENDAR,
                        calendar,
                        Column.VALUATION_DATE,
                        "2026-12-18",
                        Column.DIVIDENDS,
                        "2027-02-08:0.6 2027-05-10:0.6 2027-08-09:0.6 2027-11-08:0.6"),
                    InputSettings.plain())
                .asRow(),
            Calendars.STANDARD);
    market = fields.marketWithVolatility();
    for (int weeks : new int[] {1, 4, 9, 13, 26, 52}) {
      double expiry = fields.expiry(Moment.of(LocalDate.of(2026, 12, 18).plusWeeks(weeks)));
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

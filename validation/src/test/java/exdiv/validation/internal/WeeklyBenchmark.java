package exdiv.validation.internal;

import exdiv.core.Dividend;
import exdiv.core.Market;
import exdiv.core.Option;
import exdiv.core.Price;
import exdiv.pricer.Pricer;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** An American put on weekly dividends, with exercise possible in every period. */
public class WeeklyBenchmark extends Timed {
  @Param({"10", "100"})
  public int dividends;

  private final Pricer pricer = Pricer.standard();
  private Market market;
  private Option put;

  @Setup
  public void setUp() {
    market =
        Market.builder()
            .spot(100)
            .rate(0.05)
            .volatility(0.25)
            .dividends(
                IntStream.rangeClosed(1, dividends)
                    .mapToObj(week -> Dividend.cash(week / 52.0, 0.04))
                    .toList())
            .build();
    put = Option.americanPut(100, (dividends + 0.5) / 52);
  }

  @Benchmark
  public Price put() {
    return pricer.price(put, market);
  }
}

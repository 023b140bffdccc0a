package exdiv.validation.internal;

import exdiv.core.Dividend;
import exdiv.core.ExerciseStyle;
import exdiv.core.Market;
import exdiv.core.Option;
import exdiv.core.OptionType;
import exdiv.core.Outcome;
import exdiv.core.Price;
import exdiv.pricer.Pricer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/**
 * The time for one option of a chain on one market: six expiries, forty strikes, calls and puts.
 */
public class ChainBenchmark extends Timed {
  private static final int SIZE = 480;

  @Param({"AMERICAN", "EUROPEAN"})
  public ExerciseStyle style;

  /** The last expiry: before the first ex-date, or after the fourth. */
  @Param({"0.19", "1"})
  public double horizon;

  private final Pricer pricer = Pricer.standard();
  private final Market market =
      Market.builder()
          .spot(100)
          .rate(0.04)
          .volatility(0.3)
          .dividends(
              DoubleStream.of(0.2, 0.45, 0.7, 0.95)
                  .mapToObj(time -> Dividend.cash(time, 0.5))
                  .toList())
          .build();
  private final List<Option> chain = new ArrayList<>();

  @Setup
  public void setUp() {
    for (double share : new double[] {0.02, 0.08, 0.16, 0.25, 0.5, 1}) {
      double expiry = share * horizon;
      for (int strike = 80; strike < 120; strike++) {
        chain.addAll(
            List.of(
                new Option(OptionType.CALL, style, strike, expiry),
                new Option(OptionType.PUT, style, strike, expiry)));
      }
    }
  }

  @Benchmark
  @OperationsPerInvocation(SIZE)
  public List<Outcome<Price>> together() {
    return pricer.priceAll(chain, market);
  }

  @Benchmark
  @OperationsPerInvocation(SIZE)
  public List<Outcome<Price>> oneByOne() {
    return chain.stream().map(option -> pricer.tryPrice(option, market)).toList();
  }
}

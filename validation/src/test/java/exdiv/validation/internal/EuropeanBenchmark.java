package exdiv.validation.internal;

import exdiv.core.Dividend;
import exdiv.core.Market;
import exdiv.core.Method;
import exdiv.core.Option;
import exdiv.core.internal.Terms;
import exdiv.core.internal.Timeline;
import exdiv.fdm.internal.GridSolution;
import exdiv.pricer.Pricer;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;

/** The paper's timing table: one European call by each method, and on a grid of 500 by 100. */
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 2, time = 1)
public class EuropeanBenchmark extends Timed {
  private static final Option CALL = Option.europeanCall(100, 2);

  @Param({"1", "10", "100", "1000"})
  public int dividends;

  @Param({
    "black", "lehman", "eg-1", "eg-2", "eg-3", "lf-1", "lf-2", "lf-3", "ll-1", "ll-2", "ll-3",
    "zhang-1", "zhang-2", "gs", "hhl", "grid"
  })
  public String method;

  private DoubleSupplier price;

  @Setup
  public void setUp() {
    Market market =
        Market.builder()
            .spot(100)
            .rate(0.03)
            .volatility(0.25)
            .dividends(
                IntStream.range(0, dividends)
                    .mapToObj(i -> Dividend.cash(2 * (i + 0.5) / dividends, 6.0 / dividends))
                    .toList())
            .build();
    if (method.equals("grid")) {
      price =
          () ->
              GridSolution.onGrid(
                  Timeline.of(market, CALL.expiry()),
                  Terms.of(CALL, market.spot()),
                  500,
                  100,
                  false);
    } else {
      Pricer pricer = Pricer.standard().withMethod(Method.named(method));
      price = () -> pricer.price(CALL, market).value();
    }
  }

  @Benchmark
  public double call() {
    return price.getAsDouble();
  }
}

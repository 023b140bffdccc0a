package exdiv.pricer;

import exdiv.core.Curve;
import exdiv.core.Dividend;
import exdiv.core.Market;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Markets that several tests use. */
final class Markets {
  private Markets() {}

  static Market.Builder plain(double spot, double rate, double volatility) {
    return Market.builder().spot(spot).rate(rate).volatility(volatility);
  }

  static Market quarterly(double spot) {
    return plain(spot, 0.05, 0.3)
        .dividends(
            DoubleStream.of(0.1, 0.35, 0.6, 0.85)
                .mapToObj(time -> Dividend.cash(time, 0.6))
                .toList())
        .build();
  }

  /** Takes time and value in turn. */
  static Curve curve(double... pillars) {
    int size = pillars.length / 2;
    return Curve.of(
        IntStream.range(0, size).mapToDouble(i -> pillars[2 * i]).toArray(),
        IntStream.range(0, size).mapToDouble(i -> pillars[2 * i + 1]).toArray());
  }
}

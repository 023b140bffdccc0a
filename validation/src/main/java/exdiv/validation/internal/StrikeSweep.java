package exdiv.validation.internal;

import exdiv.core.Dividend;
import exdiv.core.Market;
import exdiv.core.Method;
import exdiv.core.Option;
import exdiv.core.Price;
import exdiv.pricer.Pricer;
import exdiv.report.internal.plot.Figure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One of the paper's plots: each formula's error on European calls across strikes.
 *
 * @param name the experiment's name
 * @param title the figure's title
 * @param market the market
 * @param expiry in years
 * @param lowest the lowest strike, as a fraction of spot
 * @param highest the highest
 * @param remarks what the paper says of a method here
 */
record StrikeSweep(
    String name,
    String title,
    Market market,
    double expiry,
    double lowest,
    double highest,
    Map<Method, String> remarks) {
  private static final int STRIKES = 51;
  private static final Set<Method> MEASURED = EnumSet.range(Method.BLACK, Method.HHL);
  private static final Set<Method> DRAWN =
      EnumSet.of(
          Method.EG_2,
          Method.LF_2,
          Method.LL_1,
          Method.LL_2,
          Method.EG_3,
          Method.LL_3,
          Method.ZHANG_2,
          Method.GS,
          Method.HHL);

  /** The reference cannot tell errors below this, in points, from zero. */
  private static final double RESOLUTION = 1e-7;

  /** The paper's cases. It gives no volatility for the weekly ones, and no rate for Zhang's. */
  static List<StrikeSweep> all() {
    return List.of(
        single(0.1, Map.of()),
        single(
            0.5,
            Map.of(
                Method.LL_2,
                "the paper: about 0.001 points at most",
                Method.LL_3,
                "the paper: under 0.0002 points")),
        single(0.9, Map.of()),
        new StrikeSweep(
            "10y-semiannual",
            "10 years, 2 every half year",
            market(100, 0.03, 0.25, schedule(1 / 365.0, 0.5, 10, 2)),
            10,
            0.5,
            2,
            Map.of()),
        weekly(20),
        weekly(4),
        new StrikeSweep(
            "zhang-extreme",
            "Zhang's case: 25 twice, 80% volatility",
            market(100, 0.05, 0.8, List.of(Dividend.cash(0.3, 25), Dividend.cash(0.7, 25))),
            1,
            0.25,
            1.5,
            Map.of(Method.BLACK, "the paper gives no rate: 5% is used")));
  }

  ExperimentResult run() {
    double[] strikes =
        IntStream.range(0, STRIKES)
            .mapToDouble(i -> market.spot() * (lowest + (highest - lowest) * i / (STRIKES - 1)))
            .toArray();
    List<Option> calls =
        Arrays.stream(strikes).mapToObj(strike -> Option.europeanCall(strike, expiry)).toList();
    boolean oneDividend = market.dividends().size() == 1;
    double[] exact = prices(oneDividend ? Method.HHL : Method.CONVOLUTION, calls);
    List<Finding> findings = new ArrayList<>();
    List<Figure.Series> series = new ArrayList<>();
    for (Method method : MEASURED) {
      if (method == Method.HHL && oneDividend) {
        continue;
      }
      double[] prices = prices(method, calls);
      double[] points = new double[STRIKES];
      Arrays.setAll(
          points,
          i ->
              BlackVolatility.points(calls.get(i), market, prices[i])
                  - BlackVolatility.points(calls.get(i), market, exact[i]));
      int worst =
          IntStream.range(0, STRIKES)
              .filter(i -> !Double.isNaN(points[i]))
              .boxed()
              .max(Comparator.comparingDouble(i -> Math.abs(points[i])))
              .orElse(0);
      long broken = Arrays.stream(points).filter(Double::isNaN).count();
      String note =
          Stream.of(
                  broken == 0 ? "" : "breaks down at " + broken + " of " + STRIKES + " strikes",
                  remarks.getOrDefault(method, ""))
              .filter(part -> !part.isEmpty())
              .collect(Collectors.joining("; "));
      findings.add(
          Finding.measured(
              name,
              String.format(Locale.ROOT, "worst at strike %.0f", strikes[worst]),
              method,
              prices[worst],
              prices[worst] - exact[worst],
              broken == 0 ? points[worst] : Double.NaN,
              note));
      if (DRAWN.contains(method)) {
        series.add(
            new Figure.Series(
                method.toString(),
                Figure.Style.LINE,
                strikes,
                Arrays.stream(points)
                    .map(error -> Math.max(RESOLUTION, Math.abs(error)))
                    .toArray()));
      }
    }
    return new ExperimentResult(
        findings,
        List.of(
            new Figure(
                title,
                Figure.Axis.linear("strike"),
                Figure.Axis.log("error (volatility points)"),
                series)));
  }

  private double[] prices(Method method, List<Option> calls) {
    return Pricer.standard().withTolerance(1e-8).withMethod(method).priceAll(calls, market).stream()
        .mapToDouble(outcome -> outcome.result().map(Price::value).orElse(Double.NaN))
        .toArray();
  }

  private static StrikeSweep single(double time, Map<Method, String> remarks) {
    return new StrikeSweep(
        "one-dividend-" + time,
        "One dividend of 7 at " + time,
        market(100, 0, 0.3, List.of(Dividend.cash(time, 7))),
        1,
        0.5,
        1.5,
        remarks);
  }

  private static StrikeSweep weekly(int years) {
    return new StrikeSweep(
        years + "y-weekly",
        years + " years, 2 every week on 3000",
        market(3000, 0.03, 0.25, schedule(1 / 52.0, 1 / 52.0, years, 2)),
        years,
        0.5,
        2,
        Map.of(Method.BLACK, "the paper gives no volatility: 25% is used"));
  }

  private static List<Dividend> schedule(double first, double gap, double expiry, double amount) {
    return IntStream.range(0, (int) Math.round(expiry / gap))
        .mapToObj(i -> Dividend.cash(Math.min(expiry, first + i * gap), amount))
        .toList();
  }

  private static Market market(
      double spot, double rate, double volatility, List<Dividend> dividends) {
    return Market.builder()
        .spot(spot)
        .rate(rate)
        .volatility(volatility)
        .dividends(dividends)
        .build();
  }
}

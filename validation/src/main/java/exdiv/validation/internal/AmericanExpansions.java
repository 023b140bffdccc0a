package exdiv.validation.internal;

import exdiv.core.Dividend;
import exdiv.core.ExerciseStyle;
import exdiv.core.Market;
import exdiv.core.Method;
import exdiv.core.Option;
import exdiv.core.OptionType;
import exdiv.pricer.Pricer;
import exdiv.report.internal.plot.Figure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** What the paper only proposes: the American price on each expansion, against PSOR. */
final class AmericanExpansions {
  private static final double REFERENCE_TOLERANCE = 1e-7;
  private static final double[] STRIKES = {70, 80, 90, 100, 110, 120, 130};
  private static final Market MARKET =
      Market.builder()
          .spot(100)
          .rate(0.06)
          .volatility(0.3)
          .dividends(
              Dividend.cash(0.3, 2.5),
              Dividend.cash(0.8, 2.5),
              Dividend.cash(1.3, 2.5),
              Dividend.cash(1.8, 2.5))
          .build();

  private AmericanExpansions() {}

  static ExperimentResult run(OptionType type) {
    Pricer tight = Pricer.standard().withTolerance(REFERENCE_TOLERANCE);
    List<Option> options =
        Arrays.stream(STRIKES)
            .mapToObj(strike -> new Option(type, ExerciseStyle.AMERICAN, strike, 2))
            .toList();
    double[] psor = prices(tight.withMethod(Method.FDM), options);
    String name = type.name().toLowerCase(Locale.ROOT);
    List<Finding> findings = new ArrayList<>();
    List<Figure.Series> series = new ArrayList<>();
    for (Method method : EnumSet.range(Method.VN_EG_1, Method.VN_EXACT)) {
      double[] prices = prices(tight.withMethod(method), options);
      double[] errors = new double[prices.length];
      Arrays.setAll(errors, i -> Math.abs(prices[i] - psor[i]) / MARKET.spot());
      int worst =
          IntStream.range(0, errors.length)
              .boxed()
              .max(Comparator.comparingDouble(i -> errors[i]))
              .orElseThrow();
      double error = prices[worst] - psor[worst];
      findings.add(
          Finding.measured(
              "american-" + name,
              String.format(Locale.ROOT, "worst at strike %.0f", STRIKES[worst]),
              method,
              prices[worst],
              error,
              100 * error / tight.greeks(options.get(worst), MARKET).vega(),
              ""));
      series.add(
          new Figure.Series(method.toString(), Figure.Style.LINE_AND_POINTS, STRIKES, errors));
    }
    return new ExperimentResult(
        findings,
        List.of(
            new Figure(
                "American " + name + ", 2 years, 2.5 every half year",
                Figure.Axis.linear("strike"),
                Figure.Axis.log("difference from PSOR / spot"),
                series)));
  }

  private static double[] prices(Pricer pricer, List<Option> options) {
    return options.stream()
        .mapToDouble(option -> pricer.tryPrice(option, MARKET).result().orElseThrow().value())
        .toArray();
  }
}

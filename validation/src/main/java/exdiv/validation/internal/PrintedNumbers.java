package exdiv.validation.internal;

import exdiv.core.Dividend;
import exdiv.core.Market;
import exdiv.core.Method;
import exdiv.core.Option;
import exdiv.pricer.Pricer;
import exdiv.report.internal.plot.Figure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The numbers that Le Floc'h's paper (arXiv 2106.12051) prints, each to be met to its digits. */
final class PrintedNumbers {
  /** The tables have eight decimals, and their integrals are good to about one unit of the last. */
  private static final double TABLE_TOLERANCE = 2e-8;

  /** Zhang's second order is a reconstruction that meets the tables to this. */
  private static final double ZHANG_2_TOLERANCE = 3e-6;

  private static final double EX_DATE = 0.5;

  private PrintedNumbers() {}

  /** Reproduces the two tables of prices and errors for one dividend. */
  static ExperimentResult tables() {
    List<Finding> findings = new ArrayList<>();
    for (Map<String, String> row : Suite.rows("paper-tables")) {
      Case subject = Suite.toCase(row);
      Option option = subject.option();
      Market market = subject.market();
      Method method = Method.named(Objects.requireNonNull(row.get("method")));
      double printed = Objects.requireNonNull(subject.reference()).price();
      double printedError = Double.parseDouble(Objects.requireNonNull(row.get("ref_vol_error")));
      double price = price(method, option, market);
      double exact = price(Method.HHL, option, market);
      double exactPoints = BlackVolatility.points(option, market, exact);
      double points = BlackVolatility.points(option, market, price) - exactPoints;
      double tolerance = method == Method.ZHANG_2 ? ZHANG_2_TOLERANCE : TABLE_TOLERANCE;
      // An error has three digits, and inherits what the prices behind it are allowed.
      double pointsTolerance =
          0.005 * Math.pow(10, Math.floor(Math.log10(Math.abs(printedError))))
              + BlackVolatility.points(option, market, exact + tolerance)
              - exactPoints;
      boolean met =
          Math.abs(price - printed) <= tolerance
              && Math.abs(points - printedError) <= pointsTolerance;
      String where =
          String.format(
              Locale.ROOT,
              "ex-date %s, strike %.0f",
              market.dividends().get(0).time(),
              option.strike());
      findings.add(
          new Finding(
              "tables",
              where,
              method,
              price,
              price - exact,
              points,
              printed,
              printedError,
              met,
              ""));
    }
    return new ExperimentResult(findings, List.of());
  }

  /** Reproduces the jump that Black's formula on the forward makes at an ex-date. */
  static ExperimentResult continuity() {
    Market market =
        Market.builder()
            .spot(100)
            .rate(0)
            .volatility(0.3)
            .dividends(Dividend.cash(EX_DATE, 1))
            .build();
    Option before = Option.europeanCall(100, 0.4999);
    Option after = Option.europeanCall(99, 0.5001);
    double mended = BlackVolatility.points(after, market, price(Method.BLACK, before, market));
    List<Finding> findings =
        List.of(
            continuity("strike 100, just before", before, market, 8.446, true, ""),
            continuity(
                "strike 99, just after",
                after,
                market,
                8.363,
                Math.abs(mended - 30.3) <= 0.05,
                String.format(
                    Locale.ROOT,
                    "a volatility of %.2f%% removes the jump; the paper has 30.3%%",
                    mended)));
    double[] expiries =
        IntStream.range(0, 100).mapToDouble(i -> EX_DATE + (i - 49.5) * 8e-4).toArray();
    List<Figure.Series> series =
        Stream.of(Method.BLACK, Method.LL_3)
            .map(
                method ->
                    new Figure.Series(
                        method.toString(),
                        Figure.Style.LINE,
                        expiries,
                        Arrays.stream(expiries)
                            .map(
                                expiry ->
                                    price(
                                        method,
                                        Option.europeanCall(expiry < EX_DATE ? 100 : 99, expiry),
                                        market))
                            .toArray()))
            .toList();
    return new ExperimentResult(
        findings,
        List.of(
            new Figure(
                "Across an ex-date, with the strike lowered by the dividend",
                Figure.Axis.linear("expiry (years)"),
                Figure.Axis.linear("call price"),
                series)));
  }

  private static Finding continuity(
      String where, Option option, Market market, double printed, boolean alsoMet, String note) {
    double price = price(Method.BLACK, option, market);
    double exact = price(Method.HHL, option, market);
    double points =
        BlackVolatility.points(option, market, price)
            - BlackVolatility.points(option, market, exact);
    return new Finding(
        "continuity",
        where,
        Method.BLACK,
        price,
        price - exact,
        points,
        printed,
        Double.NaN,
        alsoMet && Math.abs(price - printed) <= 5e-4,
        note);
  }

  private static double price(Method method, Option option, Market market) {
    return Pricer.standard().withMethod(method).price(option, market).value();
  }
}

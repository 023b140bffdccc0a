package exdiv.report.internal.figures;

import exdiv.calendar.StockMarket;
import exdiv.chain.Chain;
import exdiv.chain.Contract;
import exdiv.columns.internal.text.Notices;
import exdiv.core.Market;
import exdiv.core.Option;
import exdiv.core.internal.Timeline;
import exdiv.pricer.ChainAnalyzer;
import exdiv.pricer.Pricer;
import exdiv.pricer.Quote;
import exdiv.pricer.VolatilitySpread;
import exdiv.report.internal.plot.Figure;
import exdiv.surface.FittedMarket;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Draws one stock's surface: each expiry's smile over its quotes, and the densities. */
public final class SurfacePlot {
  private static final int MAX_EXPIRIES = 62;
  private static final int SAMPLES = 160;

  /** A smile is drawn from this many deviations below the forward to that many above. */
  private static final double BELOW = 4;

  private static final double ABOVE = 3;

  private SurfacePlot() {}

  /** Returns the charts of a market, with the contracts of a chain that belong to it. */
  public static List<Figure> figures(
      FittedMarket market, Chain chain, Pricer pricer, Notices notices) {
    StockMarket stock = market.stock();
    Map<Double, List<Quote>> quotes =
        chain.quoted().stream()
            .filter(
                contract ->
                    contract.stock().underlying().equals(stock.underlying())
                        && contract.stock().dayCount().equals(stock.dayCount()))
            .collect(
                Collectors.groupingBy(
                    contract -> contract.option().expiry(),
                    Collectors.mapping(Contract.Quoted::quote, Collectors.toList())));
    if (market.expiries().size() > MAX_EXPIRIES) {
      notices.add("the plot shows only the first " + MAX_EXPIRIES + " expiries");
    }
    List<Double> expiries = market.expiries().stream().limit(MAX_EXPIRIES).toList();
    return Stream.concat(
            Stream.of(densities(market, expiries)),
            expiries.stream()
                .map(
                    expiry ->
                        smile(market, expiry, quotes.getOrDefault(expiry, List.of()), pricer)))
        .toList();
  }

  private static Figure smile(FittedMarket market, double expiry, List<Quote> all, Pricer pricer) {
    double forward = market.forward(expiry);
    double[] strikes = strikes(market, expiry);
    List<Quote> shown =
        all.stream()
            .filter(
                quote ->
                    quote.option().intrinsicValue(forward) == 0
                        && quote.isTwoSided()
                        && quote.option().strike() >= strikes[0]
                        && quote.option().strike() <= strikes[SAMPLES])
            .toList();
    List<VolatilitySpread> spreads =
        new ChainAnalyzer(pricer)
            .spreads(
                shown,
                market.stock().market().toBuilder().yield(market.impliedYield(expiry)).build());
    List<Figure.Series> series = new ArrayList<>();
    series.add(
        new Figure.Series(
            "fair",
            Figure.Style.LINE,
            strikes,
            Arrays.stream(strikes)
                .map(strike -> 100 * market.volatility(strike, expiry))
                .toArray()));
    double[] quoted = shown.stream().mapToDouble(quote -> quote.option().strike()).toArray();
    series.add(
        new Figure.Series(
            "bid",
            Figure.Style.POINTS,
            quoted,
            spreads.stream()
                .mapToDouble(spread -> 100 * spread.bid().orElse(Double.NaN))
                .toArray()));
    series.add(
        new Figure.Series(
            "ask",
            Figure.Style.POINTS,
            quoted,
            spreads.stream()
                .mapToDouble(spread -> 100 * spread.ask().orElse(Double.NaN))
                .toArray()));
    series.add(SmilePlot.verticals("forward", new double[] {forward}, series));
    // The smile is drawn last, so that the quotes do not hide it.
    Collections.rotate(series, -1);
    return new Figure(
        SmilePlot.title(market.stock(), expiry),
        Figure.Axis.linear("strike"),
        Figure.Axis.linear("volatility (%)"),
        series);
  }

  /** Each density is drawn in its own deviations, so that all fit in one chart. */
  private static Figure densities(FittedMarket market, List<Double> expiries) {
    List<Figure.Series> series = new ArrayList<>();
    for (double expiry : expiries) {
      double forward = market.forward(expiry);
      double deviation = deviation(market, expiry);
      double[] strikes = strikes(market, expiry);
      series.add(
          new Figure.Series(
              SmilePlot.title(market.stock(), expiry),
              Figure.Style.LINE,
              Arrays.stream(strikes)
                  .map(strike -> Math.log(strike / forward) / deviation)
                  .toArray(),
              Arrays.stream(strikes)
                  .map(strike -> strike * deviation * market.density(strike, expiry))
                  .toArray()));
    }
    return new Figure(
        (market.stock().underlying()
                + " densities"
                + market.stock().dayCount().today().map(day -> ", " + day).orElse(""))
            .strip(),
        Figure.Axis.linear("deviations from the forward"),
        Figure.Axis.linear("density"),
        series);
  }

  private static double[] strikes(FittedMarket market, double expiry) {
    double forward = market.forward(expiry);
    double deviation = deviation(market, expiry);
    return IntStream.rangeClosed(0, SAMPLES)
        .mapToDouble(i -> forward * Math.exp(deviation * ((BELOW + ABOVE) * i / SAMPLES - BELOW)))
        .toArray();
  }

  private static double deviation(FittedMarket market, double expiry) {
    Market atTheMoney = market.marketFor(Option.europeanCall(market.forward(expiry), expiry));
    return Math.min(0.5, Math.sqrt(Timeline.of(atTheMoney, expiry).totalVariance()));
  }
}

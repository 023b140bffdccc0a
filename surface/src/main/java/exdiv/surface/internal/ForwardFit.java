package exdiv.surface.internal;

import exdiv.core.Market;
import exdiv.core.Outcome;
import exdiv.core.internal.Forwards;
import exdiv.core.internal.support.Pipeline;
import exdiv.pricer.ChainAnalyzer;
import exdiv.pricer.Quote;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * The forwards of a chain: its spot, and a flat yield for each expiry.
 *
 * <p>The spot is often a few minutes older than the quotes. That shows as a yield, times its years,
 * that does not vanish as the expiry comes closer. Where it does, the spot is moved, since the
 * yields would have to be so large that they changed the early exercise.
 *
 * @param spot the stock's price that goes with the quotes
 * @param borrow the yields at that spot
 * @param borrowed the expiries whose quotes gave no forward, and which so take their neighbours'
 *     yield
 */
record ForwardFit(double spot, Borrow borrow, Set<Double> borrowed) {
  /** So many of the first expiries, within so many years, show the spot. */
  private static final int FRONT_EXPIRIES = 5;

  private static final double FRONT_YEARS = 0.1;

  /** The spot is moved if it is off by so many standard errors, and by at least this share. */
  private static final double SIGNIFICANT = 4;

  private static final double LEAST_MOVE = 1e-4;

  static ForwardFit of(
      ChainAnalyzer analyzer,
      NavigableMap<Double, List<Quote>> expiries,
      Market given,
      int threads) {
    List<Double> front =
        expiries.headMap(FRONT_YEARS, true).keySet().stream().limit(FRONT_EXPIRIES).toList();
    NavigableMap<Double, Market> implied = imply(analyzer, expiries, front, given, threads);
    Market market = given.toBuilder().spot(spot(implied, given)).build();
    if (market.spot() != given.spot()) {
      implied.clear();
    }
    implied.putAll(
        imply(
            analyzer,
            expiries,
            expiries.keySet().stream().filter(expiry -> !implied.containsKey(expiry)).toList(),
            market,
            threads));
    NavigableMap<Double, Double> yields = new TreeMap<>();
    implied.forEach(
        (expiry, found) -> {
          if (given.clock().interestYears(expiry) > 0) {
            yields.put(expiry, found.yield().value(0));
          }
        });
    if (yields.isEmpty()) {
      expiries.keySet().forEach(expiry -> yields.put(expiry, flatYield(given, expiry)));
    }
    return new ForwardFit(
        market.spot(),
        new Borrow(yields, given.clock()),
        expiries.keySet().stream()
            .filter(expiry -> !implied.containsKey(expiry))
            .collect(Collectors.toSet()));
  }

  private static NavigableMap<Double, Market> imply(
      ChainAnalyzer analyzer,
      Map<Double, List<Quote>> expiries,
      List<Double> wanted,
      Market market,
      int threads) {
    List<Outcome<Market>> found =
        Pipeline.map(
            wanted,
            threads,
            expiry -> analyzer.impliedMarket(expiries.getOrDefault(expiry, List.of()), market));
    NavigableMap<Double, Market> implied = new TreeMap<>();
    for (int i = 0; i < wanted.size(); i++) {
      double expiry = wanted.get(i);
      found.get(i).result().ifPresent(result -> implied.put(expiry, result));
    }
    return implied;
  }

  private static double spot(NavigableMap<Double, Market> implied, Market given) {
    List<double[]> line = new ArrayList<>();
    DoubleSummaryStatistics lastDay = new DoubleSummaryStatistics();
    implied.forEach(
        (expiry, found) -> {
          double years = given.clock().interestYears(expiry);
          if (years == 0) {
            lastDay.accept(found.spot());
          } else {
            line.add(new double[] {years, found.yield().value(0) * years});
          }
        });
    if (lastDay.getCount() > 0) {
      return lastDay.getAverage();
    }
    return given.spot() * Math.exp(-clearIntercept(line));
  }

  /**
   * Returns the intercept of the least-squares line through some points, or 0 unless they show it
   * clearly.
   */
  private static double clearIntercept(List<double[]> points) {
    int count = points.size();
    if (count < 3) {
      return 0;
    }
    double meanX = points.stream().mapToDouble(point -> point[0]).sum() / count;
    double meanY = points.stream().mapToDouble(point -> point[1]).sum() / count;
    double spread = points.stream().mapToDouble(point -> Math.pow(point[0] - meanX, 2)).sum();
    double slope =
        points.stream().mapToDouble(point -> (point[0] - meanX) * point[1]).sum() / spread;
    double intercept = meanY - slope * meanX;
    double noise =
        points.stream()
                .mapToDouble(point -> Math.pow(point[1] - intercept - slope * point[0], 2))
                .sum()
            / (count - 2);
    return Math.abs(intercept)
            > Math.max(
                LEAST_MOVE, SIGNIFICANT * Math.sqrt(noise * (1.0 / count + meanX * meanX / spread)))
        ? intercept
        : 0;
  }

  private static double flatYield(Market market, double expiry) {
    double years = market.clock().interestYears(expiry);
    return years > 0
        ? Forwards.ofRates(market.yield(), market.clock()).integral(0, expiry) / years
        : market.yield().value(0);
  }
}

package exdiv.surface.internal;

import exdiv.calendar.StockMarket;
import exdiv.core.ExerciseStyle;
import exdiv.core.Market;
import exdiv.core.Outcome;
import exdiv.core.Status;
import exdiv.core.internal.support.Medians;
import exdiv.core.internal.support.Pipeline;
import exdiv.pricer.ChainAnalyzer;
import exdiv.pricer.Quote;
import exdiv.surface.internal.smile.Moneyness;
import exdiv.surface.internal.smile.SmileFit;
import exdiv.surface.internal.smile.Spline;
import exdiv.surface.internal.smile.VarianceQuote;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The surface of one stock's quotes at one instant.
 *
 * <p>Each expiry is first fitted alone. Then, from the front, each is held above the one before it.
 * A wing without quotes is also held below any later expiry that has quotes there: it would
 * otherwise push that expiry out of its spreads.
 *
 * @param surface the result
 * @param remarks for each expiry, how its fit went; there is no result in them
 */
public record SurfaceFit(Surface surface, Map<Double, Outcome<Double>> remarks) {
  /** An expiry with two-sided quotes at fewer strikes is thin. */
  private static final int LEAST_STRIKES = 5;

  /**
   * A thin expiry takes its neighbours' shape to within this share of the variance, at so many
   * deviations on each side.
   */
  private static final double SHAPE_WIDTH = 0.1;

  private static final int SHAPE_DEVIATIONS = 6;

  /**
   * The order in time is checked at so many places between each two that it was required at, and
   * mended so many times.
   */
  private static final int BETWEEN = 3;

  private static final int CALENDAR_ROUNDS = 5;

  private record Fitted(ExpiryQuotes quotes, SmileFit fit) {
    Smile smile() {
      Moneyness moneyness = quotes.moneyness();
      DoubleSummaryStatistics quoted =
          quotes.quotes().stream()
              .filter(VarianceQuote::isTwoSided)
              .mapToDouble(VarianceQuote::logMoneyness)
              .summaryStatistics();
      return new Smile(
          quotes.expiry(),
          fit.variance(),
          moneyness.strike(quoted.getMin()),
          moneyness.strike(quoted.getMax()));
    }
  }

  /** Fits quotes, unless none has a bid and an ask that a volatility gives. */
  public static Outcome<SurfaceFit> of(
      ChainAnalyzer analyzer, List<Quote> quotes, StockMarket given, int threads) {
    NavigableMap<Double, List<Quote>> expiries =
        quotes.stream()
            .filter(quote -> given.market().clock().varianceYears(quote.option().expiry()) > 0)
            .collect(
                Collectors.groupingBy(
                    quote -> quote.option().expiry(), TreeMap::new, Collectors.toList()));
    if (expiries.values().stream().flatMap(List::stream).noneMatch(Quote::isTwoSided)) {
      return nothingToFit(given, "no contract that has not expired has both a bid and an ask");
    }
    ForwardFit forwards = ForwardFit.of(analyzer, expiries, given.market(), threads);
    StockMarket stock = given.with(given.market().toBuilder().spot(forwards.spot()).build());
    DoubleFunction<Market> marketOf =
        expiry -> stock.market().toBuilder().yield(forwards.borrow().at(expiry)).build();
    List<ExpiryQuotes> all =
        Pipeline.map(
            expiries.entrySet(),
            threads,
            expiry ->
                ExpiryQuotes.of(analyzer, expiry.getValue(), marketOf.apply(expiry.getKey())));
    long least =
        Math.min(LEAST_STRIKES, all.stream().mapToLong(ExpiryQuotes::strikes).max().orElseThrow());
    if (least == 0) {
      Quote example =
          quotes.stream()
              .filter(quote -> quote.isTwoSided() && expiries.containsKey(quote.option().expiry()))
              .findFirst()
              .orElseThrow();
      return nothingToFit(
          given,
          "no volatility gives both the bid and the ask of any quote; of the first, "
              + analyzer.analyze(example, given.market()).mid().message());
    }
    ExerciseStyle style =
        2
                    * quotes.stream()
                        .filter(quote -> quote.option().style() == ExerciseStyle.EUROPEAN)
                        .count()
                > quotes.size()
            ? ExerciseStyle.EUROPEAN
            : ExerciseStyle.AMERICAN;
    List<Fitted> fits =
        new ArrayList<>(
            Pipeline.map(
                all.stream().filter(expiry -> expiry.strikes() >= least).toList(),
                threads,
                expiry ->
                    new Fitted(
                        expiry,
                        new SmileFit(expiry.quotes(), expiry.moneyness().eventVariance()))));
    Surface full =
        new Surface(stock, style, forwards.borrow(), fits.stream().map(Fitted::smile).toList());
    all.stream()
        .filter(expiry -> expiry.strikes() > 0 && expiry.strikes() < least)
        .forEach(thin -> fits.add(withShapeOf(full, thin)));
    fits.sort(Comparator.comparingDouble(fitted -> fitted.quotes.expiry()));
    Map<Double, Outcome<Double>> remarks = new HashMap<>();
    all.forEach(
        expiry ->
            remarks.put(
                expiry.expiry(),
                Outcome.ok(expiry.expiry())
                    .withRemark(
                        expiry.strikes() < least
                            ? "too few strikes have a bid and an ask, so the smile takes its neighbours' shape"
                            : "")
                    .withRemark(
                        forwards.borrowed().contains(expiry.expiry())
                            ? "its calls and puts imply no forward, so the borrow cost is its neighbours' or the given one"
                            : "")));
    List<Boolean> sound = orderInTime(fits, marketOf, least);
    Map<Double, Integer> stale = new HashMap<>();
    for (int i = 0; i < fits.size(); i++) {
      double expiry = fits.get(i).quotes.expiry();
      stale.put(expiry, fits.get(i).fit.outvoted());
      if (!sound.get(i)) {
        remarks.merge(
            expiry,
            new Outcome<>(
                Status.INEXACT,
                Optional.empty(),
                "this expiry's smile could not be shown to be free of arbitrage"),
            Outcome::and);
      }
    }
    all.forEach(
        expiry ->
            remarks.computeIfPresent(
                expiry.expiry(),
                (key, remark) ->
                    remark.withRemark(outvoted(stale.getOrDefault(key, 0), expiry.crossed()))));
    return Outcome.ok(
        new SurfaceFit(
            new Surface(stock, style, forwards.borrow(), fits.stream().map(Fitted::smile).toList()),
            remarks));
  }

  private static Outcome<SurfaceFit> nothingToFit(StockMarket stock, String reason) {
    return Outcome.without(
        Status.NO_QUOTE, "there is nothing to fit for " + stock.describe() + ": " + reason);
  }

  private static String outvoted(int stale, int crossed) {
    return stale + crossed == 0
        ? ""
        : "outvoted: "
            + (stale > 0 ? stale + " stale" : "")
            + (stale > 0 && crossed > 0 ? " and " : "")
            + (crossed > 0 ? crossed + " crossed" : "")
            + (stale + crossed == 1 ? " quote" : " quotes");
  }

  /** Fits a thin expiry to its own quotes and to its neighbours' smile, scaled to their level. */
  private static Fitted withShapeOf(Surface neighbours, ExpiryQuotes thin) {
    DoubleUnaryOperator shape = place -> neighbours.totalVariance(place, thin.expiry());
    double level =
        Medians.of(
            thin.quotes().stream()
                .filter(VarianceQuote::isTwoSided)
                .mapToDouble(quote -> quote.mid() / shape.applyAsDouble(quote.logMoneyness()))
                .toArray());
    List<VarianceQuote> quotes = new ArrayList<>(thin.quotes());
    for (int half = -2 * SHAPE_DEVIATIONS; half <= 2 * SHAPE_DEVIATIONS; half++) {
      double place = 0.5 * half * Math.sqrt(shape.applyAsDouble(0));
      double variance = level * shape.applyAsDouble(place);
      quotes.add(
          new VarianceQuote(place, (1 - SHAPE_WIDTH) * variance, (1 + SHAPE_WIDTH) * variance));
    }
    return new Fitted(thin, new SmileFit(quotes, thin.moneyness().eventVariance()));
  }

  /**
   * Refits a smile above the one before, until it is so between the places that it was held at too.
   */
  private static boolean holdAbove(Fitted later, Fitted earlier, CalendarBound bound) {
    Spline below = earlier.fit.variance();
    double events = later.quotes.moneyness().eventVariance();
    DoubleUnaryOperator least =
        place ->
            (below.at(place) - earlier.quotes.moneyness().eventVariance()) / bound.ratio(place)
                + events;
    double[] places =
        DoubleStream.concat(
                Arrays.stream(later.fit.checked()), Arrays.stream(earlier.fit.checked()))
            .sorted()
            .toArray();
    double[] broken = places;
    for (int round = 0; round < CALENDAR_ROUNDS && broken.length > 0; round++) {
      Arrays.stream(broken)
          .forEach(place -> later.fit.requireAtLeast(place, least.applyAsDouble(place)));
      if (!later.fit.refit()) {
        return false;
      }
      Spline above = later.fit.variance();
      broken =
          IntStream.range(0, BETWEEN * (places.length - 1))
              .mapToDouble(
                  i ->
                      places[i / BETWEEN]
                          + (places[i / BETWEEN + 1] - places[i / BETWEEN])
                              * (i % BETWEEN + 0.5)
                              / BETWEEN)
              .filter(
                  place ->
                      above.at(place) - events
                          < (1 - 0.5 * bound.least()) * (least.applyAsDouble(place) - events))
              .toArray();
    }
    return broken.length == 0;
  }

  /**
   * Refits the smiles so that they rise with the expiry, and returns for each whether it is free of
   * arbitrage.
   */
  private static List<Boolean> orderInTime(
      List<Fitted> fits, DoubleFunction<Market> marketOf, long leastStrikes) {
    List<Spline> alone = fits.stream().map(fitted -> fitted.fit.variance()).toList();
    List<CalendarBound> bounds =
        IntStream.range(1, fits.size())
            .mapToObj(
                i ->
                    CalendarBound.between(
                        marketOf.apply(fits.get(i).quotes.expiry()),
                        fits.get(i - 1).quotes.expiry(),
                        fits.get(i).quotes.expiry()))
            .toList();
    List<Boolean> sound = new ArrayList<>();
    for (int i = 0; i < fits.size(); i++) {
      SmileFit fit = fits.get(i).fit;
      double events = fits.get(i).quotes.moneyness().eventVariance();
      boolean thin = fits.get(i).quotes.strikes() < leastStrikes;
      for (double place : fit.checked()) {
        double cap = Double.POSITIVE_INFINITY;
        double ratio = 1;
        for (int later = i + 1;
            later < fits.size()
                && (thin || place < fit.lowestQuoted() || place > fit.highestQuoted());
            later++) {
          Fitted other = fits.get(later);
          ratio *= bounds.get(later - 1).ratio(place);
          if (place >= other.fit.lowestQuoted()
              && place <= other.fit.highestQuoted()
              && other.quotes.strikes() >= leastStrikes) {
            cap =
                Math.min(
                    cap,
                    ratio
                        * (alone.get(later).at(place) - other.quotes.moneyness().eventVariance()));
          }
        }
        if (Double.isFinite(cap)) {
          fit.preferAtMost(place, cap + events);
        }
      }
      sound.add(i == 0 ? fit.refit() : holdAbove(fits.get(i), fits.get(i - 1), bounds.get(i - 1)));
    }
    return sound;
  }
}

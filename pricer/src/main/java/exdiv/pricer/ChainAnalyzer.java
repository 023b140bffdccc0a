package exdiv.pricer;

import exdiv.core.ExerciseStyle;
import exdiv.core.Greeks;
import exdiv.core.ImpliedVolatility;
import exdiv.core.InvalidInputException;
import exdiv.core.Market;
import exdiv.core.Method;
import exdiv.core.Option;
import exdiv.core.OptionType;
import exdiv.core.Outcome;
import exdiv.core.Price;
import exdiv.core.Status;
import exdiv.core.internal.Timeline;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * Turns quotes into implied volatilities, Greeks and borrow costs. The market's own volatility is
 * ignored. An analyzer is immutable, and threads can share it.
 */
public final class ChainAnalyzer {
  /** The borrow cost is fitted to this many strikes around the spot. */
  private static final int NEAR_STRIKES = 4;

  private static final double MAX_YIELD = 5;
  private static final int MAX_STEPS = 30;

  /** Call and put volatilities agree when they are this close on average. */
  private static final double AGREED = 1e-6;

  private record Pair(Quote call, Quote put) {}

  private final Pricer pricer;

  /** Creates an analyzer that prices with {@code pricer}. */
  public ChainAnalyzer(Pricer pricer) {
    this.pricer = Objects.requireNonNull(pricer, "pricer");
  }

  /** Analyses one quote. A quote without a volatility is reported in the result, not thrown. */
  public QuoteAnalysis analyze(Quote quote, Market market) {
    return new QuoteAnalysis(
        volatility(quote.option(), market, quote.bid()),
        volatility(quote.option(), market, quote.ask()),
        mid(quote, market));
  }

  /**
   * Returns the flat yield at which calls and puts near the money imply the same volatility.
   *
   * @param quotes of one expiry
   * @return empty if no strike has a usable call and put, or no yield within ±500% does it
   */
  public OptionalDouble impliedYield(List<Quote> quotes, Market market) {
    if (quotes.stream().map(quote -> quote.option().expiry()).distinct().count() > 1) {
      throw new InvalidInputException(
          "quotes", quotes.size() + " of them", "must all have one expiry");
    }
    List<Pair> pairs = nearTheMoney(quotes, market.spot());
    if (pairs.isEmpty() || quotes.get(0).option().expiry() == 0) {
      return OptionalDouble.empty();
    }
    // European parity gives a start at which the quotes have volatilities, however costly the
    // borrow.
    double yieldRate = parityYield(pairs.get(0), market);
    Market start = withYield(market, yieldRate);
    List<Pair> usable =
        pairs.stream().filter(pair -> !Double.isNaN(gap(List.of(pair), start))).toList();
    double before = yieldRate + 1e-3;
    double gapBefore = gap(usable, withYield(market, before));
    for (int step = 0; step < MAX_STEPS && Math.abs(yieldRate) < MAX_YIELD; step++) {
      double gap = gap(usable, withYield(market, yieldRate));
      if (Math.abs(gap) <= AGREED * Math.max(1, pricer.tolerance() / 1e-7)) {
        return OptionalDouble.of(yieldRate);
      }
      double next = yieldRate - gap * (yieldRate - before) / (gap - gapBefore);
      before = yieldRate;
      gapBefore = gap;
      yieldRate = next;
    }
    return OptionalDouble.empty();
  }

  private Outcome<QuoteAnalysis.Mid> mid(Quote quote, Market market) {
    if (!quote.isTwoSided()) {
      return Outcome.without(
          Status.NO_QUOTE,
          quote.bid() == 0
              ? "bid 0: there is no bid"
              : "bid " + quote.bid() + " is above ask " + quote.ask());
    }
    Outcome<ImpliedVolatility> implied =
        pricer.tryImpliedVolatility(quote.option(), market, quote.mid());
    if (implied.result().isEmpty()) {
      return Outcome.without(implied.status(), "mid " + implied.message());
    }
    double volatility = implied.result().get().value();
    Market fitted = market.toBuilder().volatility(volatility).build();
    Outcome<Greeks> greeks = pricer.tryGreeks(quote.option(), fitted);
    Outcome<Price> european =
        pricer
            .withMethod(Method.AUTO)
            .tryPrice(quote.option().withStyle(ExerciseStyle.EUROPEAN), fitted);
    Outcome<?> worst =
        Stream.of(greeks, european)
            .filter(part -> part.status() != Status.OK)
            .<Outcome<?>>map(part -> part)
            .findFirst()
            .orElse(implied);
    return new Outcome<>(
        worst.status(),
        greeks
            .result()
            .flatMap(
                all ->
                    european
                        .result()
                        .map(price -> new QuoteAnalysis.Mid(volatility, all, price.value()))),
        worst.message());
  }

  private OptionalDouble volatility(Option option, Market market, double price) {
    return price == 0
        ? OptionalDouble.empty()
        : pricer.tryImpliedVolatility(option, market, price).result().stream()
            .mapToDouble(ImpliedVolatility::value)
            .findFirst();
  }

  private static List<Pair> nearTheMoney(List<Quote> quotes, double spot) {
    Map<Double, Quote> puts = new HashMap<>();
    quotes.stream()
        .filter(quote -> quote.isTwoSided() && quote.option().type() == OptionType.PUT)
        .forEach(put -> puts.putIfAbsent(put.option().strike(), put));
    return quotes.stream()
        .filter(quote -> quote.isTwoSided() && quote.option().type() == OptionType.CALL)
        .flatMap(
            call ->
                Stream.ofNullable(puts.get(call.option().strike())).map(put -> new Pair(call, put)))
        .sorted(Comparator.comparingDouble(pair -> Math.abs(pair.call.option().strike() - spot)))
        .limit(NEAR_STRIKES)
        .toList();
  }

  private static double parityYield(Pair pair, Market market) {
    Option option = pair.call.option();
    Timeline timeline = Timeline.of(withYield(market, 0), option.expiry());
    int last = timeline.periods();
    double forward =
        (option.strike() + (pair.call.mid() - pair.put.mid()) / timeline.discount(last))
            / (market.spot() * timeline.growth(last));
    double yieldRate = -Math.log(forward + timeline.totalDrop()) / option.expiry();
    return Math.abs(yieldRate) < 0.9 * MAX_YIELD ? yieldRate : 0;
  }

  /** Returns the mean of call less put volatility; NaN if a quote has none. */
  private double gap(List<Pair> pairs, Market market) {
    return pairs.stream()
        .mapToDouble(pair -> midVolatility(pair.call, market) - midVolatility(pair.put, market))
        .average()
        .orElse(Double.NaN);
  }

  private double midVolatility(Quote quote, Market market) {
    return volatility(quote.option(), market, quote.mid()).orElse(Double.NaN);
  }

  private static Market withYield(Market market, double yieldRate) {
    return market.toBuilder().yield(yieldRate).build();
  }
}

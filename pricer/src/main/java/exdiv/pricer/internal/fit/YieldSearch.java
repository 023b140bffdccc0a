package exdiv.pricer.internal.fit;

import exdiv.core.ImpliedVolatility;
import exdiv.core.InvalidInputException;
import exdiv.core.Market;
import exdiv.core.Option;
import exdiv.core.Outcome;
import exdiv.core.Status;
import exdiv.core.internal.Normal;
import exdiv.pricer.Pricer;
import exdiv.pricer.Quote;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Finds the flat yield at which the calls and puts of one expiry have the same mean volatility. */
public final class YieldSearch {
  private static final double MAX_YIELD = 5;
  private static final int MAX_STEPS = 30;

  /** Call and put volatilities agree when they are this close on average. */
  private static final double AGREED = 1e-6;

  private final Pricer pricer;
  private final Market market;

  public YieldSearch(Pricer pricer, Market market) {
    this.pricer = pricer;
    this.market = market;
  }

  public Outcome<Double> solve(List<Quote> quotes) {
    if (quotes.stream().map(quote -> quote.option().expiry()).distinct().count() > 1) {
      throw new InvalidInputException(
          "quotes", quotes.size() + " of them", "must all have one expiry");
    }
    List<ParityPair> pairs = ParityPair.nearTheMoney(quotes, market.spot());
    if (pairs.isEmpty()) {
      return Outcome.without(Status.NO_QUOTE, "no strike has a usable call and put");
    }
    Option first = pairs.get(0).call().option();
    double years = market.clock().interestYears(first.expiry());
    if (years == 0) {
      return Outcome.without(Status.NO_QUOTE, "no yield accrues before the expiry");
    }
    // European parity gives a start at which the quotes have volatilities, however costly the
    // borrow.
    double parity = pairs.get(0).parityYield(market);
    double yieldRate = Math.max(-0.99 * MAX_YIELD, Math.min(0.99 * MAX_YIELD, parity));
    Map<ParityPair, Double> start = gaps(pairs, yieldRate);
    List<ParityPair> usable = List.copyOf(start.keySet());
    double gap = mean(start, usable);
    // At the money, a yield moves the two volatilities apart by this much.
    double slope = years / (Normal.PEAK * Math.sqrt(market.clock().varianceYears(first.expiry())));
    for (int step = 0; step < MAX_STEPS && !Double.isNaN(gap); step++) {
      if (Math.abs(gap) <= AGREED * Math.max(1, pricer.tolerance() / 1e-7)) {
        return Outcome.ok(yieldRate);
      }
      double next = yieldRate - gap / slope;
      if (!(Math.abs(next) < MAX_YIELD)) {
        return pastTheLimit(Math.abs(parity) > MAX_YIELD ? parity : next);
      }
      double nextGap = mean(gaps(usable, next), usable);
      slope = (nextGap - gap) / (next - yieldRate);
      yieldRate = next;
      gap = nextGap;
    }
    return Math.abs(parity) > MAX_YIELD
        ? pastTheLimit(parity)
        : Outcome.without(
            Status.NO_SOLUTION,
            "no borrow cost gives the calls and puts near the money the same volatility");
  }

  private static Outcome<Double> pastTheLimit(double yieldRate) {
    return Outcome.without(
        Status.NO_SOLUTION,
        String.format(
            Locale.ROOT,
            "the quotes imply a borrow cost of %.1f%%, past the limit of 500%%",
            100 * yieldRate));
  }

  /** Returns call less put volatility, for the pairs that have both. */
  private Map<ParityPair, Double> gaps(List<ParityPair> pairs, double yieldRate) {
    Market moved = market.toBuilder().yield(yieldRate).build();
    Map<ParityPair, Double> gaps = new LinkedHashMap<>();
    for (ParityPair pair : pairs) {
      volatility(pair.call(), moved)
          .ifPresent(
              call -> volatility(pair.put(), moved).ifPresent(put -> gaps.put(pair, call - put)));
    }
    return gaps;
  }

  /** Returns NaN, which ends the search, if a pair is missing. */
  private static double mean(Map<ParityPair, Double> gaps, List<ParityPair> pairs) {
    return pairs.stream()
        .mapToDouble(pair -> gaps.getOrDefault(pair, Double.NaN))
        .average()
        .orElse(Double.NaN);
  }

  private Optional<Double> volatility(Quote quote, Market moved) {
    return pricer
        .tryImpliedVolatility(quote.option(), moved, quote.mid())
        .result()
        .map(ImpliedVolatility::value);
  }
}

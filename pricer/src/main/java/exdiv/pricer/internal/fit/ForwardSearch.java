package exdiv.pricer.internal.fit;

import exdiv.core.InvalidInputException;
import exdiv.core.Market;
import exdiv.core.Outcome;
import exdiv.core.Status;
import exdiv.core.internal.Normal;
import exdiv.core.internal.support.Medians;
import exdiv.pricer.Quote;
import exdiv.pricer.internal.engine.Engine;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * Finds the forward at which the calls and puts of one expiry have the same mean volatility. It
 * moves the flat yield; or the spot, on a last day on which no yield accrues.
 */
public final class ForwardSearch {
  private static final double MAX_YIELD = 5;

  /** A spot that is further than this from its quotes is another stock's, and not a stale one. */
  private static final double MAX_SPOT_MOVE = 0.05;

  private static final int MAX_STEPS = 40;

  /** Call and put volatilities agree when they are this close on average. */
  private static final double AGREED = 1e-6;

  /** A pair whose spread is this many times the usual one tells nothing that the others do not. */
  private static final double WIDE = 4;

  /** A pair is stale if it is this many of its half-spreads from the median of the others. */
  private static final double STALE = 2;

  /** Call less put volatility, and what half their spreads make of it. */
  private record Gap(double size, double uncertainty) {}

  private final Engine engine;
  private final Market market;
  private final List<Quote> quotes;

  /** Prepares the search among quotes of one expiry. */
  public ForwardSearch(Engine engine, List<Quote> quotes, Market market) {
    if (quotes.stream().map(quote -> quote.option().expiry()).distinct().count() > 1) {
      throw new InvalidInputException(
          "quotes", quotes.size() + " of them", "must all have one expiry");
    }
    this.engine = engine;
    this.quotes = quotes;
    this.market = market;
  }

  /** Returns whether any yield accrues before the expiry. */
  public boolean movesYield() {
    return quotes.isEmpty() || market.clock().interestYears(quotes.get(0).option().expiry()) > 0;
  }

  /** Returns the market with that forward. */
  public Outcome<Market> solve() {
    List<ParityPair> pairs = withoutWide(ParityPair.nearTheMoney(quotes, market.spot()));
    if (pairs.isEmpty()) {
      return Outcome.without(Status.NO_QUOTE, "no strike has a usable call and put");
    }
    double expiry = pairs.get(0).call().option().expiry();
    if (market.clock().varianceYears(expiry) == 0) {
      return Outcome.without(Status.NO_QUOTE, "the contracts expire now");
    }
    // The unknown is the yield times its years, or what is taken off the spot's logarithm.
    double years = market.clock().interestYears(expiry);
    double limit = years > 0 ? MAX_YIELD * years : MAX_SPOT_MOVE;
    // European parity gives a start at which the quotes have volatilities, however costly the
    // borrow.
    double parity =
        Medians.of(pairs.stream().mapToDouble(pair -> pair.parityCarry(market)).toArray());
    double carry = Math.max(-0.99 * limit, Math.min(0.99 * limit, parity));
    // At the money, the unknown moves the two volatilities apart by this much.
    double usualSlope = 1 / (Normal.PEAK * Math.sqrt(market.clock().varianceYears(expiry)));
    double slope = usualSlope;
    Map<ParityPair, Gap> gaps = gaps(pairs, moved(carry, years));
    for (int step = 0; step < MAX_STEPS && !gaps.isEmpty(); step++) {
      double gap = mean(gaps.values());
      if (Math.abs(gap) <= AGREED * Math.max(1, engine.tolerance() / 1e-7) && !dropStale(gaps)) {
        return Outcome.ok(moved(carry, years));
      }
      gap = mean(gaps.values());
      double next = carry - gap / slope;
      if (!(Math.abs(next) < limit)) {
        return pastTheLimit(Math.abs(parity) > limit ? parity : next, years);
      }
      Map<ParityPair, Gap> after = gaps(gaps.keySet(), moved(next, years));
      double secant = (mean(after.values()) - gap) / (next - carry);
      slope =
          after.size() == gaps.size() && secant > 0.05 * usualSlope
              ? secant
              : after.isEmpty() ? 3 * slope : slope;
      if (!after.isEmpty()) {
        carry = next;
        gaps = after;
      }
    }
    return Math.abs(parity) > limit
        ? pastTheLimit(parity, years)
        : Outcome.without(
            Status.NO_SOLUTION,
            "no borrow cost gives the calls and puts near the money the same volatility");
  }

  private Market moved(double carry, double years) {
    return (years > 0
            ? market.toBuilder().yield(carry / years)
            : market.toBuilder().spot(market.spot() * Math.exp(-carry)))
        .build();
  }

  private static List<ParityPair> withoutWide(List<ParityPair> pairs) {
    double usual =
        pairs.isEmpty()
            ? 0
            : Medians.lower(pairs.stream().mapToDouble(ParityPair::halfSpread).toArray());
    return pairs.stream().filter(pair -> usual == 0 || pair.halfSpread() <= WIDE * usual).toList();
  }

  /** Takes out the one pair that the others outvote, if there is one. */
  private static boolean dropStale(Map<ParityPair, Gap> gaps) {
    double median = Medians.of(gaps.values().stream().mapToDouble(Gap::size).toArray());
    ToDoubleFunction<Gap> distance = gap -> Math.abs(gap.size - median) / gap.uncertainty;
    Gap worst = Collections.max(gaps.values(), Comparator.comparingDouble(distance));
    return gaps.size() > 2 && distance.applyAsDouble(worst) > STALE && gaps.values().remove(worst);
  }

  private static Outcome<Market> pastTheLimit(double carry, double years) {
    return Outcome.without(
        Status.NO_SOLUTION,
        years > 0
            ? String.format(
                Locale.ROOT,
                "the quotes imply a borrow cost of %.1f%%, past the limit of 500%%",
                100 * carry / years)
            : String.format(
                Locale.ROOT,
                "the quotes of the last day imply a spot that is %.1f%% from the given one",
                100 * Math.abs(Math.expm1(-carry))));
  }

  /** Returns the gaps of the pairs that have both volatilities. */
  private Map<ParityPair, Gap> gaps(Collection<ParityPair> pairs, Market moved) {
    Map<ParityPair, Gap> gaps = new LinkedHashMap<>();
    for (ParityPair pair : pairs) {
      MidVolatility.of(engine, pair.call(), moved)
          .ifPresent(
              call ->
                  MidVolatility.of(engine, pair.put(), moved)
                      .ifPresent(
                          put ->
                              gaps.put(
                                  pair,
                                  new Gap(
                                      call.value() - put.value(),
                                      Math.hypot(call.uncertainty(), put.uncertainty())))));
    }
    return gaps;
  }

  private static double mean(Collection<Gap> gaps) {
    return gaps.stream().mapToDouble(Gap::size).average().orElse(Double.NaN);
  }
}

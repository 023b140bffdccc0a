package exdiv.pricer.internal.fit;

import exdiv.core.Market;
import exdiv.core.OptionType;
import exdiv.core.internal.Timeline;
import exdiv.pricer.Quote;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A call and a put of one strike and expiry, whose volatilities should agree. */
record ParityPair(Quote call, Quote put) {
  /** Borrow costs and dividends are fitted to this many strikes around the spot. */
  private static final int NEAR_STRIKES = 4;

  /**
   * Returns the pairs with two-sided quotes that are nearest the spot, among quotes of one expiry.
   */
  static List<ParityPair> nearTheMoney(List<Quote> quotes, double spot) {
    Map<Double, Quote> puts = new HashMap<>();
    quotes.stream()
        .filter(quote -> quote.isTwoSided() && quote.option().type() == OptionType.PUT)
        .forEach(put -> puts.putIfAbsent(put.option().strike(), put));
    return quotes.stream()
        .filter(quote -> quote.isTwoSided() && quote.option().type() == OptionType.CALL)
        .flatMap(
            call ->
                Stream.ofNullable(puts.get(call.option().strike()))
                    .map(put -> new ParityPair(call, put)))
        .sorted(Comparator.comparingDouble(pair -> Math.abs(pair.call.option().strike() - spot)))
        .limit(NEAR_STRIKES)
        .toList();
  }

  /** Returns half the spread of the call less the put, in currency. */
  double halfSpread() {
    return 0.5 * (call.ask() - call.bid() + put.ask() - put.bid());
  }

  /** Returns the forward at which European parity holds, in currency. */
  double parityForward(Timeline timeline) {
    return call.option().strike()
        + (call.mid() - put.mid()) / timeline.discount(timeline.periods());
  }

  /**
   * Returns about the yield, times its years, at which European parity holds; infinite if none
   * does.
   */
  double parityCarry(Market market) {
    Timeline timeline =
        Timeline.withoutVolatility(market.toBuilder().yield(0).build(), call.option().expiry());
    return -Math.log(
        Math.max(
            0,
            parityForward(timeline) / (market.spot() * timeline.growth(timeline.periods()))
                + timeline.totalDrop()));
  }
}

package exdiv.pricer.internal.fit;

import exdiv.core.Market;
import exdiv.core.Option;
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

  /** Returns the flat yield at which European parity holds; infinite if none does. */
  double parityYield(Market market) {
    Option option = call.option();
    Timeline timeline =
        Timeline.withoutVolatility(market.toBuilder().yield(0).build(), option.expiry());
    int last = timeline.periods();
    double forward =
        (option.strike() + (call.mid() - put.mid()) / timeline.discount(last))
            / (market.spot() * timeline.growth(last));
    return -Math.log(Math.max(0, forward + timeline.totalDrop()))
        / market.clock().interestYears(option.expiry());
  }
}

package exdiv.validation.internal;

import exdiv.core.Market;
import exdiv.core.Option;
import exdiv.core.internal.Black;
import exdiv.core.internal.Terms;
import exdiv.core.internal.Timeline;

/** The paper's measure of error: the volatility of Black's formula on the forward. */
final class BlackVolatility {
  private BlackVolatility() {}

  /** Returns the volatility of a European price, in points; NaN if it has none. */
  static double points(Option option, Market market, double price) {
    Timeline timeline = Timeline.of(market, option.expiry());
    int last = timeline.periods();
    double forward = market.spot() * timeline.growth(last) * (1 - timeline.totalDrop());
    double deviation =
        Black.deviation(
                Terms.of(option, 1).sign(),
                forward,
                option.strike(),
                price / timeline.discount(last))
            .orElse(Double.NaN);
    return 100 * deviation / Math.sqrt(option.expiry());
  }
}

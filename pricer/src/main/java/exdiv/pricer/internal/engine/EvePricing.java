package exdiv.pricer.internal.engine;

import exdiv.american.internal.plan.Goal;
import exdiv.core.Method;
import exdiv.core.internal.Sensitivities;
import exdiv.core.internal.Terms;
import exdiv.core.internal.Timeline;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;

/**
 * Prices a call in the last minutes before a drop as if the stock had dropped already, which lets
 * the expansions in.
 *
 * <p>The eve's variance moves behind the drop, and its interest stays. That is the value of holding
 * on, and it is the call's value wherever the stock cannot get to the boundary within the eve.
 */
final class EvePricing {
  /** Beyond so many deviations of the eve, the choice adds less than 1e-9 of one. */
  private static final double DEVIATIONS = 6;

  /** The stock is taken to stay below this multiple of the spot in the period after the drop. */
  private static final double HIGHEST = 10;

  private EvePricing() {}

  /** Returns the valuation, unless the time of the eve's variance matters. */
  static Optional<Valuation> value(
      Engine engine, Timeline timeline, Terms terms, Supplier<Sensitivities> greeks) {
    double left = 1 - timeline.drop(1);
    boolean exercisedNext =
        timeline.yieldRate(1) * HIGHEST > timeline.rate(1) * terms.strike() || timeline.rate(1) < 0;
    if (left < 0.5
        || exercisedNext
        || !timeline.isFree(1)
        || timeline.isEvent(0)
        || timeline.variance(1) > 1e-2 * timeline.variance(2)) {
      return Optional.empty();
    }
    double deviation = Math.sqrt(timeline.variance(1));
    double unit = left * timeline.growth(1);
    double scale = unit * timeline.discount(1);
    // What the order of the eve's variance and the drop may change: gamma times their product.
    double order = timeline.variance(1) * timeline.drop(1) / Math.sqrt(timeline.variance(2));
    return engine
        .with(Method.AUTO, Math.max(Engine.TIGHTEST, 0.9 * engine.tolerance()))
        .quickValue(timeline.afterEve(), terms.withSpot(unit), Goal.PRICE)
        .filter(dropped -> scale * dropped.value() - (1 - terms.strike()) > DEVIATIONS * deviation)
        .map(
            dropped -> {
              double error = scale * dropped.errorOrZero() + order + 1e-9 * deviation;
              return new Valuation(
                  scale * dropped.value(),
                  OptionalDouble.of(error),
                  dropped.method(),
                  error <= engine.tolerance(),
                  greeks);
            });
  }
}

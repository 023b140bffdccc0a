package exdiv.risk.internal;

import exdiv.core.ImpliedVolatility;
import exdiv.core.Market;
import exdiv.core.Method;
import exdiv.core.Option;
import exdiv.core.Outcome;
import exdiv.core.Status;
import exdiv.core.internal.ExerciseSchedule;
import exdiv.pricer.Pricer;
import exdiv.risk.Position;
import java.util.Optional;

/**
 * Finds the volatility at which a marked option is valued.
 *
 * <p>A mark of zero, or one at parity, has none of its own: a whole range gives it, or none quite
 * does. The option then keeps its mark today, and moves as it does at the highest volatility that
 * the mark allows.
 */
public final class Marks {
  /** A mark hides a time value of up to half a cent. */
  private static final double HALF_TICK = 0.005;

  /**
   * A last trade or a mid can lag the stock by about this share of it. A mark further below parity
   * is a mistake.
   */
  private static final double LAG = 0.005;

  /**
   * The volatility of an option that is due for exercise is this share of the highest, so that its
   * spot is clear of the boundary.
   */
  private static final double CLEAR = 0.97;

  private Marks() {}

  /** Returns the position at the volatility of its mark, with a remark if one had to be assumed. */
  public static Outcome<Exposure> exposure(Position.InOption held, double mark, Pricer pricer) {
    Option option = held.option();
    Market market = held.market();
    if (market.clock().varianceYears(option.expiry()) == 0) {
      return Outcome.ok(Exposure.of(Exposure.at(held, 0)))
          .withRemark("an option that expires now is worth its payoff, whatever its mark");
    }
    Outcome<ImpliedVolatility> implied = pricer.tryImpliedVolatility(option, market, mark);
    if (implied.isOk()) {
      return Outcome.ok(Exposure.of(Exposure.at(held, implied.orElseThrow().value())));
    }
    Pricer automatic = pricer.withMethod(Method.AUTO);
    double least = automatic.price(option, market.toBuilder().volatility(0).build()).value();
    double parity =
        ExerciseSchedule.allowsNow(option, market) ? option.intrinsicValue(market.spot()) : 0;
    double noise = pricer.tolerance() * market.spot();
    if (implied.status() != Status.NO_SOLUTION
        || mark > least + noise
        || mark < Math.min(least, option.intrinsicValue(market.spot())) - LAG * market.spot()) {
      return Outcome.without(Status.INVALID, implied.message() + "; give this position a vol");
    }
    boolean due = parity > 0 && least <= parity + noise;
    double timeValue = due ? 2 * noise : Math.min(HALF_TICK, 1e-3 * market.spot());
    double highest =
        automatic
            .tryImpliedVolatility(option, market, least + timeValue)
            .result()
            .map(ImpliedVolatility::value)
            .orElse(0.0);
    Position.InOption assumed = Exposure.at(held, due ? CLEAR * highest : highest);
    return pricer
        .tryPrice(option, assumed.market())
        .map(
            price ->
                new Exposure(
                    assumed, Math.max(0, price.value() - Math.max(mark, parity)), Optional.empty()))
        .withRemark(
            least <= Math.max(mark, parity) + noise
                ? "a mark at parity or at zero gives no volatility, so the option moves as at the highest that the mark allows"
                : "a mark below the value at zero volatility gives none, so the option keeps its mark and moves as at nearly none");
  }
}

package exdiv.pricer.internal.shared;

import exdiv.core.internal.Terms;
import exdiv.core.internal.Timeline;
import exdiv.pricer.internal.engine.Deterministic;

/**
 * The calls of one expiry on the eve of an ex-date. Their value has a kink where they are
 * exercised, and the value of holding them has none. The two are the same where the stock cannot
 * get to that kink within the eve.
 */
final class HeldCalls {
  /** Beyond so many deviations of an eve, its kink adds less to gamma than a patch may err. */
  private static final double DEVIATIONS = 6;

  /** How far the formula's delta may be from the model's. */
  private static final double DELTA_DOUBT = 0.01;

  /** The timeline on which they are held. */
  final Timeline barred;

  private final Yardstick yardstick;

  HeldCalls(Timeline still) {
    barred = still.barredAtFirst();
    yardstick = new Yardstick(barred, 1, 1);
  }

  /** Returns a target as one on that timeline. */
  Target held(Target target) {
    return new Target(
        target.strike(),
        target.price(),
        Deterministic.value(barred, new Terms(1, target.strike(), true)),
        target.need());
  }

  /** Returns whether a target is clear of the kink, at its volatility. */
  boolean isClear(Target target, double volatility) {
    double delta =
        yardstick.new At(target.strike(), yardstick.readingOf(volatility)).base[Yardstick.DELTA];
    double reach =
        DEVIATIONS
            * (Math.abs(1 - delta) + DELTA_DOUBT)
            * volatility
            * Math.sqrt(barred.varianceYears(0));
    return target.price() - (1 - target.strike()) > reach;
  }
}

package exdiv.pricer.internal.shared;

/** How a patch turns a price into a reading of the {@link Yardstick}. */
enum Ruler {
  /** As if it were European. */
  PLAIN,
  /**
   * For options near immediate exercise, whose volatility moves like the root of their time value.
   * Part of what early exercise is worth without variance is taken off first, by a share that falls
   * with that root. The reading then moves like the root too.
   */
  NEAR_EXERCISE;

  /**
   * The share that is taken off at the boundary. This one took the fewest samples on two chains of
   * SPY.
   */
  private static final double AT_BOUNDARY = 0.65;

  /** Returns the reading of a price of a target's option; NaN if it has none. */
  double reading(Yardstick yardstick, Target target, double price) {
    double early = target.floor() - yardstick.forwardValue(target.strike());
    return yardstick.reading(
        target.strike(),
        this == PLAIN
            ? price
            : price - early * AT_BOUNDARY / (1 + Math.sqrt((price - target.floor()) / early)));
  }
}

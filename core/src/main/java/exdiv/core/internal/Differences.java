package exdiv.core.internal;

/** The Greeks of a closed formula, by differences. */
public final class Differences {
  /** A price in units of spot. */
  @FunctionalInterface
  public interface Valuation {
    /** Returns the price of an option on a market. */
    double value(Timeline timeline, Terms terms);
  }

  // Small enough for truncation and large enough for rounding to stay near 1e-8 of a Greek.
  private static final double SHIFT = 1e-5;
  private static final double SPOT_SHIFT = 1e-3;

  /** Keeps the spot's shift above rounding when there is no variance to scale it by. */
  private static final double MIN_DEVIATION = 0.01;

  private Differences() {}

  /** Returns the derivatives of a valuation. */
  public static Sensitivities of(Timeline timeline, Terms terms, Valuation valuation) {
    double h =
        SPOT_SHIFT * Math.max(MIN_DEVIATION, Math.min(1, Math.sqrt(timeline.totalVariance())));
    double value = valuation.value(timeline, terms);
    double up = (1 + h) * valuation.value(timeline.withSpot(1 + h), terms.withSpot(1 + h));
    double down = (1 - h) * valuation.value(timeline.withSpot(1 - h), terms.withSpot(1 - h));
    double theta = 0;
    if (timeline.periods() > 0) {
      double dt = SPOT_SHIFT * Math.min(0.1, timeline.length(0));
      theta =
          (valuation.value(timeline.from(dt), terms) - valuation.value(timeline.from(-dt), terms))
              / (2 * dt);
    }
    return new Sensitivities(
        (up - down) / (2 * h),
        (up - 2 * value + down) / (h * h),
        theta,
        shift ->
            (valuation.value(timeline.shifted(shift, SHIFT), terms)
                    - valuation.value(timeline.shifted(shift, -SHIFT), terms))
                / (2 * SHIFT));
  }
}

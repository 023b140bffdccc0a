package exdiv.core.internal;

import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;

/** Greeks by differences, for a method that has no derivatives of its own. */
public final class Differences {
  /** A price in units of spot. */
  @FunctionalInterface
  public interface Valuation {
    /** Returns the price of an option on a market. */
    double value(Timeline timeline, Terms terms);
  }

  /**
   * The sizes of the shifts, which balance truncation against the noise of the prices.
   *
   * @param rate of the rates and the yield
   * @param volatility relative to the mean volatility
   * @param cash of a dividend, in units of spot
   */
  public record Steps(double rate, double volatility, double cash) {
    /** For prices that are exact to rounding: both errors stay near 1e-8 of a Greek. */
    public static final Steps EXACT = new Steps(1e-5, 3e-5, 1e-6);

    /** For prices with a noise near 1e-8, such as that of nodes that enter the exercise region. */
    public static final Steps NOISY = new Steps(2e-4, 4e-3, 2.5e-5);
  }

  private static final double SPOT_SHIFT = 1e-3;

  /** Keeps a shift above rounding when there is no variance to scale it by. */
  private static final double MIN_DEVIATION = 0.01;

  private final Timeline timeline;
  private final ToDoubleFunction<Timeline> value;
  private final Steps steps;

  /** Prepares the differences of a value around a market. */
  public Differences(Timeline timeline, ToDoubleFunction<Timeline> value, Steps steps) {
    this.timeline = timeline;
    this.value = value;
    this.steps = steps;
  }

  /** Returns all derivatives of a closed formula. */
  public static Sensitivities of(Timeline timeline, Terms terms, Valuation valuation) {
    double h =
        SPOT_SHIFT * Math.max(MIN_DEVIATION, Math.min(1, Math.sqrt(timeline.totalVariance())));
    double value = valuation.value(timeline, terms);
    double up = (1 + h) * valuation.value(timeline.withSpot(1 + h), terms.withSpot(1 + h));
    double down = (1 - h) * valuation.value(timeline.withSpot(1 - h), terms.withSpot(1 - h));
    double theta = 0;
    if (timeline.periods() > 0) {
      double dt = SPOT_SHIFT * Math.min(0.1, timeline.length(0));
      // A first period of a minute would leave the difference to rounding.
      theta =
          dt > 1e-7
              ? central(years -> valuation.value(timeline.aged(years), terms), dt)
              : upwards(years -> valuation.value(timeline.aged(-years), terms), 1e-7) * -1;
    }
    return new Differences(timeline, moved -> valuation.value(moved, terms), Steps.EXACT)
        .with((up - down) / (2 * h), (up - 2 * value + down) / (h * h), theta);
  }

  /** Returns the Greeks, given those in the spot and in time. */
  public Sensitivities with(double delta, double gamma, double theta) {
    return new Sensitivities(delta, gamma, theta, this::along, this::toCash);
  }

  /** Returns the derivative along a shift. */
  public double along(Bump shift) {
    DoubleUnaryOperator moved = size -> value.applyAsDouble(timeline.shifted(shift, size));
    return switch (shift) {
      case RATE, YIELD -> central(moved, steps.rate);
      case CASH ->
          timeline.totalDrop() == 0
              ? 0
              : central(moved, Math.min(0.5, steps.cash / timeline.totalDrop()));
      case VOLATILITY -> {
        double years = Math.max(timeline.expiry(), timeline.varianceYears());
        double mean = years > 0 ? Math.sqrt(timeline.totalVariance() / years) : 0;
        double size = steps.volatility * Math.max(MIN_DEVIATION, Math.min(1, mean));
        yield timeline.canLowerVolatility(size) ? central(moved, size) : upwards(moved, size);
      }
    };
  }

  private double toCash(int date) {
    DoubleUnaryOperator moved = size -> value.applyAsDouble(timeline.withMoreCash(date, size));
    return timeline.drop(date) * timeline.growth(date) > steps.cash
        ? central(moved, steps.cash)
        : upwards(moved, steps.cash);
  }

  private static double central(DoubleUnaryOperator function, double h) {
    return (function.applyAsDouble(h) - function.applyAsDouble(-h)) / (2 * h);
  }

  /** The one-sided difference of second order. */
  private static double upwards(DoubleUnaryOperator function, double h) {
    return (4 * function.applyAsDouble(h)
            - 3 * function.applyAsDouble(0)
            - function.applyAsDouble(2 * h))
        / (2 * h);
  }
}

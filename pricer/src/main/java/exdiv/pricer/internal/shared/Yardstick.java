package exdiv.pricer.internal.shared;

import exdiv.core.internal.Black;
import exdiv.core.internal.Bump;
import exdiv.core.internal.Normal;
import exdiv.core.internal.Timeline;
import exdiv.pricer.internal.greeks.HigherGreeks;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Black's formula on the {@link Legs} of one moment, with its Greeks. A patch interpolates only how
 * the model differs from it, which is smooth. Money is in units of spot.
 *
 * <p>A <em>reading</em> is the logarithm of the total deviation at which the formula gives a price.
 * On the legs of the moment that is best without variance, the formula's time value vanishes with
 * the model's. The exercise boundary then has a reading of minus infinity, and is no kink to a
 * patch.
 */
final class Yardstick {
  /** Any error of these differences is interpolated along with the rest. */
  private static final double STEP = 1e-7;

  /**
   * Out of the money, the differences from the model fade like the normal density to this power.
   */
  private static final double FADING = 0.5;

  private static final List<Bump> BUMPS = List.of(Bump.RATE, Bump.YIELD, Bump.CASH);

  final double sign;
  final Legs legs;
  private final Map<Bump, Legs> slopes = new EnumMap<>(Bump.class);
  private final double perSpot;
  private final double years;
  private final double eventVariance;

  /** Takes a timeline whose only variance is that of its events. */
  Yardstick(Timeline still, double sign, Legs.Moment moment) {
    this.sign = sign;
    legs = Legs.of(still, moment);
    for (Bump bump : BUMPS) {
      slopes.put(bump, legs.slopeTo(Legs.of(still.shifted(bump, STEP), moment), STEP));
    }
    perSpot = legs.stock() - slope(Bump.CASH).stock();
    years = still.varianceYears();
    eventVariance = still.totalVariance();
  }

  /** Returns a price's reading; NaN if it has none. */
  double reading(double strike, double price) {
    return Math.log(
        Black.deviation(sign, legs.stock(), legs.cash(strike), price).orElse(Double.NaN));
  }

  /** Returns the reading that a volatility would have if the formula were the model. */
  double readingOf(double volatility) {
    return 0.5 * Math.log(volatility * volatility * years + eventVariance);
  }

  /** Returns the volatility of such a reading; NaN if the events alone give more. */
  double volatility(double reading) {
    return Math.sqrt((Math.exp(2 * reading) - eventVariance) / years);
  }

  /** Returns the change of the volatility per unit of such a reading. */
  double volatilityPerReading(double volatility) {
    return volatility + eventVariance / (years * volatility);
  }

  /** Returns how many deviations a strike is in the money. */
  double depth(double strike, double deviation) {
    return sign * Math.log(legs.stock() / legs.cash(strike)) / deviation;
  }

  /** Returns the size by which a difference from the formula is measured, at a depth. */
  static double fading(double depth) {
    double outside = 0.5 * (Math.sqrt(depth * depth + 4) - depth);
    return Math.exp(-0.5 * FADING * outside * outside);
  }

  At at(double strike, double reading) {
    return new At(strike, Math.exp(reading));
  }

  private Legs slope(Bump bump) {
    return Objects.requireNonNull(slopes.get(bump));
  }

  /** The formula at one strike and deviation. */
  final class At {
    final double deviation;
    private final double strike;
    private final double d1;
    private final double density;

    private At(double strike, double deviation) {
      this.strike = strike;
      this.deviation = deviation;
      d1 = Black.d1(legs.stock(), legs.cash(strike), deviation);
      density = Normal.density(d1);
    }

    double fading() {
      return Yardstick.fading(sign * d1);
    }

    double perReading() {
      return legs.stock() * density * deviation;
    }

    double perStrike() {
      return -legs.discount() * ofCash();
    }

    double delta() {
      return perSpot * ofStock();
    }

    double gamma() {
      return perSpot * perSpot * density / (legs.stock() * deviation);
    }

    double toShift(Bump bump) {
      return bump == Bump.VOLATILITY
          ? legs.stock() * density * perVolatility()
          : slope(bump).stock() * ofStock() - slope(bump).cash(strike) * ofCash();
    }

    /** Returns the Greeks of second order, on a timeline that has this deviation. */
    HigherGreeks.SecondOrder secondOrder(Timeline timeline) {
      double d2 = d1 - deviation;
      double height = perSpot * density / deviation;
      double ofTime =
          0.5 * d2 * timeline.varianceRate(0) / deviation
              - timeline.rate(0)
              + timeline.yieldRate(0);
      return new HigherGreeks.SecondOrder(
          -height * d2 * perVolatility(),
          height * d1 * d2 * perVolatility() * perVolatility(),
          height * ofTime + timeline.yieldRate(0) * delta());
    }

    private double perVolatility() {
      return Math.sqrt(years * Math.max(0, 1 - eventVariance / (deviation * deviation)));
    }

    private double ofStock() {
      return sign * Normal.cdf(sign * d1, density);
    }

    private double ofCash() {
      return sign * Normal.cdf(sign * (d1 - deviation), density * legs.stock() / legs.cash(strike));
    }
  }
}

package exdiv.pricer.internal.shared;

import exdiv.core.internal.Black;
import exdiv.core.internal.Bump;
import exdiv.core.internal.Normal;
import exdiv.core.internal.Timeline;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Lehman's European formula for one side of one expiry, with its Greeks. A patch interpolates only
 * how the model differs from it, which is small and smooth. Money is in units of spot.
 *
 * <p>A <em>reading</em> is the logarithm of the total deviation at which the formula gives a price.
 */
final class Yardstick {
  // The fields that a patch interpolates, as positions in its arrays.
  static final int VOLATILITY = 0;
  static final int PREMIUM = 1;
  static final int DELTA = 2;
  static final int GAMMA = 3;
  static final int VEGA = 4;
  static final int RHO = 5;
  static final int YIELD_RHO = 6;
  static final int DIVIDEND_DELTA = 7;
  private static final int FIELDS = 8;

  /**
   * Today's values of the stock less its early dividends, of a unit of strike, and of the late
   * dividends.
   */
  private record Legs(double stock, double discount, double late) {
    static Legs atExpiry(Timeline timeline) {
      int last = timeline.periods();
      double late = timeline.lateDrops();
      double scale = timeline.discount(last) * timeline.growth(last);
      return new Legs(
          scale * (1 - timeline.totalDrop() + late), timeline.discount(last), scale * late);
    }

    /** Returns those of exercise just before a date's dividend. */
    static Legs before(Timeline timeline, int date) {
      double paid = 0;
      double late = 0;
      for (int earlier = 1; earlier < date; earlier++) {
        paid += timeline.drop(earlier);
        late +=
            timeline.isEscrowed()
                ? 0
                : timeline.drop(earlier) * timeline.time(earlier) / timeline.time(date);
      }
      double scale = timeline.discount(date) * timeline.growthBefore(date);
      return new Legs(scale * (1 - paid + late), timeline.discount(date), scale * late);
    }

    double cash(double strike) {
      return discount * strike + late;
    }

    Legs slopeTo(Legs moved) {
      return new Legs(
          (moved.stock - stock) / STEP,
          (moved.discount - discount) / STEP,
          (moved.late - late) / STEP);
    }
  }

  /** Any error of these differences is interpolated along with the rest. */
  private static final double STEP = 1e-7;

  /** The Greeks' differences fade in the wings like the normal density to this power. */
  private static final double FADING = 0.5;

  private static final List<Bump> BUMPS = List.of(Bump.RATE, Bump.YIELD, Bump.CASH);

  final double sign;
  private final Legs legs;
  private final Legs european;
  private final List<Legs> slopes;
  private final double perSpot;
  private final double years;
  private final double eventVariance;

  /**
   * Takes a timeline whose only variance is that of its events, and a strike amid those that are to
   * be measured.
   */
  Yardstick(Timeline still, double sign, double usualStrike) {
    this.sign = sign;
    european = Legs.atExpiry(still);
    int exDate = IntStream.rangeClosed(1, still.periods()).filter(still::pays).max().orElse(0);
    // A call that expires soon after an ex-date is all but a European one that expires before it.
    boolean exercised =
        sign > 0
            && exDate > 0
            && still.isFree(exDate - 1)
            && Legs.before(still, exDate).stock - Legs.before(still, exDate).cash(usualStrike)
                > european.stock - european.cash(usualStrike);
    Function<Timeline, Legs> legsOf =
        exercised ? timeline -> Legs.before(timeline, exDate) : Legs::atExpiry;
    legs = legsOf.apply(still);
    slopes =
        BUMPS.stream().map(bump -> legs.slopeTo(legsOf.apply(still.shifted(bump, STEP)))).toList();
    perSpot = legs.stock - slopes.get(BUMPS.indexOf(Bump.CASH)).stock;
    years = still.varianceYears();
    eventVariance = still.totalVariance();
  }

  double logMoneyness(double strike) {
    return Math.log(legs.cash(strike) / legs.stock);
  }

  double strike(double logMoneyness) {
    return (legs.stock * Math.exp(logMoneyness) - legs.late) / legs.discount;
  }

  /** Returns the value of exercise at expiry, whatever it pays. */
  double forwardValue(double strike) {
    return sign * (legs.stock - legs.cash(strike));
  }

  /** Returns a price's reading; NaN if it has none. */
  double reading(double strike, double price) {
    return Math.log(Black.deviation(sign, legs.stock, legs.cash(strike), price).orElse(Double.NaN));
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

  /**
   * Returns vanna, volga and charm at a strike, on a timeline with a flat volatility; and then the
   * size by which differences from those are measured.
   */
  double[] secondOrder(double strike, double volatility, Timeline timeline) {
    double deviation = Math.sqrt(timeline.totalVariance());
    double d1 = Black.d1(legs.stock, legs.cash(strike), deviation);
    double d2 = d1 - deviation;
    double density = perSpot * Normal.density(d1);
    double perVolatility = volatility * years / deviation;
    double ofTime =
        0.5 * d2 * timeline.varianceRate(0) / deviation - timeline.rate(0) + timeline.yieldRate(0);
    return new double[] {
      -density * d2 * perVolatility / deviation,
      density * d1 * d2 * perVolatility * perVolatility / deviation,
      density * ofTime / deviation + timeline.yieldRate(0) * perSpot * sign * Normal.cdf(sign * d1),
      Math.exp(-0.5 * FADING * d1 * d1)
    };
  }

  /** The formula at one strike and reading. */
  final class At {
    /** The change of the price per unit of reading. */
    final double pricePerReading;

    /** Each field's value in the formula. */
    final double[] base = new double[FIELDS];

    /** The size by which each field's difference from that is measured. */
    final double[] unit = new double[base.length];

    At(double strike, double reading) {
      double deviation = Math.exp(reading);
      double d1 = Black.d1(legs.stock, legs.cash(strike), deviation);
      double density = Normal.density(d1);
      double ofStock = sign * Normal.cdf(sign * d1, density);
      double ofCash =
          sign * Normal.cdf(sign * (d1 - deviation), density * legs.stock / legs.cash(strike));
      pricePerReading = legs.stock * density * deviation;
      double fading = Math.exp(-0.5 * FADING * d1 * d1);
      Arrays.fill(unit, fading);
      base[VOLATILITY] = reading;
      unit[VOLATILITY] = 1;
      base[PREMIUM] =
          legs.equals(european)
              ? 0
              : legs.stock * ofStock
                  - legs.cash(strike) * ofCash
                  - Black.price(sign, european.stock, european.cash(strike), deviation);
      base[DELTA] = perSpot * ofStock;
      base[GAMMA] = perSpot * perSpot * density / (legs.stock * deviation);
      base[VEGA] =
          legs.stock
              * density
              * Math.sqrt(years * Math.max(0, 1 - eventVariance / (deviation * deviation)));
      for (int i = 0; i < slopes.size(); i++) {
        base[RHO + i] = slopes.get(i).stock * ofStock - slopes.get(i).cash(strike) * ofCash;
      }
    }
  }
}

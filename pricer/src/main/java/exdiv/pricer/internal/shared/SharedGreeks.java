package exdiv.pricer.internal.shared;

import exdiv.american.internal.plan.Goal;
import exdiv.core.Method;
import exdiv.core.internal.Bump;
import exdiv.core.internal.Sensitivities;
import exdiv.core.internal.Terms;
import exdiv.pricer.internal.engine.Engine;
import exdiv.pricer.internal.engine.Valuation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;

/**
 * The Greeks and the early-exercise premium of those of a zone's targets that need them, each as
 * its difference from the yardstick's.
 */
final class SharedGreeks {
  /**
   * The fields, with the error allowed in each as a multiple of the tolerance: about what
   * docs/accuracy.md gives for single options.
   */
  private enum Field {
    PREMIUM(0.5),
    DELTA(8),
    GAMMA(600),
    VEGA(12),
    RHO(25),
    YIELD_RHO(25),
    DIVIDEND_DELTA(1.5);

    final double allowed;

    Field(double allowed) {
      this.allowed = allowed;
    }
  }

  private static final List<Field> FIELDS = List.of(Field.values());

  /** About how large a field is, over its multiple. */
  private static final double SIZE = 0.003;

  /** The European prices take this share of the tolerance. */
  private static final double EUROPEAN = 0.2;

  private final Engine engine;
  private final Zone zone;
  private final Legs atExpiry;
  private final Kriging fields;

  /** Each target's position among those that need Greeks. */
  private final int[] positions;

  /** The size by which each target's fields are measured; 0 if it needs none. */
  private final double[] fading;

  private boolean needed;

  SharedGreeks(Engine engine, Zone zone) {
    this.engine = engine;
    this.zone = zone;
    atExpiry = Legs.of(zone.still, Legs.Moment.expiry(zone.still));
    positions = new int[zone.targets.size()];
    fading = new double[positions.length];
    List<Site> sites = new ArrayList<>();
    for (int i = 0; i < positions.length; i++) {
      if (zone.targets.get(i).need() == Target.Need.GREEKS) {
        needed = true;
        positions[i] = sites.size();
        fading[i] = formulaAt(i).fading();
        sites.add(zone.sites.get(i));
      }
    }
    fields = new Kriging(sites, FIELDS.size(), SIZE);
  }

  /** Returns how far off a target's Greeks may be, as a share of what is allowed. */
  double excess(int point) {
    return fading[point] == 0
        ? 0
        : fields.error(positions[point]) * fading[point] / engine.tolerance();
  }

  void learn(Sample sample, Site site) {
    if (!needed) {
      return;
    }
    double strike = sample.terms().strike();
    double european =
        engine
            .with(Method.AUTO, EUROPEAN * engine.tolerance())
            .value(sample.timeline(), new Terms(sample.terms().sign(), strike, false), Goal.PRICE)
            .value();
    double price = sample.valuation().value();
    double[] seen = {
      price - european,
      sample.greeks().delta(),
      sample.greeks().gamma(),
      sample.toShift(Bump.VOLATILITY),
      sample.toShift(Bump.RATE),
      sample.toShift(Bump.YIELD),
      sample.toShift(Bump.CASH)
    };
    Yardstick.At formula = zone.yardstick.at(strike, sample.reading());
    double[] base = base(formula, strike, price, sample.own());
    Arrays.setAll(seen, k -> (seen[k] - base[k]) / (formula.fading() * FIELDS.get(k).allowed));
    fields.observe(site, 0, seen);
  }

  /**
   * Returns a target's result.
   *
   * @param own the model's own reading there
   * @param error that of its price, in units of spot
   */
  Interpolated.WithGreeks at(int point, double own, double error, Method method) {
    Target target = zone.targets.get(point);
    double[] found = base(formulaAt(point), target.strike(), target.price(), own);
    for (int k = 0; k < found.length; k++) {
      found[k] += fading[point] * FIELDS.get(k).allowed * fields.value(k, positions[point]);
    }
    double volatility = zone.yardstick.volatility(own);
    double delta = found[FIELDS.indexOf(Field.DELTA)];
    double gamma = found[FIELDS.indexOf(Field.GAMMA)];
    Sensitivities greeks =
        new Sensitivities(
            delta,
            gamma,
            zone.still.shifted(Bump.VOLATILITY, volatility).theta(target.price(), delta, gamma),
            bump -> found[FIELDS.indexOf(fieldOf(bump))],
            date -> {
              throw new IllegalStateException("a patch has no derivative in a single dividend");
            });
    return new Interpolated.WithGreeks(
        volatility,
        new Valuation(target.price(), OptionalDouble.of(error), method, true, () -> greeks),
        found[FIELDS.indexOf(Field.PREMIUM)]);
  }

  private Yardstick.At formulaAt(int point) {
    return zone.yardstick.at(zone.targets.get(point).strike(), zone.readings[point]);
  }

  /**
   * Returns the fields as the formula has them. The premium is small if it is best to wait, and
   * else Lehman's formula shows most of it.
   */
  private double[] base(Yardstick.At formula, double strike, double price, double own) {
    return new double[] {
      zone.yardstick.legs.equals(atExpiry)
          ? 0
          : price - atExpiry.price(zone.yardstick.sign, strike, Math.exp(own)),
      formula.delta(),
      formula.gamma(),
      formula.toShift(Bump.VOLATILITY),
      formula.toShift(Bump.RATE),
      formula.toShift(Bump.YIELD),
      formula.toShift(Bump.CASH)
    };
  }

  private static Field fieldOf(Bump bump) {
    return switch (bump) {
      case VOLATILITY -> Field.VEGA;
      case RATE -> Field.RHO;
      case YIELD -> Field.YIELD_RHO;
      case CASH -> Field.DIVIDEND_DELTA;
    };
  }
}

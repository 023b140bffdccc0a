package exdiv.pricer.internal.shared;

import exdiv.core.AllGreeks;
import exdiv.core.ConvergenceException;
import exdiv.core.ExerciseStyle;
import exdiv.core.Greeks;
import exdiv.core.Market;
import exdiv.core.Option;
import exdiv.core.OptionType;
import exdiv.core.Outcome;
import exdiv.core.internal.Bump;
import exdiv.core.internal.Terms;
import exdiv.core.internal.Timeline;
import exdiv.pricer.QuoteAnalysis;
import exdiv.pricer.internal.engine.Engine;
import exdiv.pricer.internal.greeks.HigherGreeks;
import exdiv.pricer.internal.greeks.HigherGreeks.SecondOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Vanna, volga and charm across the strikes of a zone. The volatilities are known, so each sample
 * is one of the options itself. It belongs to one thread.
 */
public final class SecondOrderPatch {
  /**
   * The error allowed in each, on a spot of 1 and at the default tolerance; or this share of its
   * largest value in the zone, if that is more.
   */
  private static final double ALLOWED = 5e-4;

  /** With fewer options, nearly every one would be a sample. */
  private static final int LEAST_OPTIONS = 12;

  /** The samples are differences, whose noise is about this share of that value. */
  private static final double NOISE = 3e-6;

  /**
   * Those differences reach to a higher volatility, so an eve's kink must be clear of this multiple
   * of the option's.
   */
  private static final double ROOM = 1.5;

  private final Engine engine;
  private final Zone zone;
  private final List<Timeline> timelines = new ArrayList<>();
  private final List<double[]> formulas = new ArrayList<>();
  private final double[] fading;
  private final double[] largest = {1, 1, 1};
  private final Kriging fields;
  private final Map<Integer, SecondOrder> sampled = new HashMap<>();

  private SecondOrderPatch(Engine engine, Zone zone, ToDoubleFunction<Target> volatility) {
    this.engine = engine;
    this.zone = zone;
    fading = new double[zone.targets.size()];
    for (int i = 0; i < fading.length; i++) {
      Target target = zone.targets.get(i);
      timelines.add(zone.still.shifted(Bump.VOLATILITY, volatility.applyAsDouble(target)));
      Yardstick.At formula = zone.yardstick.at(target.strike(), zone.readings[i]);
      double[] values = asFields(formula.secondOrder(timelines.get(i)));
      Arrays.setAll(largest, k -> Math.max(largest[k], Math.abs(values[k])));
      formulas.add(values);
      fading[i] = formula.fading();
    }
    fields = new Kriging(zone.sites, largest.length, 1);
  }

  /** Completes the Greeks of options of one expiry, each at the volatility of its mid quote. */
  public static List<Outcome<AllGreeks>> complete(
      Engine engine, List<Option> options, List<QuoteAnalysis.Mid> mids, Market market) {
    Map<Integer, SecondOrder> shared = new HashMap<>();
    for (OptionType type :
        Patch.serves(engine) ? List.of(OptionType.values()) : List.<OptionType>of()) {
      share(engine, type, options, mids, market, shared);
    }
    return IntStream.range(0, options.size())
        .mapToObj(
            i ->
                Outcome.attempt(
                    () ->
                        Outcome.ok(
                            one(engine, options.get(i), mids.get(i), market, shared.get(i)))))
        .toList();
  }

  private static AllGreeks one(
      Engine engine,
      Option option,
      QuoteAnalysis.Mid mid,
      Market market,
      @Nullable SecondOrder known) {
    Market own = market.toBuilder().volatility(mid.volatility()).build();
    return known == null
        ? HigherGreeks.of(engine, option, own, mid.greeks())
        : HigherGreeks.of(engine, option, own, mid.greeks(), known);
  }

  /** Adds what can be interpolated for one side, by the options' positions. */
  private static void share(
      Engine engine,
      OptionType type,
      List<Option> options,
      List<QuoteAnalysis.Mid> mids,
      Market market,
      Map<Integer, SecondOrder> shared) {
    IdentityHashMap<Target, Integer> positions = new IdentityHashMap<>();
    List<Target> targets = new ArrayList<>();
    for (int i = 0; i < options.size(); i++) {
      Option option = options.get(i);
      Greeks greeks = mids.get(i).greeks();
      if (option.type() == type && option.style() == ExerciseStyle.AMERICAN && greeks.gamma() > 0) {
        Target target =
            new Target(
                option.strike() / market.spot(),
                greeks.price().value() / market.spot(),
                Target.Need.GREEKS);
        targets.add(target);
        positions.put(target, i);
      }
    }
    ToDoubleFunction<Target> volatility =
        target -> mids.get(Objects.requireNonNull(positions.get(target))).volatility();
    Timeline still = Timeline.withoutVolatility(market, options.get(0).expiry());
    for (Zone zone : Zone.divide(still, type == OptionType.CALL ? 1 : -1, targets, LEAST_OPTIONS)) {
      IntPredicate holds =
          i ->
              zone.holdsFor(
                  zone.targets.get(i), ROOM * volatility.applyAsDouble(zone.targets.get(i)));
      new SecondOrderPatch(engine, zone, volatility)
          .solve(holds)
          .forEach((point, found) -> shared.put(positions.get(zone.targets.get(point)), found));
    }
  }

  /** Returns the results at those of some points that are sampled or settled. */
  private Map<Integer, SecondOrder> solve(IntPredicate wanted) {
    double allowed = ALLOWED * Math.sqrt(engine.tolerance() / 1e-6);
    double[] weights =
        IntStream.range(0, fading.length)
            .mapToDouble(i -> wanted.test(i) ? fading[i] / allowed : 0)
            .toArray();
    try {
      new Survey(weights.length, weights.length, i -> fields.error(i) * weights[i])
          .run(this::sample);
    } catch (ConvergenceException e) {
      // Each option then gets its own verdict.
      return Map.of();
    }
    Map<Integer, SecondOrder> found = new HashMap<>(sampled);
    for (int i = 0; i < weights.length; i++) {
      if (weights[i] > 0 && fields.error(i) * weights[i] <= 1) {
        found.putIfAbsent(i, new SecondOrder(value(0, i), value(1, i), value(2, i)));
      }
    }
    return found;
  }

  private void sample(int point) {
    SecondOrder own =
        HigherGreeks.secondOrder(
            engine,
            timelines.get(point),
            new Terms(zone.yardstick.sign, zone.targets.get(point).strike(), true));
    sampled.put(point, own);
    double[] seen = asFields(own);
    Arrays.setAll(seen, k -> (seen[k] - formulas.get(point)[k]) / (fading[point] * largest[k]));
    fields.observe(zone.sites.get(point), NOISE, seen);
  }

  private double value(int field, int point) {
    return formulas.get(point)[field] + fading[point] * largest[field] * fields.value(field, point);
  }

  private static double[] asFields(SecondOrder greeks) {
    return new double[] {greeks.vanna(), greeks.volga(), greeks.charm()};
  }
}

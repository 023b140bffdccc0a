package exdiv.pricer.internal.shared;

import exdiv.core.AllGreeks;
import exdiv.core.ConvergenceException;
import exdiv.core.Market;
import exdiv.core.Method;
import exdiv.core.Option;
import exdiv.core.OptionType;
import exdiv.core.Outcome;
import exdiv.core.internal.Bump;
import exdiv.core.internal.Terms;
import exdiv.core.internal.Timeline;
import exdiv.pricer.QuoteAnalysis;
import exdiv.pricer.internal.engine.Deterministic;
import exdiv.pricer.internal.engine.Engine;
import exdiv.pricer.internal.greeks.HigherGreeks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Vanna, volga and charm across the strikes of a zone. The volatilities are known, so each sample
 * is one of the options itself. It belongs to one thread.
 */
public final class SecondOrderPatch {
  private static final int FIELDS = 3;

  /**
   * The error allowed in each, on a spot of 1 and at the default tolerance; or this share of its
   * largest value in the zone, if that is more.
   */
  private static final double ALLOWED = 5e-4;

  /** More samples than this share of the options would not pay. */
  private static final double MOST_SAMPLED = 0.7;

  private final Engine engine;
  private final Timeline still;
  private final IdentityHashMap<Target, Double> volatilities;
  private final IdentityHashMap<Target, HigherGreeks.SecondOrder> found = new IdentityHashMap<>();

  private SecondOrderPatch(
      Engine engine, Timeline still, IdentityHashMap<Target, Double> volatilities) {
    this.engine = engine;
    this.still = still;
    this.volatilities = volatilities;
  }

  /** Completes the Greeks of options of one expiry, each at the volatility of its mid quote. */
  public static List<Outcome<AllGreeks>> complete(
      Engine engine, List<Option> options, List<QuoteAnalysis.Mid> mids, Market market) {
    Timeline still = Timeline.withoutVolatility(market, options.get(0).expiry());
    Map<Integer, Target> targets = new HashMap<>();
    SecondOrderPatch patch = new SecondOrderPatch(engine, still, new IdentityHashMap<>());
    for (OptionType type : OptionType.values()) {
      Optional<HeldCalls> eve =
          type == OptionType.CALL && still.isEve()
              ? Optional.of(new HeldCalls(still))
              : Optional.empty();
      List<Target> side = new ArrayList<>();
      for (int i = 0; i < options.size() && engine.method() == Method.AUTO; i++) {
        Terms terms = Terms.of(options.get(i), market.spot());
        QuoteAnalysis.Mid mid = mids.get(i);
        if (options.get(i).type() == type && terms.american() && mid.greeks().gamma() > 0) {
          Target own =
              new Target(
                  terms.strike(),
                  mid.greeks().price().value() / market.spot(),
                  Deterministic.value(still, terms),
                  Target.Need.GREEKS);
          if (eve.isEmpty() || eve.get().isClear(own, 1.5 * mid.volatility())) {
            Target target = eve.map(held -> held.held(own)).orElse(own);
            targets.put(i, target);
            side.add(target);
            patch.volatilities.put(target, mid.volatility());
          }
        }
      }
      Zone.divide(
              eve.map(held -> held.barred).orElse(still), type == OptionType.CALL ? 1 : -1, side)
          .forEach(patch::cover);
    }
    return IntStream.range(0, options.size())
        .mapToObj(
            i ->
                Outcome.attempt(
                    () -> {
                      Market own = market.toBuilder().volatility(mids.get(i).volatility()).build();
                      HigherGreeks.SecondOrder known = patch.found.get(targets.get(i));
                      return Outcome.ok(
                          known == null
                              ? HigherGreeks.of(engine, options.get(i), own, mids.get(i).greeks())
                              : HigherGreeks.of(
                                  engine, options.get(i), own, mids.get(i).greeks(), known));
                    }))
        .toList();
  }

  private void cover(Zone zone) {
    List<Target> targets = zone.targets();
    double[] readings = zone.readings();
    double[] x = zone.places(readings);
    double[] y = Arrays.stream(readings).map(Zone.ontoUnit(readings)).toArray();
    List<double[]> formulas =
        targets.stream()
            .map(
                target ->
                    zone.yardstick()
                        .secondOrder(target.strike(), volatilityOf(target), timelineOf(target)))
            .toList();
    double[] largest = new double[FIELDS + 1];
    formulas.forEach(
        formula -> Arrays.setAll(largest, k -> Math.max(largest[k], Math.abs(formula[k]))));
    double allowed = ALLOWED * Math.sqrt(engine.tolerance() / 1e-6) / largest[FIELDS];
    ToDoubleFunction<double[]> measure =
        surprise ->
            IntStream.range(0, FIELDS)
                    .mapToDouble(k -> Math.abs(surprise[k]) / Math.max(1, largest[k]))
                    .max()
                    .orElseThrow()
                / allowed;
    IntFunction<double[]> sample =
        point -> {
          Target target = targets.get(point);
          HigherGreeks.SecondOrder own =
              found.computeIfAbsent(
                  target,
                  same ->
                      HigherGreeks.secondOrder(
                          engine,
                          timelineOf(target),
                          new Terms(zone.yardstick().sign, target.strike(), true)));
          double[] values = {own.vanna(), own.volga(), own.charm()};
          Arrays.setAll(
              values, k -> (values[k] - formulas.get(point)[k]) / formulas.get(point)[FIELDS]);
          return values;
        };
    SparseFit fit = new SparseFit(x, y, FIELDS);
    try {
      for (Optional<SparseFit.Step> step = fit.next(measure);
          step.isPresent() && fit.size() < MOST_SAMPLED * targets.size();
          step = fit.next(measure)) {
        int point = step.get().point;
        if (!step.get().complete(x[point], y[point], () -> sample.apply(point))) {
          return;
        }
      }
      int check = fit.loneliest();
      if (!(fit.error(measure) <= 1
          && measure.applyAsDouble(fit.surprise(x[check], y[check], sample.apply(check))) <= 1)) {
        return;
      }
    } catch (ConvergenceException e) {
      // Each option then gets its own verdict.
      return;
    }
    for (int i = 0; i < targets.size(); i++) {
      double[] formula = formulas.get(i);
      found.putIfAbsent(
          targets.get(i),
          new HigherGreeks.SecondOrder(
              formula[0] + formula[FIELDS] * fit.value(0, i),
              formula[1] + formula[FIELDS] * fit.value(1, i),
              formula[2] + formula[FIELDS] * fit.value(2, i)));
    }
  }

  private double volatilityOf(Target target) {
    return Objects.requireNonNull(volatilities.get(target));
  }

  private Timeline timelineOf(Target target) {
    return still.shifted(Bump.VOLATILITY, volatilityOf(target));
  }
}

package exdiv.pricer.internal.shared;

import exdiv.american.internal.plan.Goal;
import exdiv.core.ConvergenceException;
import exdiv.core.Method;
import exdiv.core.internal.Bump;
import exdiv.core.internal.Sensitivities;
import exdiv.core.internal.Terms;
import exdiv.core.internal.Timeline;
import exdiv.pricer.internal.engine.Engine;
import exdiv.pricer.internal.engine.Valuation;
import exdiv.pricer.internal.implied.VolatilitySearch;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The volatilities and the Greeks of many targets, from samples of the model at a few of them. It
 * belongs to one thread.
 *
 * <p>Each field of the {@link Yardstick} is a {@link SparseFit} over the strike and the reading of
 * the price, so a target needs no search. When the fit's own estimate is small enough, it is
 * checked at the targets that are furthest from every sample. A fit that does not get there gives
 * first guesses only.
 */
final class Patch {
  /** The samples' share of the tolerance. The interpolation has the rest. */
  private static final double SAMPLES = 0.5;

  /**
   * The error allowed in each field, as a multiple of the tolerance: about what docs/accuracy.md
   * gives for single options.
   */
  private static final double[] ALLOWED = {4, 0.5, 8, 600, 12, 25, 25, 1.5};

  /** A search takes two to three prices, so this many samples for each target still pay. */
  private static final double SAMPLES_PER_TARGET = 1.3;

  private static final int MOST_SAMPLES = 130;
  private static final int MOST_AIMS = 6;
  private static final int CHECKS = 3;

  /** A check need not be where the error is largest. */
  private static final double MARGIN = 1.5;

  /**
   * The share of the allowed error that the fit aims at: first, and again after a check has failed.
   */
  private static final double[] AIMS = {1, 0.25};

  /**
   * A sample with Greeks costs two prices, so they are interpolated from this many targets on, by
   * the ruler.
   */
  private static final Map<Ruler, Integer> LEAST_WITH_GREEKS =
      Map.of(Ruler.PLAIN, 20, Ruler.NEAR_EXERCISE, 40);

  /** A first guess must be this close, as a share of the volatility. */
  private static final double USEFUL = 0.01;

  /** Takes the fields of a sample with its reading's place on the fit's y, or declines them. */
  private interface Taker {
    boolean take(double y, Supplier<double[]> fields);
  }

  private final Engine engine;
  private final Timeline still;
  private final Yardstick yardstick;
  private final Ruler ruler;
  private final List<Target> targets;
  private final double[] readings;
  private final List<Yardstick.At> formulas;
  private final double[] places;
  private final DoubleUnaryOperator height;
  private final SparseFit fit;

  /**
   * For each field that is interpolated, the most that a unit of it uses of any target's allowance.
   */
  private final double[] weights;

  private final NavigableMap<Double, Method> methods = new TreeMap<>();
  private double sampleError;

  private Patch(Engine engine, Timeline still, Zone zone) {
    this.engine = engine;
    this.still = still;
    yardstick = zone.yardstick();
    ruler = zone.ruler();
    targets = zone.targets();
    readings = zone.readings();
    formulas =
        IntStream.range(0, readings.length)
            .mapToObj(i -> yardstick.new At(targets.get(i).strike(), readings[i]))
            .toList();
    places = zone.places(readings);
    height = Zone.ontoUnit(readings);
    boolean withGreeks =
        targets.stream().filter(target -> target.need() == Target.Need.GREEKS).count()
            >= LEAST_WITH_GREEKS.getOrDefault(ruler, 0);
    weights = new double[withGreeks ? ALLOWED.length : 1];
    fit = new SparseFit(places, Arrays.stream(readings).map(height).toArray(), weights.length);
    for (int i = 0; i < readings.length; i++) {
      double volatility = yardstick.volatility(readings[i]);
      double ofVolatility =
          volatility > 0
              ? Math.min(3 * volatility, yardstick.volatilityPerReading(volatility)) / ALLOWED[0]
              : 0;
      weights[0] =
          Math.max(
              weights[0], Math.max(ofVolatility, formulas.get(i).pricePerReading / (1 - SAMPLES)));
      for (int k = 1; k < weights.length; k++) {
        weights[k] = Math.max(weights[k], formulas.get(i).unit[k] / ALLOWED[k]);
      }
    }
  }

  /**
   * Returns what interpolation says of some of the targets of one side, whose prices must rise with
   * the volatility and lie within their bounds.
   */
  static IdentityHashMap<Target, Interpolated> solveAll(
      Engine engine, Timeline still, double sign, List<Target> targets) {
    IdentityHashMap<Target, Interpolated> found = new IdentityHashMap<>();
    if (targets.size() < Zone.LEAST_TARGETS) {
      return found;
    }
    if (sign > 0 && still.isEve()) {
      HeldCalls eve = new HeldCalls(still);
      List<Target> held = targets.stream().map(eve::held).toList();
      IdentityHashMap<Target, Interpolated> ofHeld = solveAll(engine, eve.barred, sign, held);
      for (int i = 0; i < targets.size(); i++) {
        Interpolated result = ofHeld.get(held.get(i));
        if (result != null) {
          found.put(
              targets.get(i),
              eve.isClear(targets.get(i), result.volatility())
                  ? result
                  : new Interpolated.Guess(result.volatility()));
        }
      }
      return found;
    }
    for (Zone zone : Zone.divide(still, sign, targets)) {
      try {
        new Patch(engine, still, zone).solve(found);
      } catch (ConvergenceException e) {
        // A sample is no contract, so each of those gets its own verdict.
      }
    }
    return found;
  }

  private void solve(IdentityHashMap<Target, Interpolated> found) {
    double error = Double.POSITIVE_INFINITY;
    double greekError = Double.POSITIVE_INFINITY;
    for (int round = 0; round < AIMS.length && error > 1; round++) {
      double aim = AIMS[round];
      ToDoubleFunction<double[]> ofVolatility = surprise -> ofVolatility(surprise) / aim;
      if (refine(ofVolatility) && weights.length > 1) {
        refine(surprise -> Math.max(ofVolatility.applyAsDouble(surprise), ofGreeks(surprise)));
      }
      error = fit.error(this::ofVolatility);
      greekError = weights.length > 1 ? fit.error(this::ofGreeks) : Double.POSITIVE_INFINITY;
      if (error > 1) {
        break;
      }
      for (int check = 0; check < CHECKS && error <= 1; check++) {
        double[] surprise = check();
        error = Math.max(error, MARGIN * ofVolatility(surprise));
        greekError = Math.max(greekError, ofGreeks(surprise));
      }
    }
    for (int i = 0; i < readings.length; i++) {
      Target target = targets.get(i);
      interpolate(i, error, greekError).ifPresent(result -> found.put(target, result));
    }
  }

  /** Adds samples until a measure of the error is below 1, and returns whether it got there. */
  private boolean refine(ToDoubleFunction<double[]> measure) {
    while (fit.size() < Math.min(MOST_SAMPLES, SAMPLES_PER_TARGET * targets.size())) {
      Optional<SparseFit.Step> next = fit.next(measure);
      if (next.isEmpty()
          || !sample(
              next.get().point,
              (y, fields) -> next.get().complete(places[next.get().point], y, fields))) {
        break;
      }
    }
    return fit.error(measure) <= 1;
  }

  private double[] check() {
    int point = fit.loneliest();
    double[] surprise = new double[weights.length];
    Arrays.fill(surprise, Double.POSITIVE_INFINITY);
    sample(
        point,
        (y, fields) -> {
          System.arraycopy(
              fit.surprise(places[point], y, fields.get()), 0, surprise, 0, surprise.length);
          return true;
        });
    return surprise;
  }

  private double ofVolatility(double[] surprise) {
    return Math.abs(surprise[0]) * weights[0] / engine.tolerance();
  }

  private double ofGreeks(double[] surprise) {
    double worst = 0;
    for (int k = 1; k < surprise.length; k++) {
      worst = Math.max(worst, Math.abs(surprise[k]) * weights[k]);
    }
    return worst / engine.tolerance();
  }

  /**
   * Prices a target's option at the volatility that the fit has for it, and closer if that is
   * declined. Returns whether a price was taken.
   */
  private boolean sample(int point, Taker taker) {
    Target target = targets.get(point);
    Terms terms = new Terms(yardstick.sign, target.strike(), true);
    double aim = readings[point];
    double next = aim + fit.value(0, point);
    double before = Double.NaN;
    double readBefore = Double.NaN;
    for (int attempt = 0; attempt < MOST_AIMS; attempt++) {
      double own = next;
      double volatility = yardstick.volatility(own);
      if (!(volatility > 0 && volatility < VolatilitySearch.MAX_VOLATILITY)) {
        return false;
      }
      Timeline timeline = still.shifted(Bump.VOLATILITY, volatility);
      double vega =
          formulas.get(point).pricePerReading / yardstick.volatilityPerReading(volatility);
      Valuation valuation =
          engine
              .with(Method.AUTO, VolatilitySearch.sharpened(SAMPLES * engine.tolerance(), vega))
              .quickValue(timeline, terms, weights.length > 1 ? Goal.GREEKS : Goal.PRICE)
              .orElse(null);
      if (valuation == null) {
        return false;
      }
      boolean held = valuation.value() - target.floor() > 0.01 * (target.price() - target.floor());
      double reading = held ? ruler.reading(yardstick, target, valuation.value()) : Double.NaN;
      if (Math.abs(reading - aim) < 0.1
          && taker.take(
              height.applyAsDouble(reading),
              () -> fields(timeline, terms, valuation, own, reading))) {
        sampleError = Math.max(sampleError, valuation.errorOrZero());
        methods.put(target.strike(), valuation.method());
        return true;
      }
      // A secant step; but where the holder exercises, the volatility must just rise.
      double slope = (own - before) / (reading - readBefore);
      next +=
          Double.isNaN(reading)
              ? 0.15
              : Math.max(
                  -0.5, Math.min(0.5, (aim - reading) * (slope > 0.02 && slope < 50 ? slope : 1)));
      before = own;
      readBefore = reading;
    }
    return false;
  }

  private double[] fields(
      Timeline timeline, Terms terms, Valuation valuation, double own, double reading) {
    if (weights.length == 1) {
      return new double[] {own - reading};
    }
    Sensitivities greeks = valuation.sensitivities().get();
    double european =
        engine
            .with(Method.AUTO, Math.max(Engine.TIGHTEST, 0.2 * engine.tolerance()))
            .value(timeline, new Terms(terms.sign(), terms.strike(), false), Goal.PRICE)
            .value();
    double[] values = {
      own,
      valuation.value() - european,
      greeks.delta(),
      greeks.gamma(),
      greeks.toShift().applyAsDouble(Bump.VOLATILITY),
      greeks.toShift().applyAsDouble(Bump.RATE),
      greeks.toShift().applyAsDouble(Bump.YIELD),
      greeks.toShift().applyAsDouble(Bump.CASH)
    };
    Yardstick.At formula = yardstick.new At(terms.strike(), reading);
    Arrays.setAll(values, k -> (values[k] - formula.base[k]) / formula.unit[k]);
    return values;
  }

  /** Takes the two errors as shares of what is allowed. */
  private Optional<Interpolated> interpolate(int point, double error, double greekError) {
    Target target = targets.get(point);
    Yardstick.At formula = formulas.get(point);
    IntToDoubleFunction value =
        field -> formula.base[field] + formula.unit[field] * fit.value(field, point);
    double volatility = yardstick.volatility(value.applyAsDouble(Yardstick.VOLATILITY));
    double readingError = error * engine.tolerance() / weights[0];
    if (!(volatility > 0
        && volatility < VolatilitySearch.MAX_VOLATILITY
        && readingError < USEFUL)) {
      return Optional.empty();
    }
    if (error > 1
        || readingError * yardstick.volatilityPerReading(volatility)
            > 2 * ALLOWED[0] * engine.tolerance()) {
      return Optional.of(new Interpolated.Guess(volatility));
    }
    if (target.need() != Target.Need.GREEKS || !(greekError <= 1)) {
      return Optional.of(new Interpolated.Volatility(volatility));
    }
    double delta = value.applyAsDouble(Yardstick.DELTA);
    double gamma = value.applyAsDouble(Yardstick.GAMMA);
    Sensitivities greeks =
        new Sensitivities(
            delta,
            gamma,
            still.shifted(Bump.VOLATILITY, volatility).theta(target.price(), delta, gamma),
            bump ->
                value.applyAsDouble(
                    switch (bump) {
                      case VOLATILITY -> Yardstick.VEGA;
                      case RATE -> Yardstick.RHO;
                      case YIELD -> Yardstick.YIELD_RHO;
                      case CASH -> Yardstick.DIVIDEND_DELTA;
                    }),
            date -> {
              throw new IllegalStateException("a patch has no derivative in a single dividend");
            });
    Method method =
        Objects.requireNonNullElse(methods.floorEntry(target.strike()), methods.firstEntry())
            .getValue();
    double priceError =
        Math.min(engine.tolerance(), 2 * (sampleError + readingError * formula.pricePerReading));
    return Optional.of(
        new Interpolated.WithGreeks(
            volatility,
            new Valuation(
                target.price(), OptionalDouble.of(priceError), method, true, () -> greeks),
            value.applyAsDouble(Yardstick.PREMIUM)));
  }
}

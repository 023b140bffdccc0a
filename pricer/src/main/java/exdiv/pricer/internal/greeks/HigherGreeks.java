package exdiv.pricer.internal.greeks;

import exdiv.american.internal.plan.Goal;
import exdiv.core.AllGreeks;
import exdiv.core.ConvergenceException;
import exdiv.core.Greeks;
import exdiv.core.Market;
import exdiv.core.Option;
import exdiv.core.internal.Bump;
import exdiv.core.internal.Forwards;
import exdiv.core.internal.LastChance;
import exdiv.core.internal.Sensitivities;
import exdiv.core.internal.Terms;
import exdiv.core.internal.Timeline;
import exdiv.pricer.internal.engine.Engine;
import exdiv.pricer.internal.engine.Valuation;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/**
 * Vanna, volga and charm as differences of the first-order Greeks, and tomorrow's change of value.
 */
public final class HigherGreeks {
  /**
   * The shift of the volatility, relative to it: truncation and the Greeks' noise are then both
   * near 1e-4.
   */
  private static final double VOLATILITY_SHIFT = 0.005;

  /** The shift of the spot, in deviations, likewise. */
  private static final double SPOT_SHIFT = 0.01;

  /** The shifted Greeks are taken at this share of the tolerance. */
  private static final double SHARPER = 0.02;

  private final Engine sharper;
  private final Timeline timeline;
  private final Terms terms;

  private HigherGreeks(Engine engine, Timeline timeline, Terms terms) {
    sharper =
        engine.isGrid()
            ? engine
            : engine.with(engine.method(), Math.max(Engine.TIGHTEST, SHARPER * engine.tolerance()));
    this.timeline = timeline;
    this.terms = terms;
  }

  public static AllGreeks of(Engine engine, Option option, Market market, Greeks greeks) {
    double thetaDay = tomorrow(engine, option, market) - greeks.price().value();
    Timeline timeline = Timeline.of(market, option.expiry());
    Terms terms = Terms.of(option, market.spot());
    if (timeline.totalVariance() == 0 || isExercised(terms, greeks.delta(), greeks.gamma())) {
      return new AllGreeks(greeks, 0, 0, 0, thetaDay);
    }
    HigherGreeks higher = new HigherGreeks(engine, timeline, terms);
    double[] byVolatility = higher.alongVolatility();
    AllGreeks all =
        new AllGreeks(
            greeks, byVolatility[0], market.spot() * byVolatility[1], higher.charm(), thetaDay);
    if (!Double.isFinite(all.vanna() + all.volga() + all.charm())) {
      throw new ConvergenceException("the Greeks of second order overflow");
    }
    return all;
  }

  private static double tomorrow(Engine engine, Option option, Market market) {
    double day = market.clock().tomorrow();
    for (LastChance chance : LastChance.within(option, market, day)) {
      double exercised =
          option.intrinsicValue(market.exDividend(market.spot(), chance.exercisedAt()));
      if (exercised > 0
          && exercised > later(engine, chance.option(), chance.market(), market.spot())) {
        return exercised;
      }
    }
    if (option.expiry() <= day + Forwards.SAME_DATE) {
      return option.intrinsicValue(market.exDividend(market.spot(), option.expiry()));
    }
    return later(engine, LastChance.aged(option, day), market.after(day), market.spot());
  }

  private static double later(Engine engine, Option option, Market later, double todaysSpot) {
    Valuation valuation = engine.value(option, later, Goal.PRICE);
    // On a stock that is paid out whole, the tolerance is still that of today's spot.
    return valuation
        .judgedBy(engine.tolerance() * todaysSpot / later.spot())
        .outcome(later.spot())
        .orElseThrow()
        .value();
  }

  /** Returns vanna and volga. */
  private double[] alongVolatility() {
    double h =
        VOLATILITY_SHIFT
            * Math.sqrt(
                timeline.totalVariance() / Math.max(timeline.expiry(), timeline.varianceYears()));
    return derivatives(
        size ->
            size < 0 && !timeline.canLowerVolatility(-size)
                ? Optional.empty()
                : held(timeline.shifted(Bump.VOLATILITY, size), terms)
                    .map(
                        greeks ->
                            new double[] {
                              greeks.delta(), greeks.toShift().applyAsDouble(Bump.VOLATILITY)
                            }),
        h);
  }

  /**
   * Delta's change with time is theta's change with the spot, which needs no room before the next
   * date.
   */
  private double charm() {
    double deviation = Math.min(1, Math.sqrt(timeline.totalVariance()));
    double h =
        SPOT_SHIFT
            * Math.max(0.01 * deviation, Math.min(deviation, Math.sqrt(timeline.variance(1))));
    return derivatives(
        size ->
            held(timeline.withSpot(1 + size), terms.withSpot(1 + size))
                .map(greeks -> new double[] {(1 + size) * greeks.theta()}),
        h)[0];
  }

  /** Returns the Greeks, unless the holder exercises, across which they jump. */
  private Optional<Sensitivities> held(Timeline on, Terms of) {
    return Optional.of(sharper.value(on, of, Goal.GREEKS).sensitivities().get())
        .filter(greeks -> !isExercised(of, greeks.delta(), greeks.gamma()));
  }

  private static boolean isExercised(Terms terms, double delta, double gamma) {
    return terms.american() && delta == terms.sign() && gamma == 0;
  }

  /** Central differences, or one-sided ones of the same order where a function ends. */
  private static double[] derivatives(DoubleFunction<Optional<double[]>> function, double h) {
    Optional<double[]> up = function.apply(h);
    Optional<double[]> down = function.apply(-h);
    double[] result = new double[2];
    if (up.isPresent() && down.isPresent()) {
      IntStream.range(0, up.get().length)
          .forEach(i -> result[i] = (up.get()[i] - down.get()[i]) / (2 * h));
    } else if (up.isPresent() || down.isPresent()) {
      double step = up.isPresent() ? h : -h;
      double[] one = up.or(() -> down).orElseThrow();
      double[] two = function.apply(2 * step).orElse(one);
      double[] three = function.apply(3 * step).orElse(one);
      IntStream.range(0, one.length)
          .forEach(i -> result[i] = (8 * two[i] - 5 * one[i] - 3 * three[i]) / (2 * step));
    }
    return result;
  }
}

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

  /** The Greeks of second order, on a spot of 1. */
  public record SecondOrder(double vanna, double volga, double charm) {}

  /** Completes an option's Greeks. */
  public static AllGreeks of(Engine engine, Option option, Market market, Greeks greeks) {
    Timeline timeline = Timeline.of(market, option.expiry());
    Terms terms = Terms.of(option, market.spot());
    boolean exercised = terms.american() && greeks.delta() == terms.sign() && greeks.gamma() == 0;
    return of(
        engine,
        option,
        market,
        greeks,
        timeline.totalVariance() == 0 || exercised
            ? new SecondOrder(0, 0, 0)
            : secondOrder(engine, timeline, terms));
  }

  /** Does the same where those of second order are known. */
  public static AllGreeks of(
      Engine engine, Option option, Market market, Greeks greeks, SecondOrder second) {
    if (!Double.isFinite(second.vanna + market.spot() * second.volga + second.charm)) {
      throw new ConvergenceException("the Greeks of second order overflow");
    }
    return new AllGreeks(
        greeks,
        second.vanna,
        market.spot() * second.volga,
        second.charm,
        tomorrow(engine, option, market) - greeks.price().value());
  }

  /** Returns those of an option that has some variance, and is not exercised. */
  public static SecondOrder secondOrder(Engine engine, Timeline timeline, Terms terms) {
    HigherGreeks higher = new HigherGreeks(engine, timeline, terms);
    double[] byVolatility = higher.alongVolatility();
    return new SecondOrder(byVolatility[0], byVolatility[1], higher.charm());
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
        .filter(greeks -> !greeks.isExercised(of));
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

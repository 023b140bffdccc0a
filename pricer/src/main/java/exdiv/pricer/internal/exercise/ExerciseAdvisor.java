package exdiv.pricer.internal.exercise;

import exdiv.american.internal.plan.Goal;
import exdiv.core.ConvergenceException;
import exdiv.core.ExerciseBoundary;
import exdiv.core.ExerciseDecision;
import exdiv.core.ExerciseStyle;
import exdiv.core.Market;
import exdiv.core.MarketClock;
import exdiv.core.Method;
import exdiv.core.Option;
import exdiv.core.OptionType;
import exdiv.core.internal.ExerciseRegion;
import exdiv.core.internal.Normal;
import exdiv.core.internal.Quadrature;
import exdiv.core.internal.Terms;
import exdiv.core.internal.Timeline;
import exdiv.pricer.internal.engine.Engine;
import exdiv.pricer.internal.spots.SpotTable;
import exdiv.pricer.internal.spots.SpotTabulator;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Compares exercising today with holding on until the next trading day. */
public final class ExerciseAdvisor {
  /** A date typed in years is tomorrow if it is within half an hour of it. */
  private static final double ROUNDING = 0.02 / 365;

  /**
   * Tomorrow's stock is integrated over four pieces of this many deviations, which leave out 1e-10.
   */
  private static final double PIECE = 3.25;

  /** A critical spot is sought up to this many strikes; no stock rises further overnight. */
  private static final double HIGHEST = 8;

  private static final Quadrature RULE = Quadrature.legendre(16);

  private final Engine engine;
  private final Option option;
  private final Market market;
  private final double tomorrow;

  /** Whether the model exercises a call an instant before an ex-date whose last chance is today. */
  private final boolean eve;

  public ExerciseAdvisor(Engine engine, Option option, Market market) {
    this.engine = engine;
    this.option = option;
    this.market = market;
    Timeline timeline = Timeline.of(market, option.expiry());
    double next = market.clock().tomorrow();
    double until = next;
    boolean pays = false;
    // On a calendar times are exact, and a drop that follows tomorrow's close can wait for
    // tomorrow.
    double rounding = market.clock().after(0).equals(MarketClock.elapsed()) ? ROUNDING : 0;
    for (int date = 1;
        date <= timeline.periods() && timeline.time(date) <= next + rounding;
        date++) {
      pays |= timeline.pays(date);
      until = Math.max(until, timeline.time(date));
    }
    tomorrow = Math.min(until, option.expiry());
    eve = pays && option.type() == OptionType.CALL;
  }

  public ExerciseDecision decision() {
    double spot = market.spot();
    double exercised = option.intrinsicValue(spot);
    if (option.expiry() == 0) {
      return new ExerciseDecision(exercised > 0, exercised, 0);
    }
    double price = price(engine, option, spot);
    if (exercised == 0 || !(eve || price <= exercised + 1e-12 * spot)) {
      return new ExerciseDecision(false, exercised, price);
    }
    double held = heldUntilTomorrow(spot, spot).applyAsDouble(spot);
    return new ExerciseDecision(exercised > held, exercised, held);
  }

  public OptionalDouble criticalSpot() {
    double strike = option.strike();
    if (option.expiry() == 0) {
      return OptionalDouble.of(strike);
    }
    if (eve) {
      return criticalOnTheEve();
    }
    Terms terms = Terms.of(option, strike);
    Timeline timeline = Timeline.of(market.toBuilder().spot(strike).build(), option.expiry());
    Optional<ExerciseRegion> region = engine.equations().regionToday(timeline, terms);
    if (region.isPresent()) {
      return region.get().isEmpty()
          ? OptionalDouble.empty()
          : OptionalDouble.of(strike * region.get().edge(terms.sign()));
    }
    ExerciseBoundary.Point today = BoundaryTracer.trace(engine, option, market).points().get(0);
    return terms.call() ? today.lower() : today.upper();
  }

  /**
   * The gain from exercise is concave in the spot, so the first price with a gain brackets its
   * lower root.
   */
  private OptionalDouble criticalOnTheEve() {
    double strike = option.strike();
    double held = strike;
    for (double highest = 1.5 * strike; held < HIGHEST * strike; highest *= 2.5) {
      DoubleUnaryOperator holding = heldUntilTomorrow(held, highest);
      double from = held;
      for (int step = 1; step <= 8; step++) {
        double exercised = from + (highest - from) * step / 8;
        if (exercised - strike > holding.applyAsDouble(exercised)) {
          while (exercised - held > 1e-8 * strike) {
            double middle = 0.5 * (held + exercised);
            if (middle - strike > holding.applyAsDouble(middle)) {
              exercised = middle;
            } else {
              held = middle;
            }
          }
          return OptionalDouble.of(exercised);
        }
        held = exercised;
      }
    }
    return OptionalDouble.empty();
  }

  /** Returns the value, at spots within a range, when exercise is barred until tomorrow. */
  private DoubleUnaryOperator heldUntilTomorrow(double lowest, double highest) {
    Engine auto = engine.with(Method.AUTO, engine.tolerance());
    if (tomorrow == option.expiry()) {
      return spot -> price(auto, option.withStyle(ExerciseStyle.EUROPEAN), spot);
    }
    Timeline night = Timeline.of(market.toBuilder().spot(1).build(), tomorrow);
    int last = night.periods();
    double deviation = Math.sqrt(night.totalVariance());
    // Lehman's split: what is paid after the variance comes off tomorrow's stock, and the rest off
    // today's.
    double late =
        IntStream.rangeClosed(1, last)
            .mapToDouble(
                date ->
                    deviation > 0
                        ? night.drop(date) * night.variance(date) / night.totalVariance()
                        : 0)
            .sum();
    DoubleBinaryOperator stock =
        (spot, z) ->
            night.growth(last)
                * Math.max(
                    1e-3 * lowest,
                    (spot - night.totalDrop() + late) * Math.exp(deviation * (z - 0.5 * deviation))
                        - late);
    double low = stock.applyAsDouble(lowest, -2 * PIECE);
    Option later =
        new Option(option.type(), option.style(), option.strike(), option.expiry() - tomorrow);
    // The far ends of the range hardly count, so the tolerance may stay that of the spot.
    SpotTable curve =
        SpotTabulator.solve(
                auto,
                later,
                market.after(tomorrow),
                low,
                Math.max(low, stock.applyAsDouble(highest, 2 * PIECE)))
            .result()
            .orElseThrow();
    if (curve.error() > engine.tolerance() * highest) {
      throw new ConvergenceException("tomorrow's value could not be found within the tolerance");
    }
    return spot ->
        night.discount(last)
            * IntStream.range(-2, 2)
                .mapToDouble(
                    piece ->
                        RULE.integrate(
                            z -> Normal.density(z) * curve.price(stock.applyAsDouble(spot, z)),
                            piece * PIECE,
                            (piece + 1) * PIECE))
                .sum();
  }

  private double price(Engine by, Option contract, double spot) {
    Timeline timeline = Timeline.of(market.toBuilder().spot(spot).build(), contract.expiry());
    return by.value(timeline, Terms.of(contract, spot), Goal.PRICE)
        .outcome(spot)
        .orElseThrow()
        .value();
  }
}

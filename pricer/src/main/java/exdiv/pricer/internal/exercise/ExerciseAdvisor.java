package exdiv.pricer.internal.exercise;

import exdiv.american.internal.plan.Goal;
import exdiv.core.Dividend;
import exdiv.core.ExerciseBoundary;
import exdiv.core.ExerciseDecision;
import exdiv.core.ExerciseStyle;
import exdiv.core.ExerciseTimes;
import exdiv.core.Market;
import exdiv.core.MarketClock;
import exdiv.core.Method;
import exdiv.core.Option;
import exdiv.core.OptionType;
import exdiv.core.Price;
import exdiv.core.TradingClock;
import exdiv.core.internal.ExerciseRegion;
import exdiv.core.internal.ExerciseSchedule;
import exdiv.core.internal.Forwards;
import exdiv.core.internal.Terms;
import exdiv.core.internal.Timeline;
import exdiv.pricer.internal.engine.Engine;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * Compares exercising today with holding on until the next trading day.
 *
 * <p>With a calendar that is always the choice. Without one the holder may exercise at any instant,
 * so holding means a whole day only where exercise is right now, or an ex-date comes by tomorrow.
 */
public final class ExerciseAdvisor {
  /** A date typed in years is tomorrow if it is within half an hour of it. */
  private static final double ROUNDING = 0.02 / 365;

  private final Engine engine;
  private final Option option;
  private final Market market;

  /**
   * What the holder keeps by waiting: the contract, on a market that bars exercise until tomorrow.
   */
  private final Option kept;

  private final Market barred;

  private final boolean mayExerciseToday;

  /** Whether the model's next chance to exercise is not the next instant. */
  private final boolean waitsADay;

  /** Prepares the choice of an American option's holder. */
  public ExerciseAdvisor(Engine engine, Option option, Market market) {
    ExerciseSchedule.requireFit(option, market);
    engine.requireSupport(Terms.of(option, market.spot()));
    this.engine = engine;
    this.option = option;
    this.market = market;
    MarketClock clock = market.clock();
    double tomorrow = clock.tomorrow();
    // On a calendar times are exact, and a drop that follows tomorrow's close can wait for
    // tomorrow.
    double latest =
        Math.min(
            option.expiry(),
            tomorrow + (clock.after(0).equals(MarketClock.elapsed()) ? ROUNDING : 0));
    boolean eve = false;
    for (Dividend dividend : market.dividends()) {
      if (dividend.time() > 0
          && dividend.time() <= latest
          && dividend.cash() + dividend.proportion() > 0) {
        eve = true;
        tomorrow = Math.max(tomorrow, dividend.time());
      }
    }
    ExerciseSchedule schedule = ExerciseSchedule.of(market, option.expiry());
    mayExerciseToday =
        schedule.first() < tomorrow - Forwards.SAME_DATE
            && clock.interestYears(schedule.first()) == 0;
    waitsADay =
        clock instanceof TradingClock
            || schedule.freeFrom() > 0
            || (eve && option.type() == OptionType.CALL);
    boolean expires = tomorrow >= option.expiry() - Forwards.SAME_DATE;
    kept = expires ? option.withStyle(ExerciseStyle.EUROPEAN) : option;
    barred =
        market.toBuilder()
            .exerciseTimes(expires ? ExerciseTimes.anyTime() : schedule.barredUntil(tomorrow))
            .build();
  }

  /** Returns the decision at today's spot. */
  public ExerciseDecision decision() {
    double spot = market.spot();
    double exercised = option.intrinsicValue(spot);
    if (option.expiry() == 0) {
      return new ExerciseDecision(exercised > 0, exercised, 0);
    }
    if (!waitsADay || !mayExerciseToday) {
      double price = price(engine, option, market).value();
      if (!mayExerciseToday || exercised == 0 || price > exercised + 1e-12 * spot) {
        return new ExerciseDecision(false, exercised, price);
      }
    }
    Price held = price(automatic(), kept, barred);
    // A tie raises no alarm.
    return new ExerciseDecision(
        exercised > held.value() + held.errorEstimate().orElse(0) + 1e-12 * spot,
        exercised,
        held.value());
  }

  /**
   * Returns the edge of today's exercise region that is nearest the strike, if there is a region.
   */
  public OptionalDouble criticalSpot() {
    double strike = option.strike();
    if (option.expiry() == 0) {
      return OptionalDouble.of(strike);
    }
    if (!mayExerciseToday) {
      return OptionalDouble.empty();
    }
    if (waitsADay) {
      return new CriticalSpot(automatic(), kept, barred).find();
    }
    Terms terms = Terms.of(option, strike);
    Timeline timeline = Timeline.of(market.toBuilder().spot(strike).build(), option.expiry());
    Optional<ExerciseRegion> region =
        timeline.isEscrowed() ? Optional.empty() : engine.equations().regionToday(timeline, terms);
    if (region.isPresent()) {
      return region.get().isEmpty()
          ? OptionalDouble.empty()
          : OptionalDouble.of(strike * region.get().edge(terms.sign()));
    }
    ExerciseBoundary.Point today = BoundaryTracer.trace(engine, option, market).points().get(0);
    return terms.call() ? today.lower() : today.upper();
  }

  /** Returns the boundary, which starts with today's chance where that is a single one. */
  public ExerciseBoundary boundary() {
    ExerciseBoundary traced = BoundaryTracer.trace(engine, option, market);
    if (traced.points().get(0).time() == 0) {
      return traced;
    }
    OptionalDouble edge = criticalSpot();
    ExerciseBoundary.Point today =
        option.type() == OptionType.CALL || edge.isEmpty()
            ? new ExerciseBoundary.Point(0, edge, OptionalDouble.empty())
            : new ExerciseBoundary.Point(0, OptionalDouble.of(0), edge);
    return new ExerciseBoundary(
        Stream.concat(Stream.of(today), traced.points().stream()).toList(), traced.method());
  }

  private Engine automatic() {
    return engine.with(Method.AUTO, engine.tolerance());
  }

  private static Price price(Engine by, Option contract, Market on) {
    return by.value(contract, on, Goal.PRICE).outcome(on.spot()).orElseThrow();
  }
}

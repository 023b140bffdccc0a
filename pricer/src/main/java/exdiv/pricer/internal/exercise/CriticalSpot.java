package exdiv.pricer.internal.exercise;

import exdiv.american.internal.EquationSolver;
import exdiv.american.internal.plan.Goal;
import exdiv.core.ConvergenceException;
import exdiv.core.ExerciseStyle;
import exdiv.core.Market;
import exdiv.core.Option;
import exdiv.core.OptionType;
import exdiv.core.internal.Terms;
import exdiv.core.internal.Timeline;
import exdiv.pricer.internal.engine.Engine;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;

/**
 * Finds the spot nearest the strike at which exercising now is worth as much as holding on. The
 * gain from exercise is concave in the spot, so the first spot with a gain brackets that root.
 */
final class CriticalSpot {
  /**
   * The ranges that are tried in turn, in multiples of the strike for a call and in fractions of it
   * for a put.
   */
  private static final double[] RANGES = {1, 2.2, 10, 100};

  private static final int SCANS = 8;

  /** A gain below this share of the larger of strike and spot is rounding. */
  private static final double ROUNDING = 1e-11;

  private final Engine engine;
  private final Option kept;
  private final Market market;
  private final double sign;

  /** Takes what the holder keeps by waiting, on a market that does not allow exercise now. */
  CriticalSpot(Engine engine, Option kept, Market market) {
    this.engine = engine;
    this.kept = kept;
    this.market = market;
    sign = kept.type() == OptionType.CALL ? 1 : -1;
  }

  OptionalDouble find() {
    Timeline timeline = Timeline.of(market.toBuilder().spot(kept.strike()).build(), kept.expiry());
    for (int range = 1; range < RANGES.length; range++) {
      double from = Math.pow(RANGES[range - 1], sign);
      double to = Math.pow(RANGES[range], sign);
      if (timeline.isEscrowed()) {
        from = Math.max(from, 1.01 * timeline.totalDrop());
        to = Math.max(to, 1.01 * timeline.totalDrop());
      }
      OptionalDouble root =
          mayGain(timeline, from, to) ? within(timeline, from, to) : OptionalDouble.empty();
      if (root.isPresent()) {
        return OptionalDouble.of(kept.strike() * root.getAsDouble());
      }
    }
    return OptionalDouble.empty();
  }

  /**
   * Exercise at a fixed later date is worth a line in the spot. If one beats the payoff at both
   * ends of a range, nobody exercises in it.
   */
  private boolean mayGain(Timeline timeline, double from, double to) {
    double paid = 0;
    for (int date = 1; date <= timeline.periods(); date++) {
      paid += timeline.drop(date);
      double stock = timeline.discount(date) * timeline.growth(date);
      double cash = timeline.discount(date) + stock * paid;
      boolean allowed =
          kept.style() == ExerciseStyle.AMERICAN
              ? timeline.isExercisable(date)
              : date == timeline.periods();
      if (allowed
          && sign * (from - 1 - (stock * from - cash)) <= ROUNDING
          && sign * (to - 1 - (stock * to - cash)) <= ROUNDING * Math.max(1, to)) {
        return false;
      }
    }
    return from != to;
  }

  private OptionalDouble within(Timeline timeline, double from, double to) {
    DoubleUnaryOperator held = holding(timeline, Math.min(from, to), Math.max(from, to));
    UnivariateFunction gain =
        spot -> sign * (spot - 1) - held.applyAsDouble(spot) - ROUNDING * Math.max(1, spot);
    // A narrow band must not be missed if today's spot is in it.
    double[] spots =
        DoubleStream.concat(
                IntStream.rangeClosed(1, SCANS)
                    .mapToDouble(step -> from + (to - from) * step / SCANS),
                DoubleStream.of(market.spot() / kept.strike()))
            .filter(spot -> sign * (spot - from) > 0 && sign * (spot - to) <= 1e-12)
            .map(spot -> sign * spot)
            .sorted()
            .map(spot -> sign * spot)
            .toArray();
    double previous = from;
    for (double spot : spots) {
      if (gain.value(spot) > 0) {
        return OptionalDouble.of(
            gain.value(previous) >= 0
                ? previous
                : new BrentSolver(1e-9, 1e-9, 0)
                    .solve(200, gain, Math.min(previous, spot), Math.max(previous, spot)));
      }
      previous = spot;
    }
    return OptionalDouble.empty();
  }

  /**
   * Returns the value of holding against the spot, both in units of the strike: from one sweep if
   * possible.
   */
  private DoubleUnaryOperator holding(Timeline timeline, double lowest, double highest) {
    Terms terms = Terms.of(kept, kept.strike());
    if (!timeline.isEscrowed() && EquationSolver.obstacle(timeline, terms).isEmpty()) {
      try {
        return engine
                .equations()
                .prepare(timeline, terms, lowest, highest, engine.tolerance())
                .solveForAllSpots()
            ::at;
      } catch (ConvergenceException e) {
        // Separate prices have more methods to fall back on.
      }
    }
    return spot ->
        spot * engine.value(timeline.withSpot(spot), terms.withSpot(spot), Goal.PRICE).value();
  }
}

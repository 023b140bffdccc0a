package exdiv.pricer.internal.exercise;

import exdiv.core.ConvergenceException;
import exdiv.core.ExerciseBoundary;
import exdiv.core.Market;
import exdiv.core.Method;
import exdiv.core.Option;
import exdiv.core.internal.Bump;
import exdiv.core.internal.ErrorBudget;
import exdiv.core.internal.Escrow;
import exdiv.core.internal.ExerciseRegion;
import exdiv.core.internal.RegionSource;
import exdiv.core.internal.Terms;
import exdiv.core.internal.Timeline;
import exdiv.fdm.internal.GridBoundary;
import exdiv.pricer.internal.engine.Engine;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** Solves an exercise boundary, and samples it densely enough to draw. */
public final class BoundaryTracer {
  private static final int SAMPLES = 200;

  /** The instant after an ex-date is listed this many years later (30 s), so that times rise. */
  private static final double INSTANT = 1e-6;

  /** A boundary has next to no width below this volatility, and the solvers need some. */
  private static final double LEAST_VOLATILITY = 1e-4;

  private final Timeline timeline;
  private final double strike;

  /** In currency. In the escrowed model it is for the lognormal part. */
  private final RegionSource source;

  /** What the stock has besides that part at each period's end, in currency. */
  private final double[] escrowed;

  private final List<ExerciseBoundary.Point> points = new ArrayList<>();

  private BoundaryTracer(Timeline timeline, RegionSource source, double strike, double[] escrowed) {
    this.strike = strike;
    this.escrowed = escrowed;
    this.timeline = timeline;
    this.source = source;
  }

  public static ExerciseBoundary trace(Engine engine, Option option, Market market) {
    // In units of the strike, nothing depends on the spot.
    double unit = option.strike();
    Terms terms = Terms.of(option, unit);
    engine.requireSupport(terms);
    Timeline timeline = Timeline.of(market.toBuilder().spot(unit).build(), option);
    if (timeline.periods() == 0) {
      return new ExerciseBoundary(
          List.of(point(0, ExerciseRegion.beyond(terms.sign(), unit))), Method.DETERMINISTIC);
    }
    if (timeline.totalVariance() == 0) {
      timeline = timeline.shifted(Bump.VOLATILITY, LEAST_VOLATILITY);
    }
    if (!timeline.isEscrowed()) {
      return trace(engine, timeline, terms, unit, unit, new double[timeline.periods()]);
    }
    Escrow escrow =
        Escrow.of(timeline, terms, ErrorBudget.ESCROW * engine.tolerance())
            .orElseThrow(
                () ->
                    new ConvergenceException(
                        "there is no boundary to draw: the escrowed dividends are worth nearly all of the strike"));
    return trace(
        engine,
        escrow.timeline(),
        escrow.terms(),
        unit,
        unit * escrow.unit(),
        Arrays.stream(escrow.escrowed()).map(value -> unit * value).toArray());
  }

  private static ExerciseBoundary trace(
      Engine engine,
      Timeline timeline,
      Terms terms,
      double strike,
      double unit,
      double[] escrowed) {
    Optional<RegionSource> equation =
        engine.isGrid() ? Optional.empty() : engine.equations().boundary(timeline, terms);
    RegionSource solved = equation.orElseGet(() -> new GridBoundary(timeline, terms));
    BoundaryTracer tracer =
        new BoundaryTracer(
            timeline, (period, tau) -> solved.at(period, tau).times(unit), strike, escrowed);
    for (int p = 0; p < timeline.periods(); p++) {
      if (timeline.isEvent(p)) {
        tracer.replaceLast(p, terms);
      } else if (timeline.isFree(p)) {
        tracer.sample(p, terms);
      } else {
        tracer.passOver(p, terms);
      }
    }
    return new ExerciseBoundary(
        tracer.points, equation.isPresent() ? Method.VN_EXACT : Method.FDM_DIRECT);
  }

  /** Nobody may exercise within the period, so it has a point at each end. */
  private void passOver(int period, Terms terms) {
    double start =
        timeline.time(period)
            + (period == 0 && !timeline.isExercisable(0)
                ? 0
                : Math.min(INSTANT, 0.5 * timeline.length(period)));
    points.add(point(start, ExerciseRegion.NONE));
    points.add(atEnd(period, terms));
  }

  private void sample(int period, Terms terms) {
    double length = timeline.length(period);
    double first = period == 0 ? length : Math.max(0.5 * length, length - INSTANT);
    int steps =
        length < 10 * INSTANT
            ? 1
            : Math.max(
                timeline.periods() > SAMPLES ? 4 : 24,
                (int) (SAMPLES * length / timeline.expiry()));
    double previous = first;
    add(period, first);
    for (int step = steps - 1; step > 0; step--) {
      // The boundary moves fastest towards the period's end.
      double share = (double) step / steps;
      double tau = first * share * share * (2 - share);
      addChange(period, previous, tau);
      add(period, tau);
      previous = tau;
    }
    if (period == timeline.periods() - 1) {
      // At expiry all that is in the money is exercised, so the boundary's limit comes just before.
      add(period, Math.min(INSTANT, 0.5 * previous));
    }
    points.add(atEnd(period, terms));
  }

  /**
   * An event takes no time, so its instant has one point: the last choice, if there is one after
   * it.
   */
  private void replaceLast(int event, Terms terms) {
    ExerciseBoundary.Point after = atEnd(event, terms);
    if (after.lower().isPresent()) {
      points.set(points.size() - 1, after);
    }
  }

  private ExerciseBoundary.Point atEnd(int period, Terms terms) {
    if (period < timeline.periods() - 1) {
      ExerciseRegion region = source.at(period, 0);
      double after =
          escrowed[period + 1] * Math.exp(-drift(period + 1) * timeline.length(period + 1));
      return point(
          timeline.time(period + 1),
          region.plus(timeline.isFree(period) ? escrowed[period] : after));
    }
    boolean waits = !terms.call() && timeline.pays(period + 1) && timeline.isFree(period);
    return point(
        timeline.expiry(),
        waits ? ExerciseRegion.NONE : ExerciseRegion.beyond(terms.sign(), strike));
  }

  /**
   * Returns the rate at which the escrowed dividends grow, which is nearly that of the lognormal
   * part.
   */
  private double drift(int period) {
    return timeline.rate(period) - timeline.yieldRate(period);
  }

  /** Adds the two sides of a dead zone's edge, if there is one between two times. */
  private void addChange(int period, double earlier, double later) {
    boolean deadEarlier = source.at(period, earlier).isEmpty();
    if (deadEarlier == source.at(period, later).isEmpty()) {
      return;
    }
    double high = earlier;
    double low = later;
    while (high - low > INSTANT) {
      double middle = 0.5 * (low + high);
      if (source.at(period, middle).isEmpty() == deadEarlier) {
        high = middle;
      } else {
        low = middle;
      }
    }
    // A put's boundary plunges there, and uniform samples would draw it as a slope.
    for (double gap = 0.3 * (earlier - high); gap > 10 * INSTANT; gap *= 0.3) {
      add(period, high + gap);
    }
    if (high < earlier) {
      add(period, high);
    }
    if (low > later) {
      add(period, low);
    }
  }

  private void add(int period, double tau) {
    points.add(
        point(
            timeline.time(period) + (timeline.length(period) - tau),
            source.at(period, tau).plus(escrowed[period] * Math.exp(-drift(period) * tau))));
  }

  private static ExerciseBoundary.Point point(double time, ExerciseRegion region) {
    if (region.isEmpty()) {
      return new ExerciseBoundary.Point(time, OptionalDouble.empty(), OptionalDouble.empty());
    }
    return new ExerciseBoundary.Point(
        time,
        OptionalDouble.of(region.lower()),
        Double.isFinite(region.upper())
            ? OptionalDouble.of(region.upper())
            : OptionalDouble.empty());
  }
}

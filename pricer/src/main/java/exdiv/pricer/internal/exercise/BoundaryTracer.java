package exdiv.pricer.internal.exercise;

import exdiv.core.ExerciseBoundary;
import exdiv.core.Market;
import exdiv.core.Method;
import exdiv.core.Option;
import exdiv.core.internal.Bump;
import exdiv.core.internal.ExerciseRegion;
import exdiv.core.internal.RegionSource;
import exdiv.core.internal.Terms;
import exdiv.core.internal.Timeline;
import exdiv.fdm.internal.GridBoundary;
import exdiv.pricer.internal.engine.Engine;
import java.util.ArrayList;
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
  private final RegionSource source;
  private final double spot;
  private final List<ExerciseBoundary.Point> points = new ArrayList<>();

  private BoundaryTracer(Timeline timeline, RegionSource source, double spot) {
    this.timeline = timeline;
    this.source = source;
    this.spot = spot;
  }

  public static ExerciseBoundary trace(Engine engine, Option option, Market market) {
    // In units of the strike, nothing depends on the spot.
    double unit = option.strike();
    Terms terms = Terms.of(option, unit);
    engine.requireSupport(terms);
    Timeline timeline = Timeline.of(market.toBuilder().spot(unit).build(), option.expiry());
    if (timeline.periods() == 0) {
      return new ExerciseBoundary(
          List.of(point(0, ExerciseRegion.beyond(terms.sign(), 1), unit)), Method.DETERMINISTIC);
    }
    if (timeline.totalVariance() == 0) {
      timeline = timeline.shifted(Bump.VOLATILITY, LEAST_VOLATILITY);
    }
    boolean gridAsked = engine.method() == Method.FDM || engine.method() == Method.FDM_DIRECT;
    Optional<RegionSource> equation =
        gridAsked ? Optional.empty() : engine.equations().boundary(timeline, terms);
    BoundaryTracer tracer =
        new BoundaryTracer(
            timeline,
            equation.isPresent() ? equation.get() : new GridBoundary(timeline, terms),
            unit);
    for (int p = 0; p < timeline.periods(); p++) {
      if (timeline.isEvent(p)) {
        tracer.replaceLast(p, terms);
      } else {
        tracer.sample(p, terms);
      }
    }
    return new ExerciseBoundary(
        tracer.points, equation.isPresent() ? Method.VN_EXACT : Method.FDM_DIRECT);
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
      return point(timeline.time(period + 1), source.at(period, 0), spot);
    }
    boolean waits = !terms.call() && timeline.pays(period + 1);
    return point(
        timeline.expiry(),
        waits ? ExerciseRegion.NONE : ExerciseRegion.beyond(terms.sign(), 1),
        spot);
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
            timeline.time(period) + (timeline.length(period) - tau), source.at(period, tau), spot));
  }

  private static ExerciseBoundary.Point point(double time, ExerciseRegion region, double unit) {
    if (region.isEmpty()) {
      return new ExerciseBoundary.Point(time, OptionalDouble.empty(), OptionalDouble.empty());
    }
    return new ExerciseBoundary.Point(
        time,
        OptionalDouble.of(unit * region.lower()),
        Double.isFinite(region.upper())
            ? OptionalDouble.of(unit * region.upper())
            : OptionalDouble.empty());
  }
}

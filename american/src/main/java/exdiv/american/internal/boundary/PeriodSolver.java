package exdiv.american.internal.boundary;

import exdiv.american.internal.plan.Period;
import exdiv.core.ConvergenceException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Follows the boundary back through one period, in segments as long as the tolerance allows. */
public final class PeriodSolver {
  private static final int MAX_ATTEMPTS = 300;
  private static final double OPENING_SHARE = 0.1;

  /** A segment's error falls about as this power of its span. */
  private static final double CONVERGENCE = 4;

  /** The time integrals resolve a drift of this many deviations across one segment. */
  private static final double MAX_DRIFT = 2;

  private final SegmentSolver segments;
  private final Workspace workspace;
  private double error;
  private int attempts;

  public PeriodSolver(SegmentSolver segments, Workspace workspace) {
    this.segments = segments;
    this.workspace = workspace;
  }

  /**
   * Returns the boundary, and adds its premium to the continuation value. The segment that ends
   * today is left out of that premium, since the spot needs a finer rule.
   */
  public List<Window> solve(PeriodProblem problem, double allowed) {
    Period period = problem.period();
    ContinuationValue continuation = problem.continuation();
    error = 0;
    attempts = 0;
    List<Window> windows = new ArrayList<>(1);
    double tau = 0;
    double level =
        period.deeper(period.limit(0), continuation.exerciseLevel)
            ? period.limit(0)
            : continuation.exerciseLevel;
    if (period.deeper(problem.deep(), level)) {
      windows.add(follow(problem, null, level, allowed));
      tau = windows.get(0).last().end();
    }
    while (SolvedPeriod.segmentAtStart(period, windows) == null) {
      OpeningSearch search = new OpeningSearch(problem, workspace, tau, OPENING_SHARE * allowed);
      Opening opening = search.find();
      if (opening == null) {
        break;
      }
      error += search.error();
      continuation.add(opening);
      Window window = follow(problem, opening, opening.level(), allowed);
      windows.add(window);
      tau = window.last().end();
    }
    return windows;
  }

  /** Returns what the last period solved adds to the price's error. */
  public double error() {
    return error;
  }

  /** Moves a solved boundary to a slightly different market, with the same segments. */
  public List<Window> repeat(
      Period period, ContinuationValue continuation, List<Window> originals) {
    List<Window> windows = new ArrayList<>(originals.size());
    for (Window original : originals) {
      Opening opening = original.opening();
      double start = original.segments().get(0).start();
      double end = original.last().end();
      double movedStart = start;
      if (opening != null) {
        opening = opening.repeat(period, continuation, end, workspace);
        movedStart = opening.tau();
        continuation.add(opening);
      }
      // The boundary is steep at an opening, so the segments move with it in time.

      double stretch = (end - movedStart) / (end - start);
      List<Segment> moved = new ArrayList<>(original.segments().size());
      for (Segment segment : original.segments()) {
        SegmentClock clock =
            SegmentClock.of(
                movedStart + (segment.start() - start) * stretch,
                segment.span() * stretch,
                segment.age() * stretch);
        moved.add(
            accept(period, continuation, segments.repeat(period, continuation, clock, segment)));
      }
      windows.add(new Window(opening, original.startLevel(), moved));
    }
    return windows;
  }

  private Window follow(
      PeriodProblem problem, @Nullable Opening opening, double startLevel, double allowed) {
    Period period = problem.period();
    double drift = Math.abs(period.rate - period.yieldRate) + 0.5 * period.varianceRate;
    double longest = MAX_DRIFT * MAX_DRIFT * period.varianceRate / (drift * drift);
    List<Segment> accepted = new ArrayList<>(2);
    double tau = opening == null ? 0 : opening.tau();
    double level = startLevel;
    double age = 0;
    double span = longest;
    while (true) {
      if (++attempts > MAX_ATTEMPTS) {
        throw new ConvergenceException("the exercise boundary could not be resolved");
      }
      double left = period.length - tau;
      boolean last = span > 0.8 * left;
      span = last ? left : span;
      double share = Math.max(last ? allowed - error : 0.4 * (allowed - error), 0.05 * allowed);
      Segment segment = segments.solve(problem, SegmentClock.of(tau, span, age), level, share);
      double excess = segments.error() / share;
      if (!(excess <= 1)) {
        // The cube already shrinks a first segment's nodes towards the start, so it needs a big
        // cut.
        span *= age < 0.1 * span ? 0.15 : 0.4;
        continue;
      }
      accepted.add(accept(period, problem.continuation(), segment));
      error += segments.error();
      tau = segment.end();
      level = segment.levelAtEnd();
      if (last || period.deeper(level, problem.deep())) {
        return new Window(opening, startLevel, accepted);
      }
      double growth =
          age < 0.3 * span ? 10 : Math.min(6, Math.max(1, Math.pow(excess, -1 / CONVERGENCE)));
      age = Math.min(age + span, 4 * span);
      span = Math.min(span * growth, longest);
    }
  }

  private Segment accept(Period period, ContinuationValue continuation, Segment segment) {
    if (period.index > 0 || !segment.reachesStartOf(period)) {
      segments.addPremium(period, segment, continuation);
    }
    return segment;
  }
}

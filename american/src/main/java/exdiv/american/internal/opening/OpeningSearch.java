package exdiv.american.internal.opening;

import exdiv.american.internal.plan.Line;
import exdiv.american.internal.plan.Period;
import exdiv.american.internal.segment.BoundaryStart;
import exdiv.american.internal.segment.Workspace;
import exdiv.american.internal.table.Bend;
import exdiv.american.internal.value.PeriodProblem;
import exdiv.core.internal.ErrorBudget;
import exdiv.core.internal.Normal;
import exdiv.core.internal.kernel.Points;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Finds a period's next opening, at the least deep level for which it is accurate enough.
 *
 * <p>It tries levels from the deep side outwards, in ever shorter strides, up to the last one at
 * which the boundary is fast.
 */
public final class OpeningSearch {
  /** How a search ends. */
  public enum Result {
    /** Nobody exercises in the rest of the period. */
    DEAD,
    /** The boundary comes in from the deep side. */
    OPENS,
    /** Exercise may begin away from the deep side, between two edges. */
    BAND
  }

  /** Levels are tried this many at a time, which one pass of the kernels values. */
  private static final int BATCH = 8;

  /** The shortest stride, in deviations since the sharpest kink. */
  private static final double CLOSEST = 0.25;

  /** A stride up to this multiple of the shortest is not refined. */
  private static final double LAST_STRIDE = 1.5;

  /** A value that was taken at one time serves for times up to this multiple of it. */
  private static final double SAME_SHAPE = 1.3;

  /** An opening's time is found to this share of its distance from either end of the period. */
  private static final double TIME_ACCURACY = 1e-5;

  /** A tail up to four deviations out grows by at most twice this power of τ. */
  private static final double TAIL_GROWTH = 4;

  /** That holds over this share of τ. */
  private static final double MAX_STEP = 0.1;

  /** So many deviations beyond the value's turn, the boundary does not feel it yet. */
  private static final double STRAIGHT = 4;

  /** Where it does feel it, it passes about this share of the time later. */
  private static final double LATER = 0.03;

  private static final int MAX_ROUNDS = 8;
  private static final int MAX_STEPS = 50;

  /** An opening this close to the period's start leaves a segment too short to solve. */
  private static final double LATEST = 1 - 1e-6;

  private final PeriodProblem problem;
  private final Period period;
  private final Workspace workspace;
  private final Points points;
  private final double from;
  private final double latest;
  private final double allowed;
  private double level;
  private double tau;

  /** τ at which the boundary passes the level, and the level that was tried before it. */
  private double passed;

  private double passedBefore;
  private double error;

  /** The time value at the level, as the search saw it. */
  private @Nullable TimeValue seen;

  /** Prepares the search after τ = {@code from}, outwards from the problem's deepest level. */
  public OpeningSearch(PeriodProblem problem, Workspace workspace, double from) {
    this.problem = problem;
    this.workspace = workspace;
    this.from = from;
    allowed = ErrorBudget.OPENING_OF_PERIOD * problem.allowed();
    period = problem.period();
    points = workspace.points;
    latest = LATEST * period.length;
    level = problem.deep();
  }

  /**
   * Looks for the first time at which the deepest level is exercised, and for the opening after it.
   */
  public Result find() {
    if (problem.shape() != PeriodProblem.Shape.MAYBE_BAND_AND_FLOOR
        && from == 0
        && problem.turn().filter(this::opensNear).isPresent()) {
      return Result.OPENS;
    }
    level = problem.deep();
    boolean band = false;
    boolean floored = problem.shape() == PeriodProblem.Shape.MAYBE_BAND_AND_FLOOR;
    double step = (latest - from) / BATCH;
    for (int i = 0; i < BATCH; i++) {
      points.logStock[i] = level;
      points.remaining[i] = period.varianceRate * (from + (i + 1) * step);
    }
    evaluate();
    for (int i = 0; i < BATCH; i++) {
      double alive = from + (i + 1) * step;
      Line timeValue = Line.tangent(points, i).minus(period.payoff(alive));
      // Without the floor the time value is convex. If it falls towards the money, exercise may
      // begin there.
      band |=
          floored
              || (problem.shape() == PeriodProblem.Shape.MAYBE_BAND
                  && period.sign * timeValue.slope() > 1e-9
                  && timeValue.at(Math.exp(period.limit(alive))) < 0);
      if (timeValue.at(points.stock[i]) < 0 && !floored) {
        Optional<TimeValue> last = advance(alive - step, alive);
        if (band && !(last.isPresent() && facesTheMoney(last.get()))) {
          return Result.BAND;
        }
        if (last.isEmpty()) {
          level = problem.deep();
          tau = alive - 0.5 * step;
          var unused = solve(alive - step, alive);
        }
        return Result.OPENS;
      }
    }
    return band ? Result.BAND : Result.DEAD;
  }

  /**
   * Looks for the opening of one edge of a band that is born at the deepest level at τ = {@code
   * from}.
   */
  public void findFromBirth() {
    if (advance(from, from + (latest - from) / BATCH).isEmpty()) {
      level = problem.deep();
      tau = from;
    }
  }

  /** Returns where the boundary starts, once an opening is found. */
  public BoundaryStart start() {
    return new BoundaryStart(tau, level, 0);
  }

  /** Returns what the opening adds to the price's error. */
  public double error() {
    return error;
  }

  /**
   * Well beyond its turn the value is a line, so the boundary's course there needs no evaluation.
   * Returns whether the search could start from there, and found the opening.
   */
  private boolean opensNear(Bend turn) {
    Line line = problem.continuation().deepLine();
    Line waiting = line.minus(period.payoffAtEnd());
    double atEnd = passingTime(waiting, turn.stock());
    double start =
        Math.log(turn.stock())
            + period.sign * STRAIGHT * Math.sqrt(period.varianceRate * atEnd + problem.smoothed());
    double stock = Math.exp(start);
    double dead = passingTime(waiting, stock);
    double alive =
        Math.max(dead, 0.5 * (dead + atEnd))
            + LATER * (dead + problem.smoothed() / period.varianceRate);
    if (!(dead + problem.smoothed() > 0
        && SAME_SHAPE * alive < latest
        && period.deeper(problem.deep(), start))) {
      return false;
    }
    boolean oneEdge = problem.shape() == PeriodProblem.Shape.ONE_EDGE;
    if (!(oneEdge || spreadsToTheDeepSide(waiting))) {
      return false;
    }
    Line payoff = period.payoff(dead);
    double slope = (line.slope() - payoff.slope()) * stock;
    if (!(missedPerDensity(slope, period.carry(payoff, stock)) * peakDensity(dead) <= allowed)) {
      return false;
    }
    level = start;
    passedBefore = dead;
    // A hair short of the last stride, so that one round is enough.
    return advance(dead, alive, 0.97 * LAST_STRIDE * closest(dead))
        .filter(last -> oneEdge || facesTheMoney(last))
        .isPresent();
  }

  private boolean spreadsToTheDeepSide(Line timeValue) {
    double passes = passingTime(timeValue, Math.exp(problem.deep()));
    return passes > 0 && SAME_SHAPE * passes < latest;
  }

  /**
   * A band that spreads to the deep side within the period is entered only from the money's side,
   * so its other edge does not matter. Returns whether an opening is on that side.
   */
  private boolean facesTheMoney(TimeValue opening) {
    return period.sign * opening.slope() < 0;
  }

  /**
   * Returns about when the carry has used up a time value that is a line at the period's end; 0 if
   * it never does or there is none.
   */
  private double passingTime(Line timeValue, double stock) {
    double carry = period.carry(period.payoffAtEnd(), stock);
    return carry > 0 ? Math.max(0, timeValue.at(stock) / carry) : 0;
  }

  /**
   * Moves outwards from the deepest level, which the boundary passes between two times. Returns the
   * time value at the opening, unless no level will do.
   */
  private Optional<TimeValue> advance(double dead, double alive) {
    return advance(dead, alive, -period.sign * (period.limit(alive) - level) / BATCH);
  }

  private Optional<TimeValue> advance(double dead, double alive, double firstStride) {
    tau = alive;
    passed = dead;
    double stride = firstStride;
    for (int round = 0; round < MAX_ROUNDS && stride > 0; round++) {
      if (tryLevels(-period.sign * stride) < BATCH) {
        double closest = closest(tau);
        if (stride <= LAST_STRIDE * closest) {
          break;
        }
        stride = Math.max(stride / BATCH, closest);
      }
    }
    // The boundary may never get as far as the last level.
    double back = period.sign * CLOSEST * Math.sqrt(period.varianceRate * alive);
    for (; period.deeper(problem.deep(), level); level += back, back *= 2) {
      Optional<TimeValue> zero = solve(from, latest);
      if (zero.isPresent()) {
        error += missed(zero.get(), Math.exp(level), Math.min(passedBefore, tau), tau);
        return zero;
      }
      tau = 0.5 * (from + alive);
    }
    return Optional.empty();
  }

  private double closest(double at) {
    return CLOSEST * Math.sqrt(period.varianceRate * at + problem.smoothed());
  }

  /**
   * Returns at how many of the next levels the boundary is fast; all, if they need another look.
   */
  private int tryLevels(double stride) {
    double smoothedTime = problem.smoothed() / period.varianceRate;
    double at = tau;
    Line payoff = period.payoff(at);
    for (int i = 0; i < BATCH; i++) {
      points.logStock[i] = level + (i + 1) * stride;
      points.remaining[i] = period.varianceRate * at;
    }
    evaluate();
    for (int i = 0; i < BATCH; i++) {
      TimeValue timeValue = TimeValue.of(period, points, i, at, payoff);
      double reached = at + timeValue.value() / timeValue.carry();
      if (timeValue.carry() > 0 && reached <= from + 1e-3 * (at - from) && from == 0) {
        // After an event the deep side has no time value, and the boundary passes it at once.
        level = points.logStock[i];
        continue;
      }
      if (!(timeValue.carry() > 0
          && reached > from
          && reached < latest
          && missed(timeValue, points.stock[i], passed, reached) <= allowed)) {
        return i;
      }
      // A later time has bent the value more than this evaluation shows, so it gets its own.
      tau = reached;
      if (reached + smoothedTime > SAME_SHAPE * (at + smoothedTime)) {
        return BATCH;
      }
      level = points.logStock[i];
      passedBefore = passed;
      seen = timeValue;
      passed = reached;
    }
    return BATCH;
  }

  /** What exercising a moment later instead gains: σ⁴ w'³ / 8H² per unit of the stock's density. */
  private double missed(TimeValue timeValue, double stock, double since, double at) {
    // The boundary slows down where diffusion adds time value as fast as the carry takes it.
    double falling = -timeValue.perTau();
    double perDensity = missedPerDensity(timeValue.slope(), falling);
    double peak = peakDensity(Math.max(since, at));
    if (perDensity * peak < 0.01 * allowed || !(falling > 0)) {
      return perDensity * peak;
    }
    // Close to today the stock may be out of reach of this level, but not of the way up to it.
    return perDensity * Math.max(density(stock, since), density(stock, at));
  }

  private double missedPerDensity(double slope, double falling) {
    double lag = period.varianceRate * slope / falling;
    return falling > 0 ? Math.abs(slope) * lag * lag / 8 : Double.POSITIVE_INFINITY;
  }

  private double peakDensity(double at) {
    return Normal.PEAK / problem.reach().deviation(period.endVariance - period.varianceRate * at);
  }

  private double density(double stock, double at) {
    double variance = period.endVariance - period.varianceRate * at;
    return Normal.density(problem.reach().distance(period.index, variance, stock))
        / problem.reach().deviation(variance);
  }

  /**
   * Newton's method in τ, kept inside a bracket; returns its last evaluation if it converged there.
   */
  private Optional<TimeValue> solve(double earliest, double last) {
    double low = earliest;
    double high = last;
    boolean endSeen = false;
    for (int i = 0; i < MAX_STEPS && high - low > 1e-9 * period.length; i++) {
      TimeValue timeValue =
          i == 0 && seen != null && seen.level() == level && seen.tau() > low && seen.tau() < high
              ? seen
              : TimeValue.at(problem, level, tau, workspace);
      tau = timeValue.tau();
      double next = timeValue.timeOfZero();
      boolean inside = next > low && next < high;
      if (inside
          && leftAfterStep(timeValue, next - tau)
              < TIME_ACCURACY * Math.min(tau, period.length - tau)) {
        tau = next;
        return Optional.of(timeValue);
      }
      if (next > tau) {
        low = tau;
      } else {
        high = tau;
      }
      // One look at the very end shows a root that lies beyond it.
      boolean toEnd = next >= last && !endSeen;
      endSeen |= toEnd;
      tau = inside ? next : toEnd ? high : 0.5 * (low + high);
    }
    return Optional.empty();
  }

  /**
   * Returns how far off a Newton step in τ may end. It errs by what diffusion adds, which changes
   * like a Gaussian's tail.
   */
  private double leftAfterStep(TimeValue timeValue, double step) {
    double diffusion =
        Math.abs(timeValue.perTau() + timeValue.carry()) / Math.abs(timeValue.perTau());
    double bend =
        TAIL_GROWTH * diffusion / timeValue.tau()
            + Math.abs(period.rate)
            + Math.abs(period.yieldRate);
    return Math.abs(step)
        * Math.min(1, Math.abs(step) > MAX_STEP * timeValue.tau() ? 1 : bend * Math.abs(step));
  }

  private void evaluate() {
    points.placeByLog(BATCH, workspace.kernels);
    problem.continuation().evaluate(points, workspace.kernels);
  }
}

package exdiv.american.internal.boundary;

import exdiv.american.internal.plan.Line;
import exdiv.american.internal.plan.Period;
import exdiv.american.internal.table.TableLayout;
import exdiv.american.internal.table.Tabulator;
import exdiv.american.internal.table.ValueTable;
import exdiv.core.ConvergenceException;
import exdiv.core.internal.Normal;
import exdiv.core.internal.kernel.Points;
import org.jspecify.annotations.Nullable;

/**
 * Finds a period's next opening, at the least deep level for which it is accurate enough.
 *
 * <p>It climbs a ladder of levels from the deep side, with ever closer trial levels, to the last
 * one at which the boundary is fast. The gain is tabulated from there to where it becomes a
 * straight line.
 */
final class OpeningSearch {
  /** Levels are tried this many at a time, which one pass of the kernels values. */
  private static final int BATCH = 8;

  /** The closest trial levels, in deviations of the time to the period's end. */
  private static final double CLOSEST = 0.25;

  /**
   * However unlikely the place, the first nodes need an accurate gain this many deviations deep.
   */
  private static final double LEAST_WIDTH = 2.5;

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
  private double seed;

  /** τ at which the boundary passes the level, and the trial level before it. */
  private double passed;

  private double passedBefore;

  private double error;

  /**
   * Prepares the search after τ = {@code from}; each of its three errors may be {@code allowed}.
   */
  OpeningSearch(PeriodProblem problem, Workspace workspace, double from, double allowed) {
    this.problem = problem;
    this.workspace = workspace;
    this.from = from;
    this.allowed = allowed;
    period = problem.period();
    points = workspace.points;
    latest = LATEST * period.length;
    level = problem.deep();
  }

  /** Returns the opening, or null if the period stays dead. */
  @Nullable Opening find() {
    boolean band = false;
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
          problem.band()
              && (problem.floored()
                  || (period.sign * timeValue.slope() > 1e-9
                      && timeValue.at(Math.exp(period.limit(alive))) < 0));
      if (timeValue.at(points.stock[i]) < 0) {

        tau = alive;
        passed = alive - step;
        climb();
        boolean climbed = settle(alive);
        // A band that spreads to the deep side within the period is entered only from the
        // money's side, so its other edge does not matter. The opening must be on that side.
        if (band && (problem.floored() || !climbed || !risesOutwards(0, period.payoff(seed)))) {
          break;
        }
        if (!climbed) {
          level = problem.deep();
          tau = alive - 0.5 * step;
          solve(alive - step, alive);
        } else {
          error += missed(0, period.payoff(seed), Math.min(passedBefore, tau), tau);
        }
        return tabulate();
      }
    }
    if (band) {
      throw new ConvergenceException(
          "a negative yield can give the option two exercise boundaries");
    }
    return null;
  }

  /** Returns what the opening adds to the price's error. */
  double error() {
    return error;
  }

  /**
   * Finds the time of the last trial level, and steps down while the boundary never gets that far.
   */
  private boolean settle(double alive) {
    double down = period.sign * CLOSEST * Math.sqrt(period.varianceRate * alive);
    for (; period.deeper(problem.deep(), level); level += down, down *= 2) {
      if (solve(from, latest)) {
        return true;
      }
      tau = 0.5 * (from + alive);
    }
    return false;
  }

  private void climb() {
    double spacing = -period.sign * (period.limit(tau) - level) / BATCH;
    for (int round = 0; round < MAX_ROUNDS && spacing > 0; round++) {
      if (climbRound(-period.sign * spacing) < BATCH) {
        double closest = CLOSEST * Math.sqrt(period.varianceRate * tau);
        if (spacing <= 1.5 * closest) {
          return;
        }
        spacing = Math.max(spacing / BATCH, closest);
      }
    }
  }

  /** Returns how many of the next eight trial levels were climbed. */
  private int climbRound(double stride) {
    double at = tau;
    Line payoff = period.payoff(at);
    for (int i = 0; i < BATCH; i++) {
      points.logStock[i] = level + (i + 1) * stride;
      points.remaining[i] = period.varianceRate * at;
    }
    evaluate();
    for (int i = 0; i < BATCH; i++) {
      double stock = points.stock[i];
      double carry = period.carry(payoff, stock);
      double reached = at + (points.value[i] - payoff.at(stock)) / carry;
      if (!(carry > 0
          && reached > from
          && reached < latest
          && missed(i, payoff, passed, reached) <= allowed)) {
        return i;
      }
      // A later time has bent the value more than this evaluation shows, so it gets its own.
      tau = reached;
      if (reached > 1.3 * at) {
        return BATCH;
      }
      level = points.logStock[i];
      passedBefore = passed;
      passed = reached;
    }
    return BATCH;
  }

  private boolean risesOutwards(int i, Line payoff) {
    return period.sign * (points.slope[i] - payoff.slope() * points.stock[i]) < 0;
  }

  /** What exercising a moment later instead gains: σ⁴ w'³ / 8H² per unit of the stock's density. */
  private double missed(int i, Line payoff, double since, double at) {
    double stock = points.stock[i];
    double slope = Math.abs(points.slope[i] - payoff.slope() * stock);
    // The boundary slows down where diffusion adds time value as fast as the carry takes it.
    double falling =
        period.carry(payoff, stock)
            - 0.5 * period.varianceRate * (points.curvature[i] - points.slope[i]);
    double lag = period.varianceRate * slope / falling;
    // Close to today the stock may be out of reach of this trial level, but not of the way up to
    // it.
    double density = Math.max(density(stock, since), density(stock, at));
    return falling > 0 ? slope * lag * lag / 8 * density : Double.POSITIVE_INFINITY;
  }

  private double density(double stock, double at) {
    double variance = problem.endVariance() - period.varianceRate * at;
    return Normal.density(problem.reach().distance(period.index, variance, stock))
        / problem.reach().deviation(variance);
  }

  /** Newton's method in τ, kept inside a bracket; returns whether it converged there. */
  private boolean solve(double earliest, double last) {
    double low = earliest;
    double high = last;
    boolean endSeen = false;
    for (int i = 0; i < MAX_STEPS && high - low > 1e-9 * period.length; i++) {
      seed = tau;
      double next = Opening.step(period, problem.continuation(), level, seed, workspace);
      boolean inside = next > low && next < high;
      if (inside && Math.abs(next - seed) < 1e-4 * Math.min(seed, period.length - seed)) {
        tau = next;
        return true;
      }
      if (next > seed) {
        low = seed;
      } else {
        high = seed;
      }
      // One look at the very end shows a root that lies beyond it.
      boolean toEnd = next >= last && !endSeen;
      endSeen |= toEnd;
      tau = inside ? next : toEnd ? high : 0.5 * (low + high);
    }
    seed = Double.NaN;
    return false;
  }

  private Opening tabulate() {
    double deviation = Math.sqrt(period.varianceRate * tau);
    double edge = Math.exp(level);
    double straight = Math.exp(straightLevel(deviation));
    TableLayout layout =
        TableLayout.around(
                Math.min(edge, straight), Math.max(edge, straight), edge, true, deviation, 0)
            .endingInZero();
    Tabulator tabulator = Opening.tabulator(period, problem.continuation(), tau, workspace);
    ValueTable gain =
        tabulator.refine(
            layout, problem.reach(), problem.endVariance() - deviation * deviation, allowed);
    error += tabulator.error();
    return new Opening(level, seed, tau, layout.refinedTo(gain.rest()), gain);
  }

  /**
   * Returns the least deep of some levels beyond which the continuation value follows its tangent.
   */
  private double straightLevel(double deviation) {
    double depth = LEAST_WIDTH * deviation;
    double room = period.sign * (problem.deep() - level);
    if (room <= depth) {
      return level + period.sign * depth;
    }
    double growth = Math.exp(Math.log(room / depth) / (BATCH - 1));
    for (int i = 0; i < BATCH; i++, depth *= growth) {
      points.logStock[i] = level + period.sign * depth;
      points.remaining[i] = deviation * deviation;
    }
    evaluate();
    double[] chance = new double[BATCH];
    problem
        .reach()
        .distances(period.index, problem.endVariance(), points, chance, workspace.kernels);
    for (int i = 0; i < BATCH; i++) {
      chance[i] = Math.min(0, -period.sign * chance[i]);
    }
    double[] tail = new double[BATCH];
    workspace.kernels.normal(chance, tail, new double[BATCH], BATCH);
    for (int i = 0; ; i++) {
      Line tangent = Line.tangent(points, i);
      double missed = 0;
      for (int j = i + 1; j < BATCH; j++) {
        missed =
            Math.max(
                missed, Math.abs(points.value[j] - tangent.at(points.stock[j])) * 2 * tail[j - 1]);
      }
      if (!(missed > allowed)) {
        error += missed;
        return points.logStock[i];
      }
    }
  }

  private void evaluate() {
    points.placeByLog(BATCH, workspace.kernels);
    problem.continuation().evaluate(points, workspace.kernels);
  }
}

package exdiv.american.internal.band;

import exdiv.american.internal.boundary.Exercise;
import exdiv.american.internal.boundary.Window;
import exdiv.american.internal.kernel.LognormalKernels;
import exdiv.american.internal.opening.OpeningSearch;
import exdiv.american.internal.opening.TimeValue;
import exdiv.american.internal.plan.Line;
import exdiv.american.internal.plan.Period;
import exdiv.american.internal.segment.BoundaryStart;
import exdiv.american.internal.segment.BoundaryWalk;
import exdiv.american.internal.segment.Premium;
import exdiv.american.internal.segment.Segment;
import exdiv.american.internal.segment.Workspace;
import exdiv.american.internal.table.Bend;
import exdiv.american.internal.table.TableLayout;
import exdiv.american.internal.table.Tabulator;
import exdiv.american.internal.table.ValueTable;
import exdiv.american.internal.value.ContinuationValue;
import exdiv.american.internal.value.PeriodProblem;
import exdiv.american.internal.value.StockFunction;
import exdiv.core.ConvergenceException;
import exdiv.core.internal.ErrorBudget;
import exdiv.core.internal.ExerciseRegion;
import exdiv.core.internal.kernel.Points;
import java.util.List;
import java.util.Optional;

/**
 * Solves a period whose exercise region is a band with two edges.
 *
 * <p>While the band lasts, a path on one side of it cannot reach the other unexercised. So each
 * edge solves the equation of one boundary, with exercise forced on all of the band's side. With
 * the two values V₁ and V₂, the option is worth V₁ + V₂ − payoff at the time when the edges meet,
 * or the period starts, and the expectation of that before.
 *
 * <p>That the two edges can be solved apart is from L. Andersen and M. Lake, Fast American option
 * pricing: the double-boundary case, Wilmott 116, 2021.
 */
public final class BandSolver {
  /** The deep edge's limit lies this far beyond the reach, where no carry sets one. */
  private static final double BEYOND_REACH = 0.5;

  /** An edge's table reaches this many deviations past the band, however far off the spot is. */
  private static final double LEAST_WIDTH = 4;

  /** A band that is born within this share of the period from its end is born at the end. */
  private static final double AT_ONCE = 1e-5;

  /** The value of a band: the sum of its two edges' values, less the payoff that both include. */
  private record Sum(ContinuationValue near, ContinuationValue far, Line payoff)
      implements StockFunction {
    @Override
    public void evaluate(Points points, LognormalKernels kernels) {
      near.evaluate(points, kernels);
      double[] value = points.value.clone();
      double[] slope = points.slope.clone();
      double[] curvature = points.curvature.clone();
      far.evaluate(points, kernels);
      for (int i = 0; i < points.count; i++) {
        double share = payoff.slope() * points.stock[i];
        points.value[i] += value[i] - payoff.constant() - share;
        points.slope[i] += slope[i] - share;
        points.curvature[i] += curvature[i] - share;
      }
    }
  }

  private final PeriodProblem problem;
  private final Period period;
  private final Period mirrored;
  private final Workspace workspace;
  private final Bend bendAtEnd;
  private double error;

  private BandSolver(PeriodProblem problem, Bend bendAtEnd, Workspace workspace) {
    this.problem = problem;
    this.bendAtEnd = bendAtEnd;
    this.workspace = workspace;
    period = problem.period();
    double drift = Math.abs(period.rate - period.yieldRate) * period.length;
    mirrored =
        period.mirrored(
            period.losesWhenDeep()
                ? period.breakEven(0)
                : problem.deep() + period.sign * (BEYOND_REACH + drift));
  }

  /**
   * Solves a period. The problem's continuation value stays as it is.
   *
   * @param atEnd the X at which the holder exercises at the period's end
   * @param bendAtEnd where the value bends most at that time
   */
  public static Exercise solve(
      PeriodProblem problem, ExerciseRegion atEnd, Bend bendAtEnd, Workspace workspace) {
    return new BandSolver(problem, bendAtEnd, workspace).solve(atEnd);
  }

  private Exercise solve(ExerciseRegion atEnd) {
    if (!atEnd.isEmpty()) {
      double near = deeperOf(period, Math.log(atEnd.edge(period.sign)), period.limit(0));
      double far = deeperOf(mirrored, Math.log(atEnd.edge(mirrored.sign)), mirrored.limit(0));
      if (period.deeper(far, near) && period.deeper(problem.deep(), near)) {
        return follow(new BoundaryStart(0, near, 0), new BoundaryStart(0, far, 0));
      }
    }
    Optional<TimeValue> birth = new BandBirth(problem, problem.continuation(), workspace).find();
    if (birth.isEmpty()) {
      return Exercise.withoutBoundary(ExerciseRegion.NONE, problem.continuation());
    }
    error += Math.abs(birth.get().value()) * chanceInTheBand(birth.get().level());
    // A band that spreads to the deep side within the period is entered only from the money's side.
    boolean spreads =
        !period.losesWhenDeep()
            && TimeValue.at(problem, problem.deep(), period.length, workspace).value() < 0;
    return follow(
        opening(period, birth.get()),
        spreads ? new BoundaryStart(0, mirrored.limit(0), 0) : opening(mirrored, birth.get()));
  }

  private BoundaryStart opening(Period side, TimeValue birth) {
    OpeningSearch search =
        new OpeningSearch(
            problem.forEdge(side, problem.continuation(), birth.level(), 0.5),
            workspace,
            birth.tau() < AT_ONCE * period.length ? 0 : birth.tau());
    search.findFromBirth();
    error += search.error();
    return search.start();
  }

  private Exercise follow(BoundaryStart nearStart, BoundaryStart farStart) {
    if (Math.max(nearStart.tau(), farStart.tau()) >= period.length * (1 - 1e-9)) {
      return new Exercise(
          List.of(),
          ExerciseRegion.NONE,
          0,
          problem.continuation(),
          error + missedAtStart(problem.continuation()));
    }
    ContinuationValue nearValue = forced(period, nearStart);
    BoundaryWalk nearWalk =
        new BoundaryWalk(problem.forEdge(period, nearValue, problem.deep(), 0.4), workspace);
    if (!farEdgeLeavesReach(farStart.level())) {
      ContinuationValue forced = forced(mirrored, farStart);
      ContinuationValue farValue = forced.before(0);
      Window far = followFarEdge(farValue, farStart, period.length);
      if (!farEdgeLeavesReach(far.last().levelAtEnd())) {
        Segment last =
            last(
                nearWalk.follow(
                    nearStart,
                    period.length,
                    far::levelAt,
                    level -> period.deeper(level, problem.deep())));
        if (last.end() <= farStart.tau()) {
          throw new ConvergenceException("the two exercise boundaries could not be resolved");
        }
        if (!last.reachesStartOf(period)) {
          farValue = forced;
          far = followFarEdge(farValue, farStart, last.end());
        }
        error += far.error() + nearWalk.error();
        double near = Math.exp(last.levelAtEnd());
        double other = Math.exp(far.last().levelAtEnd());
        return result(
            last,
            new ExerciseRegion(Math.min(near, other), Math.max(near, other)),
            new Sum(nearValue, farValue, period.payoff(last.end())));
      }
    }
    Segment last = last(nearWalk.toStart(nearStart));
    error += nearWalk.error();
    return result(last, ExerciseRegion.beyond(period.sign, Math.exp(last.levelAtEnd())), nearValue);
  }

  private Exercise result(Segment last, ExerciseRegion region, StockFunction value) {
    return last.reachesStartOf(period)
        ? new Exercise(List.of(), region, last.next().age(), value, error)
        : new Exercise(List.of(), ExerciseRegion.NONE, 0, value, error + missedAtStart(value));
  }

  private Window followFarEdge(ContinuationValue value, BoundaryStart start, double until) {
    double money = period.outermostLimit();
    BoundaryWalk walk = new BoundaryWalk(problem.forEdge(mirrored, value, money, 0.3), workspace);
    return new Window(
        Optional.empty(),
        start.level(),
        walk.follow(
            start,
            until,
            walk.noOtherEdge(),
            level -> farEdgeLeavesReach(level) || mirrored.deeper(level, money)));
  }

  /** While the carry is positive on the deep side, an edge that has gone there does not return. */
  private boolean farEdgeLeavesReach(double level) {
    return !period.losesWhenDeep() && period.deeper(level, problem.deep());
  }

  /**
   * Returns the value at an edge's start with the payoff in place of all on the band's side of it.
   */
  private ContinuationValue forced(Period side, BoundaryStart start) {
    double remaining = period.remaining(start.tau());
    double edge = Math.exp(start.level());
    double width = Math.exp(LEAST_WIDTH * Math.sqrt(period.variance()));
    double low =
        side.sign > 0
            ? Math.min(
                edge / width, Math.max(1e-4 * edge, problem.reach().low(period.index) / width))
            : edge;
    double high = side.sign > 0 ? edge : width * Math.max(edge, problem.reach().high(period.index));
    TableLayout layout =
        TableLayout.around(
            low,
            high,
            new Bend(
                edge, Math.max(1e-4 * period.variance(), bendAtEnd.variance() + remaining), true),
            0);
    Tabulator tabulator =
        new Tabulator(
            side,
            workspace.points,
            workspace.kernels,
            (points, count) ->
                problem
                    .continuation()
                    .sample(points, count, remaining, Points.Sums.VALUE, workspace.kernels));
    ValueTable table =
        tabulator.refine(
            (start.tau() == 0 ? layout.withEdge(Math.log(bendAtEnd.stock())) : layout)
                .withDeep(period.payoff(start.tau())),
            problem.reach(),
            period.endVariance - remaining,
            ErrorBudget.OPENING_OF_PERIOD * problem.allowed());
    error += tabulator.error();
    return ContinuationValue.of(table, period.varianceRate * start.tau());
  }

  /** A band that has closed should stay so. This is what it would be worth if it did not. */
  private double missedAtStart(StockFunction value) {
    TimeValue lowest = new BandBirth(problem, value, workspace).lowest(period.length);
    return Math.max(0, -lowest.value()) * chanceInTheBand(lowest.level());
  }

  private double chanceInTheBand(double level) {
    return problem
        .reach()
        .chanceBeyond(period.sign, period.index, period.endVariance, Math.exp(level));
  }

  private static Segment last(List<Premium> premiums) {
    return premiums.get(premiums.size() - 1).segment();
  }

  private static double deeperOf(Period side, double one, double other) {
    return side.deeper(one, other) ? one : other;
  }
}

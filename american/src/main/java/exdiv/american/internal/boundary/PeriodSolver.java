package exdiv.american.internal.boundary;

import exdiv.american.internal.opening.DistantBoundary;
import exdiv.american.internal.opening.OpeningGain;
import exdiv.american.internal.opening.OpeningSearch;
import exdiv.american.internal.plan.Period;
import exdiv.american.internal.segment.BoundaryStart;
import exdiv.american.internal.segment.BoundaryWalk;
import exdiv.american.internal.segment.Workspace;
import exdiv.american.internal.value.Opening;
import exdiv.american.internal.value.PeriodProblem;
import exdiv.core.internal.ExerciseRegion;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** Finds a boundary with one edge in one period: its openings, and the windows that follow them. */
public final class PeriodSolver {
  private PeriodSolver() {}

  /**
   * Solves a period, and adds its premium to the continuation value.
   *
   * @param atEnd the X at which the holder exercises at the period's end
   * @param age the τ since the edge of that region was last singular
   * @return empty if the region may have two edges
   */
  public static Optional<Exercise> solve(
      PeriodProblem problem, ExerciseRegion atEnd, double age, Workspace workspace) {
    Period period = problem.period();
    if (period.losesWhenDeep()
        || (atEnd.isBand() && problem.shape() != PeriodProblem.Shape.ONE_EDGE)) {
      return Optional.empty();
    }
    OptionalDouble distant =
        atEnd.isEmpty() ? DistantBoundary.premium(problem, workspace) : OptionalDouble.empty();
    if (distant.isPresent()) {
      return Optional.of(
          Exercise.of(period, List.of(), problem.continuation(), distant.getAsDouble()));
    }
    List<Window> windows = new ArrayList<>(1);
    BoundaryWalk walk = new BoundaryWalk(problem, workspace);
    double tau = 0;
    if (!atEnd.isEmpty()) {
      double edge = Math.log(atEnd.edge(period.sign));
      BoundaryStart start =
          period.deeper(period.limit(0), edge)
              ? new BoundaryStart(0, period.limit(0), 0)
              : new BoundaryStart(0, edge, age);
      if (period.deeper(problem.deep(), start.level())) {
        windows.add(new Window(Optional.empty(), start.level(), walk.toStart(start)));
        tau = windows.get(0).last().end();
      }
    }
    while (tau < period.length * (1 - 1e-12)) {
      OpeningSearch search = new OpeningSearch(problem, workspace, tau);
      OpeningSearch.Result result = search.find();
      if (result == OpeningSearch.Result.BAND) {
        return Optional.empty();
      }
      if (result == OpeningSearch.Result.DEAD) {
        break;
      }
      OpeningGain gain = new OpeningGain(problem, search.start(), workspace);
      Opening opening = gain.tabulate();
      walk.spend(search.error() + gain.error());
      problem.continuation().add(opening, period);
      Window window =
          new Window(Optional.of(opening), opening.level(), walk.toStart(search.start()));
      windows.add(window);
      tau = window.last().end();
    }
    return Optional.of(Exercise.of(period, windows, problem.continuation(), walk.error()));
  }
}

package exdiv.american.internal;

import exdiv.american.internal.boundary.Opening;
import exdiv.american.internal.boundary.Segment;
import exdiv.american.internal.boundary.SolvedPeriod;
import exdiv.american.internal.boundary.Window;
import exdiv.american.internal.plan.Period;
import exdiv.american.internal.table.ExDateExercise;
import exdiv.core.internal.ExerciseRegion;
import exdiv.core.internal.RegionSource;
import exdiv.core.internal.Terms;
import exdiv.core.internal.Timeline;

/** The exercise region of a sweep that took every price as equally important. */
record EquationBoundary(Sweep sweep, Timeline timeline, Terms terms) implements RegionSource {
  @Override
  public ExerciseRegion at(int index, double tau) {
    SolvedPeriod solved = sweep.solved(index);
    Period period = solved.period();
    double growth =
        timeline.growthBefore(index + 1) * Math.exp((period.yieldRate - period.rate) * tau);
    ExDateExercise exDate = solved.exDate();
    if (tau == 0 && exDate != null) {
      ExerciseRegion region = exDate.region();
      return new ExerciseRegion(growth * region.lower(), growth * region.upper());
    }
    double edge = edge(solved, tau);
    return Double.isNaN(edge) ? ExerciseRegion.NONE : ExerciseRegion.beyond(terms, growth * edge);
  }

  private static double edge(SolvedPeriod solved, double tau) {
    for (Window window : solved.windows()) {
      Opening opening = window.opening();
      if (opening != null && tau < opening.tau()) {
        return tau == 0 ? Double.NaN : opening.edgeBefore(solved.period(), tau);
      }
      if (tau == 0) {
        return Math.exp(window.startLevel());
      }
      for (Segment segment : window.segments()) {
        if (tau <= segment.end() || segment.reachesStartOf(solved.period())) {
          return Math.exp(segment.levelAt(tau));
        }
      }
    }
    return Double.NaN;
  }
}

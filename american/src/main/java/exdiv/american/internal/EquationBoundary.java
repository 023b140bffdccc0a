package exdiv.american.internal;

import exdiv.american.internal.boundary.SolvedPeriod;
import exdiv.american.internal.boundary.Window;
import exdiv.american.internal.plan.Period;
import exdiv.american.internal.value.Opening;
import exdiv.core.internal.ExerciseRegion;
import exdiv.core.internal.RegionSource;
import exdiv.core.internal.Timeline;
import java.util.List;
import java.util.Optional;

/** The exercise region of a sweep that took every price as equally important. */
record EquationBoundary(List<SolvedPeriod> periods, Timeline timeline) implements RegionSource {
  @Override
  public ExerciseRegion at(int index, double tau) {
    SolvedPeriod solved = periods.get(index);
    Period period = solved.period();
    double growth =
        timeline.growthBefore(index + 1) * Math.exp((period.yieldRate - period.rate) * tau);
    if (tau == 0 && solved.end().chance().isPresent()) {
      ExerciseRegion region = solved.end().exercised();
      return timeline.isFree(index)
          ? region.times(growth)
          : region.plus(-timeline.drop(index + 1)).times(timeline.growth(index + 1));
    }
    return inX(solved, tau).times(growth);
  }

  private static ExerciseRegion inX(SolvedPeriod solved, double tau) {
    Period period = solved.period();
    if (tau == period.length) {
      return solved.exercise().atStart();
    }
    for (Window window : solved.exercise().windows()) {
      Optional<Opening> racing = window.opening().filter(opening -> tau < opening.tau());
      if (racing.isPresent()) {
        return tau == 0 ? ExerciseRegion.NONE : racing.get().regionBefore(period, tau);
      }
      if (tau <= window.last().end() || window.last().reachesStartOf(period)) {
        return ExerciseRegion.beyond(period.sign, Math.exp(window.levelAt(tau)));
      }
    }
    return ExerciseRegion.NONE;
  }
}

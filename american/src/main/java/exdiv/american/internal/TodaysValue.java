package exdiv.american.internal;

import exdiv.american.internal.boundary.SolvedPeriod;
import exdiv.american.internal.plan.Line;
import exdiv.american.internal.plan.Plan;
import exdiv.american.internal.segment.Workspace;
import exdiv.american.internal.table.TableLayout;
import exdiv.core.internal.ExerciseRegion;
import exdiv.core.internal.Terms;
import exdiv.core.internal.Timeline;
import exdiv.core.internal.kernel.Points;
import java.util.Arrays;

/**
 * Today's value at any spot within the reach of a sweep. It belongs to the thread that solved it.
 */
public final class TodaysValue {
  private final SolvedPeriod first;
  private final Terms terms;
  private final Timeline timeline;
  private final double error;
  private final Workspace workspace;

  TodaysValue(SolvedPeriod first, Plan plan, double error, Workspace workspace) {
    this.first = first;
    terms = plan.terms();
    timeline = plan.timeline();
    this.error = error;
    this.workspace = workspace;
  }

  /** Returns the estimate of the error at any of those spots. */
  public double error() {
    return error;
  }

  /**
   * Returns the rising levels from one spot to another between which the value is smooth, on its
   * own scale.
   */
  public double[] edges(double lowest, double highest) {
    ExerciseRegion exercised = first.exercise().atStart();
    TableLayout layout = TableLayout.around(lowest, highest, first.bend(), 0);
    return (exercised.isBand() ? layout.withEdge(Math.log(exercised.edge(-terms.sign()))) : layout)
        .edges();
  }

  /** Returns the value at a spot, in units of today's. */
  public double at(double spot) {
    Points points = workspace.points;
    points.logStock[0] = Math.log(spot);
    evaluate(points, 1);
    return points.value[0];
  }

  /** Sets the value and its two derivatives in the level, at points whose level is set. */
  public void evaluate(Points points, int count) {
    Arrays.fill(points.remaining, first.period().variance());
    points.placeByLog(count, workspace.kernels);
    ExerciseRegion exercised = first.exercise().atStart();
    if (!(exercised.contains(points.stock[0]) && exercised.contains(points.stock[count - 1]))) {
      first.exercise().value().evaluate(points, workspace.kernels);
    }
    Line payoff = first.period().payoffAtStart;
    boolean singleChance =
        terms.american()
            && timeline.isExercisable(0)
            && (first.period().still || !timeline.isFree(0));
    for (int i = 0; i < count; i++) {
      // Next to a boundary the value may dip below the payoff by its error; taking the larger would
      // make a kink.
      if (exercised.contains(points.stock[i])
          || (singleChance && payoff.at(points.stock[i]) > points.value[i])) {
        points.value[i] = payoff.at(points.stock[i]);
        points.slope[i] = payoff.slope() * points.stock[i];
        points.curvature[i] = points.slope[i];
      }
    }
  }
}

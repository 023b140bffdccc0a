package exdiv.american.internal.boundary;

import exdiv.american.internal.plan.Period;
import exdiv.american.internal.table.ExDateExercise;
import exdiv.american.internal.table.TableLayout;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a period once the sweep has passed it.
 *
 * @param period the period
 * @param american whether the option may be exercised early
 * @param layout where the value at its end was sampled; null if it was not
 * @param exDate a call's choice at its end; null if it has none
 * @param kinkAtEnd the X at which the value at its end has a kink, or NaN
 * @param windows its boundary
 * @param edgeAtStart the boundary's X just after its first date, or NaN
 */
public record SolvedPeriod(
    Period period,
    boolean american,
    @Nullable TableLayout layout,
    @Nullable ExDateExercise exDate,
    double kinkAtEnd,
    List<Window> windows,
    double edgeAtStart) {
  public boolean exercisesAtStart(double stock) {
    return period.sign * (stock - edgeAtStart) >= 0;
  }

  /** Returns the option's value just after the first date, given the continuation value. */
  public double valueAtStart(double stock, double held) {
    double payoff = period.payoffAtStart.at(stock);
    return exercisesAtStart(stock) || (american && payoff > held) ? payoff : held;
  }

  /** Returns the segment that reaches the period's start, if there is one. */
  public static @Nullable Segment segmentAtStart(Period period, List<Window> windows) {
    Segment last = windows.isEmpty() ? null : windows.get(windows.size() - 1).last();
    return last != null && last.reachesStartOf(period) ? last : null;
  }
}

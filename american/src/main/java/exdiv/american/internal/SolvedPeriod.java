package exdiv.american.internal;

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
record SolvedPeriod(
    Period period,
    boolean american,
    @Nullable TableLayout layout,
    @Nullable ExDateExercise exDate,
    double kinkAtEnd,
    List<Window> windows,
    double edgeAtStart) {
  boolean exercisesAtStart(double stock) {
    return period.sign * (stock - edgeAtStart) >= 0;
  }

  /** Returns the option's value just after the first date, given the value of holding on. */
  double valueAtStart(double stock, double held) {
    double payoff = period.payoffAtStart.at(stock);
    return exercisesAtStart(stock) || (american && payoff > held) ? payoff : held;
  }

  /** Returns the panel that reaches the period's start, if there is one. */
  static @Nullable Panel panelAtStart(Period period, List<Window> windows) {
    Panel last = windows.isEmpty() ? null : windows.get(windows.size() - 1).last();
    return last != null && last.reachesStartOf(period) ? last : null;
  }
}

package exdiv.american.internal;

import exdiv.american.internal.boundary.Workspace;
import exdiv.american.internal.plan.Plan;
import exdiv.american.internal.plan.Screening;
import exdiv.core.internal.Solution;
import exdiv.european.internal.expansion.Expansion;

/**
 * One option's equation, ready to be solved on the thread that prepared it. Solving throws {@link
 * exdiv.core.ConvergenceException} if the boundary cannot be resolved.
 */
public final class Equation {
  private final Plan plan;
  private final Workspace workspace;

  Equation(Plan plan, Workspace workspace) {
    this.plan = plan;
    this.workspace = workspace;
  }

  /**
   * Returns a measure of the work that an expansion takes: over all pairs of a table and a later
   * premium, the size of the sums between them.
   */
  public double expansionCost(int order) {
    Screening screening = plan.screening();
    int last = plan.periods().length - 1;
    double cost = 0;
    for (int table = 0; table < last; table++) {
      for (int later = table + 2; later <= last && screening.needsTable(table); later++) {
        int dividends = later - table - 1;
        double sums = 1 + dividends * (order < 3 ? 0.7 : 0.7 + 0.15 * dividends);
        cost += screening.needsTable(later) ? sums : later == last ? 0.25 * sums : 0;
      }
    }
    return cost;
  }

  /** Solves the equation on an expansion's distribution function. */
  public Solution solve(Expansion expansion) {
    return new Sweep(plan, expansion, workspace, null);
  }

  /** Solves the equation restarted at every date; for a European option that is convolution. */
  public Solution solveRestarted() {
    return new Sweep(plan, null, workspace, null);
  }
}

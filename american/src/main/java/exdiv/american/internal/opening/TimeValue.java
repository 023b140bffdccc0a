package exdiv.american.internal.opening;

import exdiv.american.internal.plan.Line;
import exdiv.american.internal.plan.Period;
import exdiv.american.internal.segment.Workspace;
import exdiv.american.internal.value.PeriodProblem;
import exdiv.core.internal.kernel.Points;

/**
 * The continuation value less the payoff at one point, and how it changes there.
 *
 * @param level ln X
 * @param tau the time
 * @param value w
 * @param slope its derivative in ln X
 * @param perTau its derivative in τ, from the pricing equation
 * @param carry H, the payoff's own derivative in τ
 */
public record TimeValue(
    double level, double tau, double value, double slope, double perTau, double carry) {
  /** Evaluates it. */
  public static TimeValue at(PeriodProblem problem, double level, double tau, Workspace workspace) {
    workspace.points.placeOne(level, problem.period().remaining(tau));
    problem.continuation().evaluate(workspace.points, workspace.kernels);
    return of(problem.period(), workspace.points, 0, tau, problem.period().payoff(tau));
  }

  /** Takes it from a point that holds the continuation value. */
  public static TimeValue of(Period period, Points points, int i, double tau, Line payoff) {
    double stock = points.stock[i];
    double carry = period.carry(payoff, stock);
    return new TimeValue(
        points.logStock[i],
        tau,
        points.value[i] - payoff.at(stock),
        points.slope[i] - payoff.slope() * stock,
        0.5 * period.varianceRate * (points.curvature[i] - points.slope[i]) - carry,
        carry);
  }

  /**
   * Returns Newton's estimate of the time at which it is zero. Taken as if it always fell, the step
   * points at the root even where it does not.
   */
  public double timeOfZero() {
    return tau + value / Math.abs(perTau);
  }
}

package exdiv.american.internal.opening;

import exdiv.american.internal.plan.Line;
import exdiv.american.internal.plan.Period;
import exdiv.american.internal.segment.BoundaryStart;
import exdiv.american.internal.segment.Workspace;
import exdiv.american.internal.table.Bend;
import exdiv.american.internal.table.TableLayout;
import exdiv.american.internal.table.Tabulator;
import exdiv.american.internal.table.ValueTable;
import exdiv.american.internal.value.Opening;
import exdiv.american.internal.value.PeriodProblem;
import exdiv.core.internal.ErrorBudget;
import exdiv.core.internal.kernel.Points;
import exdiv.core.internal.kernel.QuickNormal;

/** Tabulates an opening's gain, from its level to where the gain becomes a straight line. */
public final class OpeningGain {
  /** Depths are tried this many at a time, which one pass of the kernels values. */
  private static final int BATCH = 8;

  /**
   * However unlikely the place, the first nodes need an accurate gain this many deviations deep.
   */
  private static final double LEAST_WIDTH = 2.5;

  /**
   * So many deviations beyond a table's deep end or a claim, even a kink there is worth 3e-9 of a
   * deviation.
   */
  private static final double STRAIGHT = 5.5;

  private final PeriodProblem problem;
  private final Period period;
  private final Workspace workspace;
  private final double level;
  private final double tau;
  private final double variance;
  private final Line payoff;
  private final double allowed;
  private double error;

  public OpeningGain(PeriodProblem problem, BoundaryStart start, Workspace workspace) {
    this.problem = problem;
    this.workspace = workspace;
    period = problem.period();
    level = start.level();
    tau = start.tau();
    variance = period.varianceRate * tau;
    payoff = period.payoff(tau);
    allowed = ErrorBudget.OPENING_OF_PERIOD * problem.allowed();
  }

  public Opening tabulate() {
    Tabulator tabulator =
        new Tabulator(
            period,
            workspace.points,
            workspace.kernels,
            (at, count) -> {
              problem
                  .continuation()
                  .sample(at, count, variance, Points.Sums.VALUE, workspace.kernels);
              takeFromPayoff(at, count);
            });
    ValueTable gain =
        tabulator.refine(layout(), problem.reach(), period.endVariance - variance, allowed);
    error += tabulator.error();
    return new Opening(level, tau, gain);
  }

  /** Returns what the table adds to the price's error. */
  public double error() {
    return error;
  }

  private void takeFromPayoff(Points points, int count) {
    for (int i = 0; i < count; i++) {
      points.value[i] = payoff.at(points.stock[i]) - points.value[i];
    }
  }

  private TableLayout layout() {
    double least = LEAST_WIDTH * Math.sqrt(variance);
    if (period.deeper(level, problem.continuation().deepestLevel(0, variance))) {
      double depth =
          period.sign * (problem.continuation().deepestLevel(STRAIGHT, variance) - level);
      return upTo(Math.exp(level + period.sign * Math.max(least, depth)))
          .withDeep(payoff.minus(problem.continuation().deepLine()));
    }
    double room = period.sign * (problem.deep() - level);
    return room <= least ? upTo(Math.exp(level + period.sign * least)) : upToTangent(least, room);
  }

  /** Ends at the least of some depths beyond which the continuation value follows its tangent. */
  private TableLayout upToTangent(double least, double room) {
    Points points = workspace.points;
    double growth = Math.exp(Math.log(room / least) / (BATCH - 1));
    double depth = least;
    for (int i = 0; i < BATCH; i++, depth *= growth) {
      points.logStock[i] = level + period.sign * depth;
      points.remaining[i] = variance;
    }
    points.placeByLog(BATCH, workspace.kernels);
    problem.continuation().evaluate(points, workspace.kernels);
    double[] distance = new double[BATCH];
    problem
        .reach()
        .distances(period.index, period.endVariance, points, distance, workspace.kernels);
    for (int i = 0; ; i++) {
      Line tangent = Line.tangent(points, i);
      double missed = 0;
      for (int j = i + 1; j < BATCH; j++) {
        double chance = 2 * QuickNormal.cdf(Math.min(0, -period.sign * distance[j - 1]));
        missed = Math.max(missed, Math.abs(points.value[j] - tangent.at(points.stock[j])) * chance);
      }
      if (!(missed > allowed)) {
        error += missed;
        return upTo(points.stock[i]).withDeep(payoff.minus(tangent));
      }
    }
  }

  private TableLayout upTo(double straight) {
    double edge = Math.exp(level);
    return TableLayout.around(
            Math.min(edge, straight),
            Math.max(edge, straight),
            new Bend(edge, variance + problem.smoothed(), true),
            0)
        .endingInZero();
  }
}

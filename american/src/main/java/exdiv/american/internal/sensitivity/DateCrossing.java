package exdiv.american.internal.sensitivity;

import static exdiv.american.internal.kernel.PiecewisePolynomial.NODES;

import exdiv.american.internal.boundary.SolvedPeriod;
import exdiv.american.internal.boundary.Window;
import exdiv.american.internal.boundary.Workspace;
import exdiv.american.internal.continuation.Jump;
import exdiv.american.internal.kernel.PiecewisePolynomial;
import exdiv.american.internal.plan.Period;
import exdiv.american.internal.plan.Plan;
import exdiv.american.internal.table.TableLayout;
import exdiv.core.internal.ExerciseRegion;
import exdiv.core.internal.kernel.Points;
import java.util.List;

/** Takes the survivors through the date between two periods, where the stock may drop. */
final class DateCrossing {
  private final Plan plan;
  private final List<SolvedPeriod> solved;
  private final Survivors survivors;
  private final Means means;
  private final Workspace workspace;
  private final Points points;
  private double toCash;

  DateCrossing(
      Plan plan, List<SolvedPeriod> solved, Survivors survivors, Means means, Workspace workspace) {
    this.plan = plan;
    this.solved = solved;
    this.survivors = survivors;
    this.means = means;
    this.workspace = workspace;
    points = workspace.points;
  }

  /**
   * Moves the survivors and their means on, and returns the price's derivative in the date's cash.
   */
  double cross(SolvedPeriod before, SolvedPeriod after) {
    toCash = 0;
    if (before.end().table().isPresent()) {
      onPanels(before, after, before.end().table().get().rest().edges());
    } else if (entersExercise(before, after)) {
      onPanels(before, after, unexercisedSide(after));
    }
    return toCash;
  }

  /**
   * Returns whether survivors may find themselves in the exercise region at a date without a drop.
   */
  private boolean entersExercise(SolvedPeriod before, SolvedPeriod after) {
    ExerciseRegion region = after.exercise().atStart();
    Period period = before.period();
    double edge = region.edge(period.sign);
    List<Window> windows = before.exercise().windows();
    return !region.isEmpty()
        && (windows.isEmpty()
            || windows.get(0).opening().isPresent()
            || Math.abs(windows.get(0).startLevel() - Math.log(edge)) > 1e-12)
        && plan.reach().chanceBeyond(period.sign, period.index, period.endVariance, edge)
                * Math.max(1, edge)
            > 1e-6;
  }

  /** Returns panels from a period's first boundary to the far end of the reach. */
  private double[] unexercisedSide(SolvedPeriod period) {
    double edge = period.bend().stock();
    int before = period.period().index - 1;
    double low =
        plan.terms().call()
            ? Math.min(edge, Math.max(1e-4 * edge, plan.reach().low(before)))
            : edge;
    TableLayout layout =
        TableLayout.around(
            low,
            Math.max(edge, plan.terms().call() ? edge : plan.reach().high(before)),
            period.bend(),
            0);
    // Nothing refines these panels, so they must also resolve what the next table's bends have
    // become.
    int end = period.period().index;
    while (end < plan.last() && solved.get(end).end().table().isEmpty()) {
      end++;
    }
    return layout
        .noWiderThan(
            Math.sqrt(solved.get(end).period().endVariance - plan.timeline().variance(before + 1)))
        .edges();
  }

  /** Replaces the survivors by weights on the nodes of some panels. */
  private void onPanels(SolvedPeriod before, SolvedPeriod after, double[] edges) {
    double variance = before.period().endVariance;
    ExerciseRegion exDate =
        before.end().exDate().isPresent() ? before.end().exercised() : ExerciseRegion.NONE;
    double[][] weights = new double[edges.length - 1][];
    for (int panel = 0; panel < weights.length; panel++) {
      boolean exercised =
          !exDate.isEmpty() && exDate.contains(Math.exp(0.5 * (edges[panel] + edges[panel + 1])));
      weights[panel] =
          exercised ? new double[0] : survivors.onPanel(edges[panel], edges[panel + 1], variance);
    }
    // Below a put's table the value is linear. Beyond a call's the holder has exercised.
    double below = plan.terms().call() ? 0 : survivors.below(edges[0], variance);
    survivors.clear();
    means.clear();
    for (int panel = 0; panel < weights.length; panel++) {
      PiecewisePolynomial.placeNodes(edges[panel], edges[panel + 1], points, 0);
      points.placeByLog(NODES, workspace.kernels);
      drop(after, weights[panel]);
    }
    if (Survivors.matters(below, edges[0])) {
      points.logStock[0] = edges[0];
      points.stock[0] = Math.exp(edges[0]) * (1 - 1e-9);
      drop(after, new double[] {below});
    }
  }

  /** Lowers the points by a period's first dividend, and adds those that are not exercised then. */
  private void drop(SolvedPeriod after, double[] weights) {
    Period period = after.period();
    int date = period.index;
    double perDrop = -1 / plan.timeline().growth(date);
    int held = 0;
    for (int k = 0; k < weights.length; k++) {
      double stock = Math.max(Jump.RUINED, points.stock[k] - plan.timeline().drop(date));
      if (!Survivors.matters(weights[k], points.logStock[k])) {
        continue;
      }
      if (!after.exercise().atStart().contains(stock)) {
        weights[held] = weights[k];
        points.remaining[held] = period.variance();
        points.stock[held++] = stock;
      } else if (stock > Jump.RUINED) {
        toCash += perDrop * weights[k] * period.payoffAtStart.slope();
      }
    }
    if (held > 0) {
      points.placeByStock(held, workspace.kernels);
      after.exercise().value().evaluate(points, workspace.kernels);
    }
    for (int k = 0; k < held; k++) {
      boolean ruined = points.stock[k] == Jump.RUINED;
      if (!ruined) {
        toCash += perDrop * weights[k] * points.slope[k] / points.stock[k];
      }
      if (!(ruined && plan.terms().american() && period.payoffAtStart.at(0) >= points.value[k])) {
        survivors.add(points.logStock[k], plan.timeline().variance(date), weights[k]);
        means.add(points, k, weights[k]);
      }
    }
  }
}

package exdiv.american.internal.boundary;

import exdiv.american.internal.plan.Line;
import exdiv.american.internal.plan.Period;
import exdiv.american.internal.table.TableLayout;
import exdiv.american.internal.table.Tabulator;
import exdiv.american.internal.table.ValueTable;
import exdiv.core.internal.kernel.Points;
import java.util.Arrays;

/**
 * The time at which exercise becomes possible again, going back from a dead zone.
 *
 * <p>The boundary then races in from the deep side, and hardly any path meets so fast a boundary
 * twice. So all of that stretch counts as one exercise date, at the time when the boundary reaches
 * {@code level}. What is left of the boundary is slow enough for a polynomial.
 *
 * @param level where the boundary is at that time
 * @param seed τ before the last Newton step; NaN if that method failed
 * @param tau the time
 * @param layout where the gain was sampled
 * @param gain payoff less continuation value, on the deep side of the level
 */
public record Opening(double level, double seed, double tau, TableLayout layout, ValueTable gain) {
  /** Returns the same opening on a slightly different market, whose window ends at {@code end}. */
  Opening repeat(Period period, ContinuationValue continuation, double end, Workspace workspace) {
    double stepped = Double.isNaN(seed) ? tau : step(period, continuation, level, seed, workspace);
    // The date may also stay where it is, to first order; it must if it is next to an end.
    double moved = Math.abs(stepped - tau) < 0.1 * Math.min(tau, end - tau) ? stepped : tau;
    return new Opening(
        level,
        seed,
        moved,
        layout,
        tabulator(period, continuation, moved, workspace).tabulate(layout));
  }

  /**
   * Takes one Newton step towards the time at which continuation and payoff are equal at a level,
   * and leaves the continuation value there in the workspace's first point.
   */
  static double step(
      Period period,
      ContinuationValue continuation,
      double level,
      double tau,
      Workspace workspace) {
    Points points = workspace.points;
    points.logStock[0] = level;
    points.remaining[0] = period.varianceRate * tau;
    points.placeByLog(1, workspace.kernels);
    continuation.evaluate(points, workspace.kernels);
    Line payoff = period.payoff(tau);
    double perTau =
        0.5 * period.varianceRate * (points.curvature[0] - points.slope[0])
            - period.carry(payoff, points.stock[0]);
    // Taken as if the time value always fell, the step points at the root even where it does not.
    return tau + (points.value[0] - payoff.at(points.stock[0])) / Math.abs(perTau);
  }

  /** Returns a sampler of the gain from exercise at τ. */
  static Tabulator tabulator(
      Period period, ContinuationValue continuation, double tau, Workspace workspace) {
    Line payoff = period.payoff(tau);
    return new Tabulator(
        period,
        workspace.points,
        workspace.kernels,
        (points, count) -> {
          Arrays.fill(points.remaining, period.varianceRate * tau);
          points.placeByStock(count, workspace.kernels);
          continuation.evaluate(points, workspace.kernels);
          for (int i = 0; i < count; i++) {
            points.value[i] = payoff.at(points.stock[i]) - points.value[i];
          }
        });
  }

  /** Returns the boundary's X while it races in, before {@link #tau}; NaN in the dead zone. */
  public double edgeBefore(Period period, double earlier) {
    // The continuation value changes far more slowly than the payoff, so it is taken as fixed.
    Line payoff = period.payoff(earlier);
    Line lost = period.payoff(tau).minus(payoff);
    Line deep = gain.deepAsymptote().minus(lost);
    double inside = gain.deepEdge();
    double outside = level;
    if (deep.at(Math.exp(inside)) <= 0) {
      double root = -deep.constant() / deep.slope();
      if (!(period.sign * deep.slope() > 0 && root > 0)) {
        return Double.NaN;
      }
      inside = Math.log(root);
      outside = inside;
    }
    while (Math.abs(outside - inside) > 1e-9) {
      double middle = 0.5 * (inside + outside);
      if (gain.at(middle) > lost.at(Math.exp(middle))) {
        inside = middle;
      } else {
        outside = middle;
      }
    }
    // Diffusion holds the boundary back by σ² / 2c, where c is its speed.
    double stock = Math.exp(inside);
    double h = 1e-4 * period.sign;
    double slope = (gain.at(inside + h) - gain.at(inside)) / h - lost.slope() * stock;
    return stock * Math.exp(0.5 * period.varianceRate * slope / period.carry(payoff, stock));
  }
}

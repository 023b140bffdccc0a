package exdiv.american.internal.kernel;

import static exdiv.core.internal.kernel.Kernels.LANES;

import exdiv.core.internal.Normal;
import exdiv.core.internal.kernel.Claims;
import exdiv.core.internal.kernel.Points;

/** A claim is worth cash · N(±d2) + stock · X · N(±d1) while no dividend lies before it. */
final class ScalarLognormal {
  private ScalarLognormal() {}

  static void addClaims(Claims claims, Points points) {
    for (int i = 0; i < points.count; i++) {
      for (int c = 0; c < claims.count; c++) {
        double v = Math.sqrt(points.remaining[i] - claims.remaining[c]);
        add(points, i, claims.sign, v, 1 / v, claims.level[c], claims.cash[c], claims.stock[c]);
      }
    }
  }

  static void prepare(FlowGrid grid) {
    FlowGrid.Rule rule = grid.rule;
    for (int at = 0; at < rule.rows() * LANES; at++) {
      double target = rule.target()[at % LANES];
      double z = rule.position()[at];
      double elapsed = z * (grid.c1 + z * (grid.c2 + z * grid.c3));
      double gap = target * (grid.c1 + target * (grid.c2 + target * grid.c3)) - elapsed;
      double step = rule.weight()[at] * (grid.c1 + z * (2 * grid.c2 + 3 * z * grid.c3));
      grid.time[at] = grid.start + elapsed;
      grid.deviation[at] = Math.sqrt(grid.varianceRate * gap);
      grid.inverseDeviation[at] = 1 / grid.deviation[at];
      grid.cash[at] = grid.cashFlow * step * Math.exp(grid.rate * grid.time[at]);
      if (grid.yieldRate != 0) {
        grid.stock[at] = grid.stockFlow * step * Math.exp(grid.yieldRate * grid.time[at]);
      }
    }
  }

  static void differentiate(FlowGrid grid, double[] jacobian) {
    double[] basis = grid.rule.basis();
    for (int entry = 0; entry < LANES * LANES; entry++) {
      double sum = 0;
      for (int row = 0; row < grid.rule.rows(); row++) {
        sum +=
            grid.perLevel[row * LANES + (entry & (LANES - 1))] * basis[row * LANES * LANES + entry];
      }
      jacobian[entry] = sum;
    }
  }

  static void addFlows(FlowGrid grid, double[] boundary, Points points) {
    double[] basis = grid.rule.basis();
    for (int row = 0; row < grid.rule.rows(); row++) {
      for (int i = 0; i < LANES; i++) {
        int at = row * LANES + i;
        int first = row * LANES * LANES + i;
        double level = 0;
        for (int j = 0; j < LANES; j++) {
          level += basis[first + j * LANES] * boundary[j];
        }
        grid.level[at] = level;
        double stock = grid.yieldRate == 0 ? 0 : grid.stock[at];
        grid.perLevel[at] =
            add(
                points,
                i,
                grid.sign,
                grid.deviation[at],
                grid.inverseDeviation[at],
                level,
                grid.cash[at],
                stock);
      }
    }
  }

  /** Adds one claim to one point, and returns the derivative of its value in its level. */
  private static double add(
      Points points,
      int i,
      double sign,
      double v,
      double inverse,
      double level,
      double cash,
      double stock) {
    double d2 = sign * ((points.logStock[i] - level) * inverse - 0.5 * v);
    double density = Normal.density(d2);
    double edge = cash * density * inverse;
    points.value[i] += cash * Normal.cdf(d2, density);
    points.curvature[i] -= edge * d2 * inverse;
    if (stock != 0) {
      double d1 = d2 + sign * v;
      double held = stock * points.stock[i];
      density = Normal.density(d1);
      double share = held * Normal.cdf(d1, density);
      double stockEdge = held * density * inverse;
      points.value[i] += share;
      points.slope[i] += share;
      points.curvature[i] += share + stockEdge * (2 * sign - d1 * inverse);
      edge += stockEdge;
    }
    points.slope[i] += sign * edge;
    return -sign * edge;
  }
}

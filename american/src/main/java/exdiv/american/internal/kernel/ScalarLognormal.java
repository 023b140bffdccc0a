package exdiv.american.internal.kernel;

import static exdiv.core.internal.kernel.Kernels.LANES;

import exdiv.core.internal.Compounding;
import exdiv.core.internal.kernel.Claims;
import exdiv.core.internal.kernel.Points;
import exdiv.core.internal.kernel.QuickNormal;
import org.jspecify.annotations.Nullable;

/** A claim is worth cash · N(±d2) + stock · X · N(±d1) while no dividend lies before it. */
final class ScalarLognormal {

  // Each claim's deviation from the last point, and its inverse: the points of a table share them.
  private double[] deviation = new double[0];
  private double[] inverse = deviation;

  /** Receives each claim's derivative in its level. */
  private double[] perLevel = deviation;

  // The d2 and d1 of finished claims as lines in ln X, which serve all the points of a table.
  private @Nullable Claims tabulated;
  private int tabulatedCount;
  private double tabulatedAt;
  private double[] slope = deviation;
  private double[] cashOffset = deviation;
  private double[] stockOffset = deviation;

  /** What a claim's stock is worth at its level: X φ(d1) is X there times φ(d2). */
  private double[] stockAtLevel = deviation;

  void addClaims(Claims claims, Points points) {
    if (points.wanted != Points.Sums.ALL) {
      addAtOneTime(claims, points);
      return;
    }
    if (deviation.length < claims.count) {
      deviation = new double[2 * claims.count];
      inverse = new double[deviation.length];
      perLevel = new double[deviation.length];
    }
    for (int i = 0; i < points.count; i++) {
      if (i == 0 || points.remaining[i] != points.remaining[i - 1]) {
        for (int c = 0; c < claims.count; c++) {
          deviation[c] = Math.sqrt(points.remaining[i] - claims.remaining[c]);
          inverse[c] = 1 / deviation[c];
        }
      }
      Columns columns = new Columns(claims.sign, deviation, inverse, 1, claims.level, 0, 1);
      addCash(columns, claims.cash, claims.count, points, i, perLevel);
      addStock(columns, claims.stock, claims.stockCount, points, i, perLevel);
    }
  }

  @SuppressWarnings("ReferenceEquality") // The very same list.
  private void addAtOneTime(Claims claims, Points points) {
    if (claims != tabulated
        || claims.count != tabulatedCount
        || points.remaining[0] != tabulatedAt) {
      placeLines(claims, points.remaining[0]);
    }
    boolean withDerivatives = points.wanted != Points.Sums.VALUE;
    for (int c = 0; withDerivatives && c < claims.count; c++) {
      stockAtLevel[c] = c < claims.stockCount ? claims.stock[c] * Math.exp(claims.level[c]) : 0;
    }
    for (int i = 0; i < points.count; i++) {
      double level = points.logStock[i];
      double share =
          points.stock[i]
              * QuickNormal.sum(claims.stock, slope, stockOffset, claims.stockCount, level);
      points.value[i] +=
          QuickNormal.sum(claims.cash, slope, cashOffset, claims.count, level) + share;
      if (withDerivatives) {
        addDerivatives(claims, share, points, i);
      }
    }
  }

  private void addDerivatives(Claims claims, double share, Points points, int i) {
    double edges = share;
    double bend = share;
    for (int c = 0; c < claims.count; c++) {
      double d2 = slope[c] * points.logStock[i] + cashOffset[c];
      double density = QuickNormal.density(d2) * slope[c];
      double edge = density * (claims.cash[c] + stockAtLevel[c]);
      edges += edge;
      bend += density * stockAtLevel[c] - edge * d2 * slope[c];
    }
    points.slope[i] += edges;
    points.curvature[i] += bend;
  }

  private void placeLines(Claims claims, double remaining) {
    if (slope.length < claims.count) {
      slope = new double[2 * claims.count];
      cashOffset = new double[slope.length];
      stockOffset = new double[slope.length];
      stockAtLevel = new double[slope.length];
    }
    for (int c = 0; c < claims.count; c++) {
      double signed = claims.sign * Math.sqrt(remaining - claims.remaining[c]);
      slope[c] = 1 / signed;
      cashOffset[c] = -claims.level[c] * slope[c] - 0.5 * signed;
      stockOffset[c] = cashOffset[c] + signed;
    }
    tabulated = claims;
    tabulatedCount = claims.count;
    tabulatedAt = remaining;
  }

  static void prepare(FlowGrid grid) {
    if (!grid.shaped) {
      shape(grid);
    }
    discount(grid, grid.rate, grid.cashFlow, grid.cash);
    if (grid.yieldRate != 0) {
      discount(grid, grid.yieldRate, grid.stockFlow, grid.stock);
    }
  }

  private static void shape(FlowGrid grid) {
    FlowGrid.Rule rule = grid.rule;
    for (int lane = 0; lane < LANES; lane++) {
      double target = rule.target()[lane];
      double reached = target * (grid.c1 + target * (grid.c2 + target * grid.c3));
      for (int at = lane; at < grid.level.length; at += LANES) {
        double z = rule.position()[at];
        grid.elapsed[at] = z * (grid.c1 + z * (grid.c2 + z * grid.c3));
        grid.step[at] = rule.weight()[at] * (grid.c1 + z * (2 * grid.c2 + 3 * z * grid.c3));
        grid.deviation[at] = Math.sqrt(reached - grid.elapsed[at]);
        grid.inverseDeviation[at] = 1 / grid.deviation[at];
      }
    }
    grid.shaped = true;
  }

  private static void discount(FlowGrid grid, double rate, double flow, double[] amounts) {
    double atStart = flow * grid.span * Compounding.exp(rate * grid.start);
    double exponent = rate * grid.span;
    for (int at = 0; at < amounts.length; at++) {
      amounts[at] = atStart * grid.step[at] * Compounding.exp(exponent * grid.elapsed[at]);
    }
  }

  static void interpolate(FlowGrid grid, double[] boundary) {
    double[] basis = grid.rule.basis();
    for (int at = 0; at < grid.level.length; at++) {
      int first = (at & -LANES) * LANES + (at & (LANES - 1));
      grid.level[at] =
          (basis[first] * boundary[0] + basis[first + LANES] * boundary[1])
              + (basis[first + 2 * LANES] * boundary[2] + basis[first + 3 * LANES] * boundary[3])
              + (basis[first + 4 * LANES] * boundary[4] + basis[first + 5 * LANES] * boundary[5])
              + (basis[first + 6 * LANES] * boundary[6] + basis[first + 7 * LANES] * boundary[7]);
    }
  }

  static void addFlows(FlowGrid grid, double[] boundary, Points points) {
    interpolate(grid, boundary);
    double scale = grid.scale();
    for (int i = 0; i < LANES; i++) {
      Columns columns =
          new Columns(
              grid.sign, grid.deviation, grid.inverseDeviation, scale, grid.level, i, LANES);
      grid.cashValue[i] = addCash(columns, grid.cash, grid.level.length, points, i, grid.perLevel);
      if (grid.yieldRate != 0) {
        for (int at = i; at < grid.level.length; at += LANES) {
          grid.cashPerLevel[at] = grid.perLevel[at];
        }
        addStock(columns, grid.stock, grid.level.length, points, i, grid.perLevel);
      }
    }
  }

  static void differentiate(FlowGrid grid, double[] jacobian) {
    double[] basis = grid.rule.basis();
    for (int entry = 0; entry < LANES * LANES / 2; entry++) {
      // Two entries of one lane share their loads of the derivative.
      double one = 0;
      double other = 0;
      for (int row = 0; row < grid.rule.rows(); row++) {
        double perLevel = grid.perLevel[row * LANES + (entry & (LANES - 1))];
        one += perLevel * basis[row * LANES * LANES + entry];
        other += perLevel * basis[row * LANES * LANES + entry + LANES * LANES / 2];
      }
      jacobian[entry] = one;
      jacobian[entry + LANES * LANES / 2] = other;
    }
  }

  /**
   * Where the claims of one point stand: from {@code first} on, at every {@code stride}. Their
   * deviations are in units of {@code scale}.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Columns(
      double sign,
      double[] deviation,
      double[] inverse,
      double scale,
      double[] level,
      int first,
      int stride) {}

  /** Returns the value that it adds. */
  private static double addCash(
      Columns claims, double[] cash, int end, Points points, int i, double[] perLevel) {
    QuickNormal normal = new QuickNormal();
    double sign = claims.sign;
    double logStock = points.logStock[i];
    double perScale = 1 / claims.scale;
    double half = 0.5 * claims.scale;
    double value = 0;
    double edges = 0;
    double bend = 0;
    for (int c = claims.first; c < end; c += claims.stride) {
      double inverse = claims.inverse[c] * perScale;
      double d2 = sign * ((logStock - claims.level[c]) * inverse - half * claims.deviation[c]);
      value += cash[c] * normal.cdfWithDensity(d2);
      double edge = cash[c] * normal.density * inverse;
      edges += edge;
      bend += edge * d2 * inverse;
      perLevel[c] = -sign * edge;
    }
    points.value[i] += value;
    points.slope[i] += sign * edges;
    points.curvature[i] -= bend;
    return value;
  }

  private static void addStock(
      Columns claims, double[] stock, int end, Points points, int i, double[] perLevel) {
    QuickNormal normal = new QuickNormal();
    double sign = claims.sign;
    double logStock = points.logStock[i];
    double perScale = 1 / claims.scale;
    double half = 0.5 * claims.scale;
    double share = 0;
    double edges = 0;
    double bend = 0;
    for (int c = claims.first; c < end; c += claims.stride) {
      if (stock[c] != 0) {
        double inverse = claims.inverse[c] * perScale;
        double d1 = sign * ((logStock - claims.level[c]) * inverse + half * claims.deviation[c]);
        double held = stock[c] * points.stock[i];
        share += held * normal.cdfWithDensity(d1);
        double edge = held * normal.density * inverse;
        edges += edge;
        bend += edge * d1 * inverse;
        perLevel[c] -= sign * edge;
      }
    }
    points.value[i] += share;
    points.slope[i] += share + sign * edges;
    points.curvature[i] += share + 2 * sign * edges - bend;
  }
}

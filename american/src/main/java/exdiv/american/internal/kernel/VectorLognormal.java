package exdiv.american.internal.kernel;

import static exdiv.core.internal.kernel.Kernels.LANES;
import static exdiv.core.internal.kernel.VectorMath.S;
import static exdiv.core.internal.kernel.VectorMath.WIDTH;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import exdiv.core.internal.Compounding;
import exdiv.core.internal.kernel.Claims;
import exdiv.core.internal.kernel.Points;
import exdiv.core.internal.kernel.VectorMath;
import jdk.incubator.vector.DoubleVector;

/** The twin of {@link ScalarLognormal}, with one lane for each point and one row for each claim. */
final class VectorLognormal {
  private final VectorClaims rows = new VectorClaims();
  private final VectorValues values = new VectorValues();
  private final VectorStockClaims withStock = new VectorStockClaims();
  private final Points lanes = new Points();

  private double[] level = new double[0];
  private double[] deviation = level;
  private double[] inverse = level;
  private double[] cash = level;

  private double[] perLevel = level;

  void addClaims(Claims claims, Points points) {
    reserve(claims.count * LANES);
    if (points.count == 1 && claims.count > 2) {
      addClaimsToOne(claims, points);
    } else if (points.wanted != Points.Sums.ALL) {
      values.add(claims, points);
    } else {
      if (claims.stockCount > 0) {
        withStock.add(claims, points);
      }
      rows.use(claims.sign, level, deviation, inverse, 1);
      for (int lane = 0; lane < points.count && claims.count > claims.stockCount; lane += WIDTH) {
        placeCashClaims(claims, points, lane);
        rows.add(
            VectorClaims.Asset.CASH,
            cash,
            claims.stockCount * LANES,
            claims.count * LANES,
            perLevel,
            points,
            lane);
      }
    }
  }

  static void prepare(FlowGrid grid) {
    for (int lane = 0; lane < LANES && !grid.shaped; lane += WIDTH) {
      shape(grid, lane);
    }
    grid.shaped = true;
    discount(grid, grid.rate, grid.cashFlow, grid.cash);
    if (grid.yieldRate != 0) {
      discount(grid, grid.yieldRate, grid.stockFlow, grid.stock);
    }
  }

  void addFlows(FlowGrid grid, double[] boundary, Points points) {
    int size = grid.level.length;
    reserve(size);
    rows.use(grid.sign, grid.level, grid.deviation, grid.inverseDeviation, grid.scale());
    for (int lane = 0; lane < LANES; lane += WIDTH) {
      interpolate(grid, boundary, lane);
      rows.add(
          VectorClaims.Asset.CASH,
          grid.cash,
          lane,
          size,
          grid.yieldRate == 0 ? grid.perLevel : grid.cashPerLevel,
          points,
          lane);
      rows.copyValue(grid.cashValue, lane);
      if (grid.yieldRate != 0) {
        rows.add(VectorClaims.Asset.STOCK, grid.stock, lane, size, perLevel, points, lane);
        addStockPerLevel(grid, points, lane);
      }
    }
  }

  static void differentiate(FlowGrid grid, double[] jacobian) {
    for (int lane = 0; lane < LANES; lane += WIDTH) {
      for (int node = 0; node < LANES; node += 4) {
        differentiate(grid, jacobian, node, lane);
      }
    }
  }

  private void reserve(int size) {
    if (level.length < size) {
      level = new double[2 * size];
      deviation = new double[level.length];
      inverse = new double[level.length];
      cash = new double[level.length];

      perLevel = new double[level.length];
    }
  }

  private void placeCashClaims(Claims claims, Points points, int lane) {
    DoubleVector remaining = fromArray(S, points.remaining, lane);
    for (int c = claims.stockCount; c < claims.count; c++) {
      DoubleVector v = remaining.sub(claims.remaining[c]).sqrt();
      v.intoArray(deviation, c * LANES);
      broadcast(S, 1).div(v).intoArray(inverse, c * LANES);
      broadcast(S, claims.level[c]).intoArray(level, c * LANES);
      broadcast(S, claims.cash[c]).intoArray(cash, c * LANES);
    }
  }

  /** With one point, the lanes take the claims. Spare ones hold claims with no amount. */
  private void addClaimsToOne(Claims claims, Points point) {
    placeDeviations(claims, point.remaining[0]);
    for (int lane = 0; lane < WIDTH; lane++) {
      lanes.logStock[lane] = point.logStock[0];
      lanes.stock[lane] = point.stock[0];
      lanes.value[lane] = 0;
      lanes.slope[lane] = 0;
      lanes.curvature[lane] = 0;
    }
    rows.use(claims.sign, claims.level, deviation, inverse, 1);
    for (int first = 0; first < LANES; first += WIDTH) {
      rows.add(VectorClaims.Asset.CASH, claims.cash, first, claims.count, perLevel, lanes, 0);
      if (claims.stockCount > first) {
        rows.add(
            VectorClaims.Asset.STOCK, claims.stock, first, claims.stockCount, perLevel, lanes, 0);
      }
    }
    for (int lane = 0; lane < WIDTH; lane++) {
      point.value[0] += lanes.value[lane];
      point.slope[0] += lanes.slope[lane];
      point.curvature[0] += lanes.curvature[lane];
    }
  }

  /** Writes one deviation for each claim, as seen when so much variance remains. */
  private void placeDeviations(Claims claims, double remaining) {
    for (int at = 0; at < claims.count; at += WIDTH) {
      DoubleVector v = broadcast(S, remaining).sub(fromArray(S, claims.remaining, at)).sqrt();
      v.intoArray(deviation, at);
      broadcast(S, 1).div(v).intoArray(inverse, at);
    }
  }

  private static void shape(FlowGrid grid, int lane) {
    double[] position = grid.rule.position();
    double[] weight = grid.rule.weight();
    DoubleVector target = fromArray(S, grid.rule.target(), lane);
    DoubleVector c1 = broadcast(S, grid.c1);
    DoubleVector reached = target.fma(grid.c3, grid.c2).fma(target, c1).mul(target);
    for (int at = lane; at < position.length; at += LANES) {
      DoubleVector z = fromArray(S, position, at);
      DoubleVector elapsed = z.fma(grid.c3, grid.c2).fma(z, c1).mul(z);
      DoubleVector v = reached.sub(elapsed).sqrt();
      elapsed.intoArray(grid.elapsed, at);
      v.intoArray(grid.deviation, at);
      broadcast(S, 1).div(v).intoArray(grid.inverseDeviation, at);
      z.fma(3 * grid.c3, 2 * grid.c2)
          .fma(z, c1)
          .mul(fromArray(S, weight, at))
          .intoArray(grid.step, at);
    }
  }

  private static void discount(FlowGrid grid, double rate, double flow, double[] amounts) {
    double atStart = flow * grid.span * Compounding.exp(rate * grid.start);
    double exponent = rate * grid.span;
    if (Math.abs(exponent) > Compounding.SMALL) {
      for (int at = 0; at < amounts.length; at++) {
        amounts[at] = exponent * grid.elapsed[at];
      }
      VectorMath.exp(amounts, amounts, amounts.length);
      for (int at = 0; at < amounts.length; at++) {
        amounts[at] *= atStart * grid.step[at];
      }
    } else {
      discountBySeries(grid, exponent, atStart, amounts);
    }
  }

  private static void discountBySeries(
      FlowGrid grid, double exponent, double atStart, double[] amounts) {
    for (int at = 0; at < amounts.length; at += WIDTH) {
      DoubleVector x = fromArray(S, grid.elapsed, at).mul(exponent);
      DoubleVector x2 = x.mul(x);
      x2.fma(broadcast(S, 1.0 / 40320), x.fma(1.0 / 5040, 1.0 / 720))
          .fma(x2, x.fma(1.0 / 120, 1.0 / 24))
          .fma(x2, x.fma(1.0 / 6, 0.5))
          .fma(x2, x.add(1))
          .mul(fromArray(S, grid.step, at).mul(atStart))
          .intoArray(amounts, at);
    }
  }

  static void interpolate(FlowGrid grid, double[] boundary, int lane) {
    double[] basis = grid.rule.basis();
    DoubleVector b0 = broadcast(S, boundary[0]);
    DoubleVector b1 = broadcast(S, boundary[1]);
    DoubleVector b2 = broadcast(S, boundary[2]);
    DoubleVector b3 = broadcast(S, boundary[3]);
    DoubleVector b4 = broadcast(S, boundary[4]);
    DoubleVector b5 = broadcast(S, boundary[5]);
    DoubleVector b6 = broadcast(S, boundary[6]);
    DoubleVector b7 = broadcast(S, boundary[7]);
    for (int row = 0; row < grid.rule.rows(); row++) {
      int at = row * LANES * LANES + lane;
      DoubleVector level = fromArray(S, basis, at).mul(b0);
      level = fromArray(S, basis, at + LANES).fma(b1, level);
      level = fromArray(S, basis, at + 2 * LANES).fma(b2, level);
      level = fromArray(S, basis, at + 3 * LANES).fma(b3, level);
      level = fromArray(S, basis, at + 4 * LANES).fma(b4, level);
      level = fromArray(S, basis, at + 5 * LANES).fma(b5, level);
      level = fromArray(S, basis, at + 6 * LANES).fma(b6, level);
      fromArray(S, basis, at + 7 * LANES).fma(b7, level).intoArray(grid.level, row * LANES + lane);
    }
  }

  private void addStockPerLevel(FlowGrid grid, Points points, int lane) {
    DoubleVector x = fromArray(S, points.stock, lane);
    for (int at = lane; at < grid.perLevel.length; at += LANES) {
      fromArray(S, perLevel, at)
          .fma(x, fromArray(S, grid.cashPerLevel, at))
          .intoArray(grid.perLevel, at);
    }
  }

  /** Fills four columns of the Jacobian, which keeps four independent sums in flight. */
  private static void differentiate(FlowGrid grid, double[] jacobian, int node, int lane) {
    double[] basis = grid.rule.basis();
    DoubleVector j0 = broadcast(S, 0);
    DoubleVector j1 = j0;
    DoubleVector j2 = j0;
    DoubleVector j3 = j0;
    int column = node * LANES + lane;
    for (int row = 0; row < grid.rule.rows(); row++) {
      DoubleVector e = fromArray(S, grid.perLevel, row * LANES + lane);
      int at = row * LANES * LANES + column;
      j0 = fromArray(S, basis, at).fma(e, j0);
      j1 = fromArray(S, basis, at + LANES).fma(e, j1);
      j2 = fromArray(S, basis, at + 2 * LANES).fma(e, j2);
      j3 = fromArray(S, basis, at + 3 * LANES).fma(e, j3);
    }
    j0.intoArray(jacobian, column);
    j1.intoArray(jacobian, column + LANES);
    j2.intoArray(jacobian, column + 2 * LANES);
    j3.intoArray(jacobian, column + 3 * LANES);
  }
}

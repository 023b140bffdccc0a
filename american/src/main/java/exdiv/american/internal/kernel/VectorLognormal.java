package exdiv.american.internal.kernel;

import static exdiv.core.internal.kernel.Kernels.LANES;
import static exdiv.core.internal.kernel.VectorMath.S;
import static exdiv.core.internal.kernel.VectorMath.WIDTH;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import exdiv.core.internal.kernel.Claims;
import exdiv.core.internal.kernel.Points;
import exdiv.core.internal.kernel.VectorMath;
import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;

/** The twin of {@link ScalarLognormal}, with one lane for each point and one row for each claim. */
final class VectorLognormal {
  private static final int ROWS = 32;

  private final double[] d2 = new double[ROWS * LANES];
  private final double[] d1 = new double[ROWS * LANES];
  private final double[] inverse = new double[ROWS * LANES];
  private final double[] cash = new double[ROWS * LANES];
  private final double[] stock = new double[ROWS * LANES];
  private final double[] cdf = new double[ROWS * LANES];
  private final double[] density = new double[ROWS * LANES];
  private final double[] edge = new double[ROWS * LANES];

  private final Points lanes = new Points();

  void addClaims(Claims claims, Points points) {
    if (points.count == 1 && claims.count > LANES) {
      addClaimsToOne(claims, points);
      return;
    }
    for (int lane = 0; lane < points.count; lane += WIDTH) {
      for (int first = 0; first < claims.count; first += ROWS) {
        int rows = Math.min(ROWS, claims.count - first);
        placeClaims(claims, first, rows, points, lane);
        addRows(claims.sign, rows, Math.min(rows, claims.stockCount - first), points, lane);
      }
    }
  }

  void prepare(FlowGrid grid) {
    int size = grid.rule.rows() * LANES;
    for (int lane = 0; lane < LANES; lane += WIDTH) {
      placeTimes(grid, lane);
    }
    discount(grid, grid.rate, grid.cashFlow, grid.cash, size);
    if (grid.yieldRate != 0) {
      discount(grid, grid.yieldRate, grid.stockFlow, grid.stock, size);
    }
  }

  void addFlows(FlowGrid grid, double[] boundary, Points points) {
    int rows = grid.rule.rows();
    for (int lane = 0; lane < LANES; lane += WIDTH) {
      interpolate(grid, boundary, lane);
      placeFlows(grid, points, lane);
      addRows(grid.sign, rows, grid.yieldRate == 0 ? 0 : rows, points, lane);
      for (int row = 0; row < rows; row++) {
        fromArray(S, edge, row * WIDTH)
            .mul(-grid.sign)
            .intoArray(grid.perLevel, row * LANES + lane);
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

  private void placeClaims(Claims claims, int first, int rows, Points points, int lane) {
    DoubleVector remaining = fromArray(S, points.remaining, lane);
    DoubleVector logStock = fromArray(S, points.logStock, lane);
    DoubleVector sign = broadcast(S, claims.sign);
    for (int row = 0; row < rows; row++) {
      int at = row * WIDTH;
      DoubleVector v = remaining.sub(claims.remaining[first + row]).sqrt();
      DoubleVector perV = broadcast(S, 1).div(v);
      DoubleVector d = logStock.sub(claims.level[first + row]).fma(perV, v.mul(-0.5));
      d.mul(sign).intoArray(d2, at);
      d.add(v).mul(sign).intoArray(d1, at);
      perV.intoArray(inverse, at);
      broadcast(S, claims.cash[first + row]).intoArray(cash, at);
      broadcast(S, claims.stock[first + row]).intoArray(stock, at);
    }
  }

  /** With one point, the lanes take the claims. Spare ones hold claims with no amount. */
  private void addClaimsToOne(Claims claims, Points point) {
    lanes.placeOne(0, 0);
    lanes.start(0, 0);
    Arrays.fill(lanes.stock, point.stock[0]);
    for (int first = 0; first < claims.count; first += ROWS * WIDTH) {
      int rows = Math.min(ROWS, (claims.count - first + WIDTH - 1) / WIDTH);
      placeClaimsAcross(claims, first, rows, point);
      addRows(
          claims.sign,
          rows,
          Math.min(rows, (claims.stockCount - first + WIDTH - 1) / WIDTH),
          lanes,
          0);
    }
    for (int lane = 0; lane < WIDTH; lane++) {
      point.value[0] += lanes.value[lane];
      point.slope[0] += lanes.slope[lane];
      point.curvature[0] += lanes.curvature[lane];
    }
  }

  private void placeClaimsAcross(Claims claims, int first, int rows, Points point) {
    DoubleVector remaining = broadcast(S, point.remaining[0]);
    DoubleVector logStock = broadcast(S, point.logStock[0]);
    DoubleVector sign = broadcast(S, claims.sign);
    for (int at = 0; at < rows * WIDTH; at += WIDTH) {
      DoubleVector v = remaining.sub(fromArray(S, claims.remaining, first + at)).sqrt();
      DoubleVector perV = broadcast(S, 1).div(v);
      DoubleVector d = logStock.sub(fromArray(S, claims.level, first + at)).fma(perV, v.mul(-0.5));
      d.mul(sign).intoArray(d2, at);
      d.add(v).mul(sign).intoArray(d1, at);
      perV.intoArray(inverse, at);
      fromArray(S, claims.cash, first + at).intoArray(cash, at);
      fromArray(S, claims.stock, first + at).intoArray(stock, at);
    }
  }

  /** Leaves each quadrature point's time step in {@link #edge}. */
  private void placeTimes(FlowGrid grid, int lane) {
    FlowGrid.Rule rule = grid.rule;
    DoubleVector c1 = broadcast(S, grid.c1);
    DoubleVector target = fromArray(S, rule.target(), lane);
    DoubleVector reached = target.fma(grid.c3, grid.c2).fma(target, c1).mul(target);
    for (int at = lane; at < rule.rows() * LANES; at += LANES) {
      DoubleVector z = fromArray(S, rule.position(), at);
      DoubleVector elapsed = z.fma(grid.c3, grid.c2).fma(z, c1).mul(z);
      DoubleVector v = reached.sub(elapsed).mul(grid.varianceRate).sqrt();
      elapsed.add(grid.start).intoArray(grid.time, at);
      v.intoArray(grid.deviation, at);
      broadcast(S, 1).div(v).intoArray(grid.inverseDeviation, at);
      z.fma(3 * grid.c3, 2 * grid.c2)
          .fma(z, c1)
          .mul(fromArray(S, rule.weight(), at))
          .intoArray(edge, at);
    }
  }

  private void discount(FlowGrid grid, double rate, double flow, double[] amounts, int size) {
    for (int at = 0; at < size; at += WIDTH) {
      fromArray(S, grid.time, at).mul(rate).intoArray(amounts, at);
    }
    VectorMath.exp(amounts, size);
    for (int at = 0; at < size; at += WIDTH) {
      fromArray(S, amounts, at).mul(fromArray(S, edge, at)).mul(flow).intoArray(amounts, at);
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

  private void placeFlows(FlowGrid grid, Points points, int lane) {
    DoubleVector logStock = fromArray(S, points.logStock, lane);
    DoubleVector sign = broadcast(S, grid.sign);
    for (int row = 0; row < grid.rule.rows(); row++) {
      int from = row * LANES + lane;
      int at = row * WIDTH;
      DoubleVector v = fromArray(S, grid.deviation, from);
      DoubleVector perV = fromArray(S, grid.inverseDeviation, from);
      DoubleVector d = logStock.sub(fromArray(S, grid.level, from)).fma(perV, v.mul(-0.5));
      d.mul(sign).intoArray(d2, at);
      d.add(v).mul(sign).intoArray(d1, at);
      perV.intoArray(inverse, at);
      fromArray(S, grid.cash, from).intoArray(cash, at);
      fromArray(S, grid.stock, from).intoArray(stock, at);
    }
  }

  /** Leaves in {@link #edge} what each row pays at its level, times the density there. */
  private void addRows(double sign, int rows, int stockRows, Points points, int lane) {
    VectorMath.quickNormal(d2, cdf, density, rows * WIDTH);
    addCash(sign, rows * WIDTH, points, lane);
    if (stockRows > 0) {
      VectorMath.quickNormal(d1, cdf, density, stockRows * WIDTH);
      addStock(sign, stockRows * WIDTH, points, lane);
    }
  }

  private void addCash(double sign, int size, Points points, int lane) {
    DoubleVector value = fromArray(S, points.value, lane);
    DoubleVector edges = broadcast(S, 0);
    DoubleVector bend = edges;
    for (int at = 0; at < size; at += WIDTH) {
      DoubleVector amount = fromArray(S, cash, at);
      DoubleVector perV = fromArray(S, inverse, at);
      DoubleVector e = amount.mul(fromArray(S, density, at)).mul(perV);
      e.intoArray(edge, at);
      value = amount.fma(fromArray(S, cdf, at), value);
      edges = edges.add(e);
      bend = e.mul(perV).fma(fromArray(S, d2, at), bend);
    }
    value.intoArray(points.value, lane);
    edges.mul(sign).add(fromArray(S, points.slope, lane)).intoArray(points.slope, lane);
    fromArray(S, points.curvature, lane).sub(bend).intoArray(points.curvature, lane);
  }

  private void addStock(double sign, int size, Points points, int lane) {
    DoubleVector x = fromArray(S, points.stock, lane);
    DoubleVector share = broadcast(S, 0);
    DoubleVector edges = share;
    DoubleVector bend = share;
    for (int at = 0; at < size; at += WIDTH) {
      DoubleVector held = fromArray(S, stock, at).mul(x);
      DoubleVector perV = fromArray(S, inverse, at);
      DoubleVector e = held.mul(fromArray(S, density, at)).mul(perV);
      e.add(fromArray(S, edge, at)).intoArray(edge, at);
      share = held.fma(fromArray(S, cdf, at), share);
      edges = edges.add(e);
      bend = e.mul(perV).fma(fromArray(S, d1, at), bend);
    }
    DoubleVector signed = edges.mul(sign);
    DoubleVector slope = share.add(signed);
    share.add(fromArray(S, points.value, lane)).intoArray(points.value, lane);
    slope.add(fromArray(S, points.slope, lane)).intoArray(points.slope, lane);
    slope
        .add(signed)
        .sub(bend)
        .add(fromArray(S, points.curvature, lane))
        .intoArray(points.curvature, lane);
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

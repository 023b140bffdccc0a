package exdiv.american.internal.kernel;

import static exdiv.core.internal.kernel.VectorMath.S;
import static exdiv.core.internal.kernel.VectorMath.WIDTH;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import exdiv.core.internal.Normal;
import exdiv.core.internal.kernel.Claims;
import exdiv.core.internal.kernel.Points;
import exdiv.core.internal.kernel.VectorMath;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;

/**
 * The value, and its two derivatives, of the claims that pay both cash and stock, with one lane for
 * each point. The two terms share one exponential, since X φ(d1) is φ(d2) times X at the level. The
 * normal distribution is that of {@link VectorMath#quickNormal}, written out so that nothing goes
 * through memory.
 */
final class VectorStockClaims {
  private double[] strike = new double[0];

  // The sums over the claims: the cash's value, the stock's, and the edge terms of the derivatives.
  private final double[] ofCash = new double[WIDTH];
  private final double[] ofStock = new double[WIDTH];
  private final double[] edges = new double[WIDTH];
  private final double[] bend = new double[WIDTH];

  void add(Claims claims, Points points) {
    if (strike.length < claims.level.length) {
      strike = new double[claims.level.length];
    }
    VectorMath.exp(claims.level, strike, claims.stockCount);
    for (int lane = 0; lane < points.count; lane += WIDTH) {
      sum(claims, points, lane);
      finish(points, lane);
    }
  }

  private void sum(Claims claims, Points points, int lane) {
    DoubleVector remaining = fromArray(S, points.remaining, lane);
    DoubleVector logStock = fromArray(S, points.logStock, lane);
    DoubleVector stock = fromArray(S, points.stock, lane);
    DoubleVector cashSum = broadcast(S, 0);
    DoubleVector stockSum = cashSum;
    DoubleVector edgeSum = cashSum;
    DoubleVector bendSum = cashSum;
    for (int c = 0; c < claims.stockCount; c++) {
      DoubleVector variance = remaining.sub(claims.remaining[c]);
      DoubleVector perV = broadcast(S, claims.sign).div(variance.sqrt());
      DoubleVector x = variance.fma(broadcast(S, -0.5), logStock.sub(claims.level[c])).mul(perV);
      DoubleVector a2 = x.mul(x);
      DoubleVector power =
          a2.fma(-0.5 * VectorMath.LOG2_E, VectorMath.LOG_PEAK * VectorMath.LOG2_E);
      DoubleVector rounded = power.add(VectorMath.ROUNDER);
      DoubleVector r = power.sub(rounded.sub(VectorMath.ROUNDER));
      DoubleVector r2 = r.mul(r);
      DoubleVector e =
          r.fma(VectorMath.E9, VectorMath.E8)
              .fma(r2, r.fma(VectorMath.E7, VectorMath.E6))
              .fma(r2, r.fma(VectorMath.E5, VectorMath.E4))
              .fma(r2, r.fma(VectorMath.E3, VectorMath.E2))
              .fma(r2, r.fma(VectorMath.E1, VectorMath.E0));
      DoubleVector phi =
          rounded
              .reinterpretAsLongs()
              .lanewise(VectorOperators.LSHL, 52)
              .add(e.reinterpretAsLongs())
              .reinterpretAsDoubles()
              .blend(0, power.compare(VectorOperators.LT, -VectorMath.EXP_LIMIT));
      DoubleVector a = x.abs();
      DoubleVector p =
          a.fma(VectorMath.P5, VectorMath.P4)
              .fma(a2, a.fma(VectorMath.P3, VectorMath.P2))
              .fma(a2, a.fma(VectorMath.P1, Normal.P0));
      DoubleVector q =
          a2.fma(broadcast(S, VectorMath.Q6), a.fma(VectorMath.Q5, VectorMath.Q4))
              .fma(a2, a.fma(VectorMath.Q3, VectorMath.Q2))
              .fma(a2, a.fma(VectorMath.Q1, 1));
      DoubleVector tail = phi.mul(p.div(q));
      cashSum =
          tail.blend(broadcast(S, 1).sub(tail), x.compare(VectorOperators.GT, 0))
              .fma(broadcast(S, claims.cash[c]), cashSum);
      DoubleVector y = variance.fma(perV, x);
      DoubleVector b = y.abs();
      DoubleVector b2 = y.mul(y);
      p =
          b.fma(VectorMath.P5, VectorMath.P4)
              .fma(b2, b.fma(VectorMath.P3, VectorMath.P2))
              .fma(b2, b.fma(VectorMath.P1, Normal.P0));
      q =
          b2.fma(broadcast(S, VectorMath.Q6), b.fma(VectorMath.Q5, VectorMath.Q4))
              .fma(b2, b.fma(VectorMath.Q3, VectorMath.Q2))
              .fma(b2, b.fma(VectorMath.Q1, 1));
      tail = phi.mul(strike[c]).mul(p.div(q));
      stockSum =
          tail.blend(stock.sub(tail), y.compare(VectorOperators.GT, 0))
              .fma(broadcast(S, claims.stock[c]), stockSum);
      double share = claims.stock[c] * strike[c];
      DoubleVector density = phi.mul(perV);
      DoubleVector edge = density.mul(claims.cash[c] + share);
      edgeSum = edgeSum.add(edge);
      bendSum = density.fma(broadcast(S, share), bendSum.sub(edge.mul(x).mul(perV)));
    }
    cashSum.intoArray(ofCash, 0);
    stockSum.intoArray(ofStock, 0);
    edgeSum.intoArray(edges, 0);
    bendSum.intoArray(bend, 0);
  }

  private void finish(Points points, int lane) {
    DoubleVector share = fromArray(S, ofStock, 0);
    share
        .add(fromArray(S, ofCash, 0))
        .add(fromArray(S, points.value, lane))
        .intoArray(points.value, lane);
    share
        .add(fromArray(S, edges, 0))
        .add(fromArray(S, points.slope, lane))
        .intoArray(points.slope, lane);
    share
        .add(fromArray(S, bend, 0))
        .add(fromArray(S, points.curvature, lane))
        .intoArray(points.curvature, lane);
  }
}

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
 * Some claims at points of one time, with one lane for each point. Each d2 is then a line in ln X.
 * The normal distribution is that of {@link VectorMath#quickNormal}, written out so that nothing
 * goes through memory.
 */
final class VectorValues {
  /** A claim that is so many deviations from all lanes is worth 3e-13 of its amount. */
  private static final double OUT_OF_SIGHT = 7.2;

  /** That is 1e-12 of spot at this distance, for a claim whose amount is below {@link #SMALL}. */
  private static final double SMALL_OUT_OF_SIGHT = 6;

  private static final double SMALL = 1e-3;

  private static final double[] NOTHING = new double[WIDTH];

  private double[] slope = new double[0];
  private double[] offset = slope;

  /** d1 − d2. */
  private double[] shift = slope;

  /** X at the claim's level: X φ(d1) is that times φ(d2). */
  private double[] strike = slope;

  /** A claim counts for the points whose sign · ln X is above this. */
  private double[] sight = slope;

  /**
   * The claims that count for the lanes at hand. Skipping within a vector loop would put its sum on
   * the heap.
   */
  private int[] seen = new int[0];

  /** φ(d2), in a row for each of those. */
  private double[] density = slope;

  /** What their stock is worth. */
  private final double[] ofStock = new double[WIDTH];

  void add(Claims claims, Points points) {
    if (slope.length < claims.level.length) {
      slope = new double[claims.level.length];
      offset = new double[slope.length];
      shift = new double[slope.length];
      strike = new double[slope.length];
      sight = new double[slope.length];
      seen = new int[slope.length];
      density = new double[slope.length * WIDTH];
    }
    placeLines(claims, points.remaining[0]);
    VectorMath.exp(claims.level, strike, claims.stockCount);
    for (int lane = 0; lane < points.count; lane += WIDTH) {
      double deepest = claims.sign * points.logStock[lane];
      for (int i = lane + 1; i < lane + WIDTH; i++) {
        deepest =
            claims.sign * points.logStock[i] > deepest ? claims.sign * points.logStock[i] : deepest;
      }
      int withStock = select(0, claims.stockCount, deepest, 0);
      int all = select(claims.stockCount, claims.count, deepest, withStock);
      if (withStock > 0) {
        addWithStock(claims, withStock, points, lane);
      }
      if (all > withStock) {
        addCash(claims, withStock, all, points, lane);
      }
      if (all > 0 && points.wanted != Points.Sums.VALUE) {
        addDerivatives(claims, withStock, all, points, lane);
      }
    }
  }

  private void placeLines(Claims claims, double remaining) {
    for (int at = 0; at < claims.count; at += WIDTH) {
      DoubleVector v = broadcast(S, remaining).sub(fromArray(S, claims.remaining, at)).sqrt();
      DoubleVector perV = broadcast(S, claims.sign).div(v);
      DoubleVector level = fromArray(S, claims.level, at);
      DoubleVector amount =
          fromArray(S, claims.cash, at).abs().add(fromArray(S, claims.stock, at).abs());
      DoubleVector far =
          broadcast(S, OUT_OF_SIGHT)
              .blend(SMALL_OUT_OF_SIGHT, amount.compare(VectorOperators.LT, SMALL));
      perV.intoArray(slope, at);
      level.fma(perV, v.mul(0.5 * claims.sign)).neg().intoArray(offset, at);
      v.mul(claims.sign).intoArray(shift, at);
      level.mul(claims.sign).sub(v.fma(broadcast(S, 0.5), far).mul(v)).intoArray(sight, at);
    }
  }

  /** Appends to the claims that are known to be seen, and returns their new number. */
  private int select(int from, int to, double deepest, int known) {
    int count = known;
    for (int c = from; c < to; c++) {
      seen[count] = c;
      count += (int) (Double.doubleToRawLongBits(sight[c] - deepest) >>> 63);
    }
    return count;
  }

  private void addCash(Claims claims, int from, int to, Points points, int lane) {
    DoubleVector logStock = fromArray(S, points.logStock, lane);
    DoubleVector sum = fromArray(S, points.value, lane);
    for (int i = from; i < to; i++) {
      int c = seen[i];
      DoubleVector x = logStock.fma(slope[c], offset[c]);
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
      phi.intoArray(density, i * WIDTH);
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
      sum =
          tail.blend(broadcast(S, 1).sub(tail), x.compare(VectorOperators.GT, 0))
              .fma(broadcast(S, claims.cash[c]), sum);
    }
    sum.intoArray(points.value, lane);
  }

  private void addWithStock(Claims claims, int count, Points points, int lane) {
    DoubleVector logStock = fromArray(S, points.logStock, lane);
    DoubleVector stock = fromArray(S, points.stock, lane);
    DoubleVector share = broadcast(S, 0);
    DoubleVector sum = fromArray(S, points.value, lane);
    for (int i = 0; i < count; i++) {
      int c = seen[i];
      DoubleVector x = logStock.fma(slope[c], offset[c]);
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
      phi.intoArray(density, i * WIDTH);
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
      sum =
          tail.blend(broadcast(S, 1).sub(tail), x.compare(VectorOperators.GT, 0))
              .fma(broadcast(S, claims.cash[c]), sum);
      DoubleVector y = x.add(shift[c]);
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
      share =
          tail.blend(stock.sub(tail), y.compare(VectorOperators.GT, 0))
              .fma(broadcast(S, claims.stock[c]), share);
    }
    share.intoArray(ofStock, 0);
    sum.add(share).intoArray(points.value, lane);
  }

  private void addDerivatives(Claims claims, int withStock, int all, Points points, int lane) {
    DoubleVector logStock = fromArray(S, points.logStock, lane);
    DoubleVector edges = fromArray(S, withStock > 0 ? ofStock : NOTHING, 0);
    DoubleVector bend = edges;
    for (int i = 0; i < all; i++) {
      int c = seen[i];
      double share = i < withStock ? claims.stock[c] * strike[c] * slope[c] : 0;
      double edge = claims.cash[c] * slope[c] + share;
      DoubleVector phi = fromArray(S, density, i * WIDTH);
      edges = phi.fma(broadcast(S, edge), edges);
      bend = logStock.fma(slope[c], offset[c]).fma(-edge * slope[c], share).fma(phi, bend);
    }
    edges.add(fromArray(S, points.slope, lane)).intoArray(points.slope, lane);
    bend.add(fromArray(S, points.curvature, lane)).intoArray(points.curvature, lane);
  }
}

package exdiv.american.internal.kernel;

import static exdiv.core.internal.kernel.Kernels.LANES;
import static exdiv.core.internal.kernel.VectorMath.S;
import static exdiv.core.internal.kernel.VectorMath.WIDTH;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import exdiv.core.internal.Normal;
import exdiv.core.internal.kernel.Points;
import exdiv.core.internal.kernel.VectorMath;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;

/**
 * Rows of claims, with one lane for each point, and their value. The normal distribution is that of
 * {@link VectorMath#quickNormal}, written out so that nothing goes through memory.
 */
final class VectorClaims {
  /** What a claim's amount is counted in. */
  enum Asset {
    CASH,
    STOCK
  }

  private static final double[] ONES = {1, 1, 1, 1, 1, 1, 1, 1};

  // Row r stands at LANES · r, and the deviations are in units of the scale.
  private double sign;
  private double scale;
  private double[] level = ONES;
  private double[] deviation = ONES;
  private double[] inverse = ONES;

  private final double[] value = new double[WIDTH];
  private final double[] edges = new double[WIDTH];
  private final double[] bend = new double[WIDTH];

  /** Takes the rows' levels and deviations. */
  void use(
      double newSign, double[] levels, double[] deviations, double[] inverses, double newScale) {
    sign = newSign;
    level = levels;
    deviation = deviations;
    inverse = inverses;
    scale = newScale;
  }

  /**
   * Adds the claims from index {@code from} to before {@code to} to the points from a lane on.
   *
   * @param perLevel receives the derivative of each claim's value in its level, per unit of the
   *     asset
   */
  void add(
      Asset asset, double[] amount, int from, int to, double[] perLevel, Points points, int lane) {
    sum(asset == Asset.STOCK ? 0.5 : -0.5, amount, from, to, perLevel, points.logStock, lane);
    finish(
        asset == Asset.STOCK ? 1 : 0,
        asset == Asset.STOCK ? points.stock : ONES,
        asset == Asset.STOCK ? lane : 0,
        points,
        lane);
  }

  /** Copies the value, per unit of the asset, that was added last. */
  void copyValue(double[] target, int lane) {
    fromArray(S, value, 0).intoArray(target, lane);
  }

  private void sum(
      double half,
      double[] amount,
      int from,
      int to,
      double[] perLevel,
      double[] logStocks,
      int lane) {
    double[] levels = level;
    double[] deviations = deviation;
    double[] inverses = inverse;
    DoubleVector logStock = fromArray(S, logStocks, lane);
    DoubleVector perScale = broadcast(S, -sign / scale);
    DoubleVector shift = broadcast(S, sign * half * scale);
    DoubleVector values = broadcast(S, 0);
    DoubleVector edgeSum = values;
    DoubleVector bendSum = values;
    for (int at = from; at < to; at += LANES) {
      DoubleVector perDeviation = fromArray(S, inverses, at).mul(perScale);
      DoubleVector x =
          fromArray(S, levels, at)
              .sub(logStock)
              .fma(perDeviation, fromArray(S, deviations, at).mul(shift));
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
      DoubleVector paid = fromArray(S, amount, at);
      DoubleVector edge = paid.mul(perDeviation).mul(phi);
      edge.intoArray(perLevel, at);
      values =
          tail.blend(broadcast(S, 1).sub(tail), x.compare(VectorOperators.GT, 0)).fma(paid, values);
      edgeSum = edgeSum.add(edge);
      bendSum = edge.mul(perDeviation).fma(x, bendSum);
    }
    values.intoArray(value, 0);
    edgeSum.intoArray(edges, 0);
    bendSum.intoArray(bend, 0);
  }

  /** Differentiates X^power times the sum. */
  private void finish(double power, double[] units, int unitAt, Points points, int lane) {
    DoubleVector unit = fromArray(S, units, unitAt);
    DoubleVector sum = fromArray(S, value, 0);
    DoubleVector edge = fromArray(S, edges, 0);
    DoubleVector slope = sum.mul(power).sub(edge);
    sum.fma(unit, fromArray(S, points.value, lane)).intoArray(points.value, lane);
    slope.fma(unit, fromArray(S, points.slope, lane)).intoArray(points.slope, lane);
    slope
        .sub(edge)
        .mul(power)
        .sub(fromArray(S, bend, 0))
        .fma(unit, fromArray(S, points.curvature, lane))
        .intoArray(points.curvature, lane);
  }
}

package exdiv.core.internal.kernel;

import static exdiv.core.internal.kernel.Kernels.LANES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import exdiv.core.internal.Normal;
import java.util.stream.IntStream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * Elementary functions over arrays, built from vector arithmetic.
 *
 * <p>The API's own exp and log change their last bit once they are compiled. The polynomials here
 * are Chebyshev fits, whose errors {@code exdiv validate --only constants} measures again.
 */
public final class VectorMath {
  public static final VectorSpecies<Double> S =
      DoubleVector.SPECIES_PREFERRED.length() > Kernels.LANES
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;
  public static final int WIDTH = S.length();

  /** The lanes that the processor has for all types alike. */
  static final int INTEGER_WIDTH = LongVector.SPECIES_PREFERRED.length();

  /** Adding 1.5 · 2^52 rounds to an integer and leaves it in the low bits. */
  public static final double ROUNDER = 0x1.8p52;

  private static final double LN2_HIGH = 0x1.62e42feep-1;
  private static final double LN2_LOW = 0x1.a39ef35793c76p-33;
  public static final double LOG2_E = 0x1.71547652b82fep0;
  public static final double LOG_PEAK = Math.log(Normal.PEAK);
  public static final double EXP_LIMIT = 500;

  // 2^r for |r| ≤ 1/2, by rising power, to a relative error of 2e-14.
  public static final double E0 = 1.0000000000000135;
  public static final double E1 = 0.6931471805599462;
  public static final double E2 = 0.2402265069564034;
  public static final double E3 = 0.05550410866465167;
  public static final double E4 = 0.009618129193934313;
  public static final double E5 = 0.0013333558200794592;
  public static final double E6 = 0.0001540343375125101;
  public static final double E7 = 1.5252672924850737e-05;
  public static final double E8 = 1.325964524488711e-06;
  public static final double E9 = 1.0205905413765595e-07;
  // Mills' ratio as P / Q by rising power, to 1e-13 once it is multiplied by the density. P0 is
  // that of Normal, and Q0 is 1.
  public static final double P1 = 1.1353175347687878;
  public static final double P2 = 0.512844784651178;
  public static final double P3 = 0.13193815307574006;
  public static final double P4 = 0.019152697384895424;
  public static final double P5 = 0.0012545903040810454;
  public static final double Q1 = 1.7037368933980475;
  public static final double Q2 = 1.2685762988707214;
  public static final double Q3 = 0.5315419296007516;
  public static final double Q4 = 0.13323105951330083;
  public static final double Q5 = 0.019150682656649123;
  public static final double Q6 = 0.0012546389516563032;

  private static final long ONE_BITS = Double.doubleToLongBits(1);
  private static final long ROOT_HALF_BITS = Double.doubleToLongBits(Math.sqrt(0.5));
  private static final long TWO_52_BITS = Double.doubleToLongBits(0x1p52);

  /** Taylor terms that give sine and cosine to 2e-17 up to π/2. */
  private static final int TAYLOR_TERMS = 10;

  private static final double[] TAYLOR_RATIOS =
      IntStream.rangeClosed(1, 2 * TAYLOR_TERMS).mapToDouble(n -> -1.0 / (n * (n + 1))).toArray();

  private VectorMath() {}

  /** exp(x) = 2^n exp(r) with |r| ≤ ln 2 / 2; it is 0 below −500, clear of slow subnormals. */
  public static void exp(double[] values, double[] out, int count) {
    for (int i = 0; i < count; i += WIDTH) {
      DoubleVector x = fromArray(S, values, i);
      DoubleVector rounded = x.fma(LOG2_E, ROUNDER);
      DoubleVector n = rounded.sub(ROUNDER);
      DoubleVector r = n.fma(broadcast(S, -LN2_LOW), n.fma(broadcast(S, -LN2_HIGH), x));
      DoubleVector r2 = r.mul(r);
      DoubleVector high =
          r.fma(2.5110037605963777e-08, 2.763263963904103e-07)
              .fma(r2, r.fma(2.755724091857897e-06, 2.4801485482328494e-05))
              .fma(r2, r.fma(0.00019841269890047113, 0.0013888888952314775));
      DoubleVector p =
          high.fma(r2, r.fma(0.008333333333319601, 0.0416666666664881))
              .fma(r2, r.fma(0.1666666666666668, 0.5000000000000019))
              .fma(r2, r.add(1));
      rounded
          .reinterpretAsLongs()
          .lanewise(VectorOperators.LSHL, 52)
          .add(p.reinterpretAsLongs())
          .reinterpretAsDoubles()
          .blend(0, x.compare(VectorOperators.LT, -EXP_LIMIT))
          .intoArray(out, i);
    }
  }

  /** ln x = n ln 2 + 2 atanh((m − 1) / (m + 1)), with x = 2^n m and m within a factor √2 of 1. */
  public static void log(double[] values, double[] logs, int count) {
    for (int i = 0; i < count; i += WIDTH) {
      LongVector bits = fromArray(S, values, i).reinterpretAsLongs();
      LongVector biased = bits.add(ONE_BITS - ROOT_HALF_BITS).lanewise(VectorOperators.LSHR, 52);
      DoubleVector m =
          bits.sub(biased.lanewise(VectorOperators.LSHL, 52)).add(ONE_BITS).reinterpretAsDoubles();
      DoubleVector n = biased.or(TWO_52_BITS).reinterpretAsDoubles().sub(0x1p52 + 1023);
      DoubleVector t = m.sub(1).div(m.add(1));
      DoubleVector t2 = t.mul(t);
      DoubleVector t4 = t2.mul(t2);
      DoubleVector p =
          t2.fma(0.14809710360655276, 0.1531252814836419)
              .fma(t4, t2.fma(0.18183631680229329, 0.22222197056726048))
              .fma(t4, t2.fma(0.2857142876064168, 0.3999999999930234))
              .fma(t4, t2.fma(0.6666666666666765, 2));
      t.fma(p, n.mul(LN2_HIGH + LN2_LOW)).intoArray(logs, i);
    }
  }

  public static void normal(double[] values, double[] cdf, double[] density, int count) {
    for (int i = 0; i < count; i += WIDTH) {
      DoubleVector x = fromArray(S, values, i);
      x.mul(-0.5).fma(x, broadcast(S, LOG_PEAK)).intoArray(density, i);
    }
    exp(density, density, count);
    cdf(values, cdf, density, count);
  }

  /**
   * Does what {@link #normal} does in one shorter pass, to an absolute error below 1e-13. That is
   * enough wherever nothing is divided by a tail.
   */
  public static void quickNormal(double[] values, double[] cdf, double[] density, int count) {
    for (int i = 0; i < count; i += WIDTH) {
      DoubleVector x = fromArray(S, values, i);
      DoubleVector power = x.mul(-0.5 * LOG2_E).fma(x, broadcast(S, LOG_PEAK * LOG2_E));
      DoubleVector rounded = power.add(ROUNDER);
      DoubleVector r = power.sub(rounded.sub(ROUNDER));
      DoubleVector r2 = r.mul(r);
      DoubleVector e =
          r.fma(E9, E8)
              .fma(r2, r.fma(E7, E6))
              .fma(r2, r.fma(E5, E4))
              .fma(r2, r.fma(E3, E2))
              .fma(r2, r.fma(E1, E0));
      DoubleVector phi =
          rounded
              .reinterpretAsLongs()
              .lanewise(VectorOperators.LSHL, 52)
              .add(e.reinterpretAsLongs())
              .reinterpretAsDoubles()
              .blend(0, power.compare(VectorOperators.LT, -EXP_LIMIT));
      phi.intoArray(density, i);
      DoubleVector a = x.abs();
      DoubleVector a2 = x.mul(x);
      DoubleVector p = a.fma(P5, P4).fma(a2, a.fma(P3, P2)).fma(a2, a.fma(P1, Normal.P0));
      DoubleVector q =
          a2.fma(broadcast(S, Q6), a.fma(Q5, Q4)).fma(a2, a.fma(Q3, Q2)).fma(a2, a.fma(Q1, 1));
      DoubleVector tail = phi.mul(p.div(q));
      tail.blend(broadcast(S, 1).sub(tail), x.compare(VectorOperators.GT, 0)).intoArray(cdf, i);
    }
  }

  /**
   * Writes the normal distribution function as step − tail, where the step is 0 or 1, so that
   * differences keep their relative accuracy on both sides.
   */
  public static void tails(
      double[] values, double[] density, double[] tail, double[] step, int count) {
    for (int i = 0; i < count; i += WIDTH) {
      DoubleVector x = fromArray(S, values, i);
      DoubleVector a2 = x.mul(x);
      DoubleVector power = a2.fma(-0.5 * LOG2_E, LOG_PEAK * LOG2_E);
      DoubleVector rounded = power.add(ROUNDER);
      DoubleVector r = power.sub(rounded.sub(ROUNDER));
      DoubleVector r2 = r.mul(r);
      DoubleVector e =
          r.fma(E9, E8)
              .fma(r2, r.fma(E7, E6))
              .fma(r2, r.fma(E5, E4))
              .fma(r2, r.fma(E3, E2))
              .fma(r2, r.fma(E1, E0));
      DoubleVector phi =
          rounded
              .reinterpretAsLongs()
              .lanewise(VectorOperators.LSHL, 52)
              .add(e.reinterpretAsLongs())
              .reinterpretAsDoubles()
              .blend(0, power.compare(VectorOperators.LT, -EXP_LIMIT));
      phi.intoArray(density, i);
      DoubleVector a = x.abs();
      DoubleVector p =
          a2.fma(broadcast(S, Normal.P8), a.fma(Normal.P7, Normal.P6))
              .fma(a2, a.fma(Normal.P5, Normal.P4))
              .fma(a2, a.fma(Normal.P3, Normal.P2))
              .fma(a2, a.fma(Normal.P1, Normal.P0));
      DoubleVector q =
          a.fma(Normal.Q9, Normal.Q8)
              .fma(a2, a.fma(Normal.Q7, Normal.Q6))
              .fma(a2, a.fma(Normal.Q5, Normal.Q4))
              .fma(a2, a.fma(Normal.Q3, Normal.Q2))
              .fma(a2, a.fma(Normal.Q1, 1));
      DoubleVector sign =
          x.reinterpretAsLongs().and(Long.MIN_VALUE).or(ONE_BITS).reinterpretAsDoubles();
      sign.fma(0.5, 0.5).intoArray(step, i);
      phi.mul(sign).mul(p.div(q)).intoArray(tail, i);
    }
  }

  /** Writes the normal distribution function at values whose density is known. */
  public static void cdf(double[] values, double[] cdf, double[] density, int count) {
    for (int i = 0; i < count; i += WIDTH) {
      DoubleVector x = fromArray(S, values, i);
      DoubleVector a = x.abs();
      DoubleVector a2 = a.mul(a);
      DoubleVector p =
          a2.fma(broadcast(S, Normal.P8), a.fma(Normal.P7, Normal.P6))
              .fma(a2, a.fma(Normal.P5, Normal.P4))
              .fma(a2, a.fma(Normal.P3, Normal.P2))
              .fma(a2, a.fma(Normal.P1, Normal.P0));
      DoubleVector q =
          a.fma(Normal.Q9, Normal.Q8)
              .fma(a2, a.fma(Normal.Q7, Normal.Q6))
              .fma(a2, a.fma(Normal.Q5, Normal.Q4))
              .fma(a2, a.fma(Normal.Q3, Normal.Q2))
              .fma(a2, a.fma(Normal.Q1, 1));
      DoubleVector tail = fromArray(S, density, i).mul(p.div(q));
      tail.blend(broadcast(S, 1).sub(tail), x.compare(VectorOperators.GT, 0)).intoArray(cdf, i);
    }
  }

  /** See {@link Kernels#multiply}. Two sums halve the wait. */
  public static void multiply(double[] matrix, double[] values, int at, double[] out) {
    for (int lane = 0; lane < LANES; lane += WIDTH) {
      DoubleVector one = fromArray(S, matrix, lane).mul(values[at]);
      DoubleVector other = fromArray(S, matrix, LANES + lane).mul(values[at + 1]);
      one = fromArray(S, matrix, 2 * LANES + lane).fma(broadcast(S, values[at + 2]), one);
      other = fromArray(S, matrix, 3 * LANES + lane).fma(broadcast(S, values[at + 3]), other);
      one = fromArray(S, matrix, 4 * LANES + lane).fma(broadcast(S, values[at + 4]), one);
      other = fromArray(S, matrix, 5 * LANES + lane).fma(broadcast(S, values[at + 5]), other);
      one = fromArray(S, matrix, 6 * LANES + lane).fma(broadcast(S, values[at + 6]), one);
      other = fromArray(S, matrix, 7 * LANES + lane).fma(broadcast(S, values[at + 7]), other);
      one.add(other).intoArray(out, at + lane);
    }
  }

  /** Reduces to [−π, π], sums the series of the half angle, and doubles it. */
  public static void sinCos(double[] angles, double[] cosines, int count) {
    for (int i = 0; i < count; i += WIDTH) {
      DoubleVector x = fromArray(S, angles, i);
      DoubleVector turns = x.fma(0.5 / Math.PI, ROUNDER).sub(ROUNDER);
      DoubleVector half = turns.fma(broadcast(S, -Math.PI), x.mul(0.5));
      DoubleVector square = half.mul(half);
      DoubleVector one = broadcast(S, 1);
      DoubleVector sin = one;
      DoubleVector cos = one;
      for (int term = TAYLOR_TERMS - 1; term >= 0; term--) {
        cos = square.mul(TAYLOR_RATIOS[2 * term]).fma(cos, one);
        sin = square.mul(TAYLOR_RATIOS[2 * term + 1]).fma(sin, one);
      }
      sin = sin.mul(half);
      sin.mul(cos).mul(2).intoArray(angles, i);
      cos.sub(sin).mul(cos.add(sin)).intoArray(cosines, i);
    }
  }
}

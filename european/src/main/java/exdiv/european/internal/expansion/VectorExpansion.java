package exdiv.european.internal.expansion;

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

/**
 * The twin of {@link ScalarExpansion}, with one lane for each claim and one row for each point.
 *
 * <p>Spare lanes hold claims with no amount, at the period's end and level 0.
 */
final class VectorExpansion {
  private static final int ROWS = Points.CAPACITY * LANES;

  // For each claim.
  private final double[] deviation = new double[LANES];
  private final double[] perDeviation = new double[LANES];
  private final double[] strike = new double[LANES];
  private final double[] near = new double[LANES];
  private final double[] far = new double[LANES];
  private final double[] perShiftedStrike = new double[LANES];

  // For each point and claim.
  private final double[] ratio = new double[ROWS];
  private final double[] d = new double[ROWS];
  private final double[] argument = new double[ROWS];
  private final double[] probability = new double[ROWS];
  private final double[] density = new double[ROWS];
  private final double[] option = new double[ROWS];
  private final double[] cdf = new double[ROWS];
  private final double[] spare = new double[ROWS];
  private final double[] total = new double[ROWS];
  private final VectorCumulants cumulants = new VectorCumulants();

  void add(Horizon horizon, Claims claims, Points points) {
    int size = points.count * WIDTH;
    int count = horizon.count();
    Arrays.fill(total, 0, size, 0);
    Arrays.fill(option, 0, size, 0);
    cumulants.reserve(horizon);
    for (int lane = 0; lane < claims.count; lane += WIDTH) {
      boolean vanilla = lane < claims.stockCount;
      placeClaims(horizon, claims, lane);
      cumulants.placeClaims(horizon, deviation, perDeviation);
      placePoints(points);
      VectorMath.log(ratio, d, size);
      standardise(claims.sign, size);
      VectorMath.quickNormal(argument, probability, density, size);
      if (count > 0) {
        cumulants.compute(horizon, d, size);
      }
      if (vanilla) {
        startOption(claims.sign, points);
        for (int a = 0; a < count; a++) {
          subtractDividend(claims.sign, a, horizon.drops()[a], size);
        }
      }
      if (count > 0) {
        addFirstOrder(claims.sign, size);
        if (horizon.order() > 1) {
          addSecondOrder(claims.sign, size);
        }
        if (horizon.order() > 2) {
          sumTriples(size);
          addThirdOrder(claims.sign, size);
        }
      }
      // Without stock in these claims, what the option's row holds is finite and counts for
      // nothing.
      addAmounts(claims, lane, size);
    }
    for (int i = 0; i < points.count; i++) {
      double sum = 0;
      for (int lane = 0; lane < WIDTH; lane++) {
        sum += total[i * WIDTH + lane];
      }
      points.value[i] += sum;
    }
  }

  private void placeClaims(Horizon horizon, Claims claims, int lane) {
    fromArray(S, claims.level, lane).intoArray(strike, 0);
    VectorMath.exp(strike, strike, WIDTH);
    DoubleVector remaining = fromArray(S, claims.remaining, lane);
    DoubleVector v = remaining.fma(-1, horizon.endVariance()).sqrt();
    DoubleVector time = remaining.fma(-horizon.timePerVariance(), horizon.endTime());
    DoubleVector xf = broadcast(S, horizon.farCashTime()).div(time).add(horizon.farCash());
    v.intoArray(deviation, 0);
    broadcast(S, 1).div(v).intoArray(perDeviation, 0);
    xf.intoArray(far, 0);
    xf.fma(-1, horizon.totalDrop()).intoArray(near, 0);
    broadcast(S, 1).div(xf.add(fromArray(S, strike, 0))).intoArray(perShiftedStrike, 0);
  }

  private void placePoints(Points points) {
    DoubleVector xn = fromArray(S, near, 0);
    DoubleVector perK = fromArray(S, perShiftedStrike, 0);
    for (int i = 0; i < points.count; i++) {
      broadcast(S, points.stock[i]).sub(xn).mul(perK).intoArray(ratio, i * WIDTH);
    }
  }

  private void standardise(double sign, int size) {
    DoubleVector perV = fromArray(S, perDeviation, 0);
    DoubleVector halfV = fromArray(S, deviation, 0).mul(-0.5);
    for (int at = 0; at < size; at += WIDTH) {
      DoubleVector value = fromArray(S, d, at).fma(perV, halfV);
      value.intoArray(d, at);
      value.mul(sign).intoArray(argument, at);
    }
  }

  private void startOption(double sign, Points points) {
    DoubleVector v = fromArray(S, deviation, 0);
    // φ(d + v) = φ(d) k / f.
    for (int at = 0; at < points.count * WIDTH; at += WIDTH) {
      fromArray(S, d, at).add(v).mul(sign).intoArray(argument, at);
      fromArray(S, density, at).div(fromArray(S, ratio, at)).intoArray(spare, at);
    }
    VectorMath.cdf(argument, cdf, spare, points.count * WIDTH);
    DoubleVector paid = fromArray(S, strike, 0).mul(-sign);
    for (int i = 0; i < points.count; i++) {
      int at = i * WIDTH;
      paid.fma(fromArray(S, probability, at), fromArray(S, cdf, at).mul(sign * points.stock[i]))
          .intoArray(option, at);
    }
  }

  private void subtractDividend(double sign, int dividend, double drop, int size) {
    DoubleVector s = fromArray(S, cumulants.shifts, dividend * WIDTH);
    // φ(d + s) = φ(d) u / c.
    for (int at = 0; at < size; at += WIDTH) {
      fromArray(S, d, at).add(s).mul(sign).intoArray(argument, at);
      fromArray(S, density, at)
          .mul(fromArray(S, cumulants.u, dividend * size + at))
          .intoArray(spare, at);
    }
    VectorMath.cdf(argument, cdf, spare, size);
    double amount = sign * drop;
    for (int at = 0; at < size; at += WIDTH) {
      fromArray(S, option, at).sub(fromArray(S, cdf, at).mul(amount)).intoArray(option, at);
    }
  }

  /** Adds the two outer atoms to the single sums, and turns the density into φ(d) / (k v). */
  private void addFirstOrder(double sign, int size) {
    DoubleVector v = fromArray(S, deviation, 0);
    DoubleVector xn = fromArray(S, near, 0);
    DoubleVector xf = fromArray(S, far, 0);
    DoubleVector perKv = fromArray(S, perShiftedStrike, 0).mul(fromArray(S, perDeviation, 0));
    VectorCumulants.Sums m = cumulants.singles;
    for (int at = 0; at < size; at += WIDTH) {
      DoubleVector first = xn.div(fromArray(S, ratio, at));
      DoubleVector m0 = first.add(xf).add(fromArray(S, m.plain, at));
      DoubleVector scale = fromArray(S, density, at).mul(perKv);
      m0.intoArray(m.plain, at);
      first.fma(v, fromArray(S, m.linear, at)).intoArray(m.linear, at);
      first.mul(v).fma(v, fromArray(S, m.square, at)).intoArray(m.square, at);
      scale.intoArray(density, at);
      scale.mul(sign).fma(m0, fromArray(S, probability, at)).intoArray(probability, at);
    }
  }

  private void addSecondOrder(double sign, int size) {
    DoubleVector v = fromArray(S, deviation, 0);
    DoubleVector factor =
        fromArray(S, perShiftedStrike, 0).mul(fromArray(S, perDeviation, 0)).mul(-0.5 * sign);
    for (int at = 0; at < size; at += WIDTH) {
      DoubleVector m0 = fromArray(S, cumulants.singles.plain, at);
      DoubleVector pairs0 = m0.fma(m0, fromArray(S, cumulants.pairs.plain, at));
      DoubleVector pairs1 =
          m0.add(m0)
              .fma(
                  fromArray(S, cumulants.singles.linear, at),
                  fromArray(S, cumulants.pairs.linear, at));
      DoubleVector scale = fromArray(S, density, at);
      scale.mul(0.5).fma(pairs0, fromArray(S, option, at)).intoArray(option, at);
      fromArray(S, d, at)
          .sub(v)
          .fma(pairs0, pairs1)
          .fma(scale.mul(factor), fromArray(S, probability, at))
          .intoArray(probability, at);
    }
  }

  /** Turns the third cumulants into the full triple sums. */
  private void sumTriples(int size) {
    VectorCumulants.Sums m = cumulants.singles;
    VectorCumulants.Sums c2 = cumulants.pairs;
    VectorCumulants.Sums c3 = cumulants.triples;
    DoubleVector three = broadcast(S, 3);
    for (int at = 0; at < size; at += WIDTH) {
      DoubleVector m0 = fromArray(S, m.plain, at);
      DoubleVector m1 = fromArray(S, m.linear, at);
      DoubleVector c20 = fromArray(S, c2.plain, at);
      DoubleVector c21 = fromArray(S, c2.linear, at);
      DoubleVector pairs0 = m0.fma(m0, c20);
      pairs0.add(c20).add(c20).fma(m0, fromArray(S, c3.plain, at)).intoArray(c3.plain, at);
      m1.fma(pairs0, m0.mul(c21)).fma(three, fromArray(S, c3.linear, at)).intoArray(c3.linear, at);
      DoubleVector rest = m0.fma(m1, c21).fma(m1.add(m1), m0.mul(fromArray(S, c2.square, at)));
      fromArray(S, m.square, at)
          .fma(pairs0, rest)
          .fma(three, fromArray(S, c3.square, at))
          .intoArray(c3.square, at);
    }
  }

  private void addThirdOrder(double sign, int size) {
    DoubleVector twiceV = fromArray(S, deviation, 0).mul(2);
    DoubleVector perV = fromArray(S, perDeviation, 0);
    DoubleVector perK = fromArray(S, perShiftedStrike, 0);
    DoubleVector forOption = perK.mul(-1.0 / 6);
    DoubleVector forProbability = perK.mul(perK).mul(perV).mul(sign / 6);
    VectorCumulants.Sums triples = cumulants.triples;
    for (int at = 0; at < size; at += WIDTH) {
      DoubleVector x = fromArray(S, d, at);
      DoubleVector t0 = fromArray(S, triples.plain, at);
      DoubleVector t1 = fromArray(S, triples.linear, at);
      DoubleVector sumD = x.fma(t0, t1);
      DoubleVector sumDd = x.fma(sumD.add(t1), fromArray(S, triples.square, at));
      DoubleVector scale = fromArray(S, density, at);
      sumD.mul(perV)
          .sub(t0)
          .fma(scale.mul(forOption), fromArray(S, option, at))
          .intoArray(option, at);
      sumDd
          .sub(t0)
          .fma(perV, twiceV.fma(t0, sumD.mul(-3)))
          .fma(scale.mul(forProbability), fromArray(S, probability, at))
          .intoArray(probability, at);
    }
  }

  private void addAmounts(Claims claims, int lane, int size) {
    DoubleVector stock = fromArray(S, claims.stock, lane);
    DoubleVector digital = stock.fma(fromArray(S, strike, 0), fromArray(S, claims.cash, lane));
    DoubleVector vanilla = stock.mul(claims.sign);
    for (int at = 0; at < size; at += WIDTH) {
      DoubleVector sum = digital.fma(fromArray(S, probability, at), fromArray(S, total, at));
      vanilla.fma(fromArray(S, option, at), sum).intoArray(total, at);
    }
  }
}

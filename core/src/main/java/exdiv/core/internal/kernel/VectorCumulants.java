package exdiv.core.internal.kernel;

import static exdiv.core.internal.kernel.Kernels.LANES;
import static exdiv.core.internal.kernel.VectorMath.S;
import static exdiv.core.internal.kernel.VectorMath.WIDTH;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;

/**
 * An expansion's sums over single dividends, pairs and triples, for one vector of claims.
 *
 * <p>Pairs and triples are one list of terms weight · u_a u_b u_c, in which a pair's third factor
 * is a row of ones. The weights depend on the claims alone, so all points share them.
 */
final class VectorCumulants {
  private static final int ROWS = Points.CAPACITY * LANES;

  /** A sum weighted by the powers 0, 1 and 2 of s_a + s_b + s_c, for each point and claim. */
  static final class Sums {
    final double[] plain = new double[ROWS];
    final double[] linear = new double[ROWS];
    final double[] square = new double[ROWS];
  }

  final Sums singles = new Sums();
  final Sums pairs = new Sums();
  final Sums triples = new Sums();

  /** Each term's s_a + s_b + s_c; the first rows are the dividends' own s. */
  double[] shifts = new double[0];

  private double[] weights = shifts;
  private double[] coupling = shifts;
  private double[] u = shifts;
  private int[] factors = new int[0];
  private int pairsEnd;
  private int triplesEnd;

  void reserve(Horizon horizon) {
    int n = horizon.count();
    pairsEnd = n + n * (n + 1) / 2;
    triplesEnd = pairsEnd + n * (n + 1) * (n + 2) / 6;
    if (factors.length < 3 * triplesEnd) {
      factors = new int[3 * triplesEnd];
      shifts = new double[triplesEnd * LANES];
      weights = new double[triplesEnd * LANES];
      coupling = new double[pairsEnd * LANES];
      u = new double[(n + 1) * ROWS];
    }
  }

  void placeClaims(Horizon horizon, double[] deviation, double[] perDeviation) {
    int n = horizon.count();
    DoubleVector v = fromArray(S, deviation, 0);
    DoubleVector perV = fromArray(S, perDeviation, 0);
    for (int b = 0; b < n; b++) {
      DoubleVector s = v.sub(perV.mul(horizon.variances()[b]));
      s.intoArray(shifts, b * WIDTH);
      for (int a = 0; a <= b; a++) {
        s.mul(perV).mul(horizon.variances()[a]).intoArray(coupling, pair(a, b));
      }
    }
    if (horizon.order() > 1) {
      VectorMath.exp(coupling, pair(0, n));
      weighPairs(horizon);
    }
    if (horizon.order() > 2) {
      weighTriples(horizon);
    }
  }

  void compute(Horizon horizon, double[] d, int size) {
    int n = horizon.count();
    for (int a = 0; a < n; a++) {
      DoubleVector s = fromArray(S, shifts, a * WIDTH);
      DoubleVector minusS = s.neg();
      DoubleVector offset = s.mul(s).mul(-0.5);
      for (int at = 0; at < size; at += WIDTH) {
        fromArray(S, d, at).fma(minusS, offset).intoArray(u, a * size + at);
      }
    }
    VectorMath.exp(u, n * size);
    sumSingles(horizon, size);
    if (horizon.order() > 1) {
      Arrays.fill(u, n * size, (n + 1) * size, 1);
      sumTerms(n, pairsEnd, pairs, size);
    }
    if (horizon.order() > 2) {
      sumTerms(pairsEnd, triplesEnd, triples, size);
    }
  }

  private static int pair(int a, int b) {
    return (b * (b + 1) / 2 + a) * WIDTH;
  }

  private void weighPairs(Horizon horizon) {
    int term = horizon.count();
    for (int b = 0; b < horizon.count(); b++) {
      for (int a = 0; a <= b; a++, term++) {
        double amount = (a == b ? 1 : 2) * horizon.drops()[a] * horizon.drops()[b];
        fromArray(S, coupling, pair(a, b)).fma(amount, -amount).intoArray(weights, term * WIDTH);
        fromArray(S, shifts, a * WIDTH)
            .add(fromArray(S, shifts, b * WIDTH))
            .intoArray(shifts, term * WIDTH);
        factors[3 * term] = a;
        factors[3 * term + 1] = b;
        factors[3 * term + 2] = horizon.count();
      }
    }
  }

  private void weighTriples(Horizon horizon) {
    double[] drops = horizon.drops();
    int term = pairsEnd;
    for (int c = 0; c < horizon.count(); c++) {
      for (int b = 0; b <= c; b++) {
        for (int a = 0; a <= b; a++, term++) {
          DoubleVector ab = fromArray(S, coupling, pair(a, b));
          DoubleVector ac = fromArray(S, coupling, pair(a, c));
          DoubleVector bc = fromArray(S, coupling, pair(b, c));
          double amount = -Horizon.orderings(a, b, c) * drops[a] * drops[b] * drops[c];
          ab.mul(ac)
              .mul(bc)
              .sub(ab.add(ac).add(bc).sub(2))
              .mul(amount)
              .intoArray(weights, term * WIDTH);
          fromArray(S, shifts, a * WIDTH)
              .add(fromArray(S, shifts, b * WIDTH))
              .add(fromArray(S, shifts, c * WIDTH))
              .intoArray(shifts, term * WIDTH);
          factors[3 * term] = a;
          factors[3 * term + 1] = b;
          factors[3 * term + 2] = c;
        }
      }
    }
  }

  private void sumSingles(Horizon horizon, int size) {
    for (int at = 0; at < size; at += WIDTH) {
      DoubleVector plain = broadcast(S, 0);
      DoubleVector linear = plain;
      DoubleVector square = plain;
      for (int a = 0; a < horizon.count(); a++) {
        DoubleVector s = fromArray(S, shifts, a * WIDTH);
        DoubleVector value = fromArray(S, u, a * size + at).mul(-horizon.drops()[a]);
        plain = plain.add(value);
        linear = value.fma(s, linear);
        square = value.mul(s).fma(s, square);
      }
      plain.intoArray(singles.plain, at);
      linear.intoArray(singles.linear, at);
      square.intoArray(singles.square, at);
    }
  }

  private void sumTerms(int from, int to, Sums sums, int size) {
    for (int at = 0; at < size; at += WIDTH) {
      DoubleVector plain = broadcast(S, 0);
      DoubleVector linear = plain;
      DoubleVector square = plain;
      for (int term = from; term < to; term++) {
        DoubleVector s = fromArray(S, shifts, term * WIDTH);
        DoubleVector value =
            fromArray(S, weights, term * WIDTH)
                .mul(fromArray(S, u, factors[3 * term] * size + at))
                .mul(fromArray(S, u, factors[3 * term + 1] * size + at))
                .mul(fromArray(S, u, factors[3 * term + 2] * size + at));
        plain = plain.add(value);
        linear = value.fma(s, linear);
        square = value.mul(s).fma(s, square);
      }
      plain.intoArray(sums.plain, at);
      linear.intoArray(sums.linear, at);
      square.intoArray(sums.square, at);
    }
  }
}

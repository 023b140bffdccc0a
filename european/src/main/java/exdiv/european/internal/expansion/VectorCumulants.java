package exdiv.european.internal.expansion;

import static exdiv.core.internal.kernel.Kernels.LANES;
import static exdiv.core.internal.kernel.VectorMath.S;
import static exdiv.core.internal.kernel.VectorMath.WIDTH;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import exdiv.core.internal.kernel.Points;
import exdiv.core.internal.kernel.VectorMath;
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

    void clear(int size) {
      DoubleVector zero = broadcast(S, 0);
      for (int at = 0; at < size; at += WIDTH) {
        zero.intoArray(plain, at);
        zero.intoArray(linear, at);
        zero.intoArray(square, at);
      }
    }
  }

  final Sums singles = new Sums();
  final Sums pairs = new Sums();
  final Sums triples = new Sums();

  /** Each term's s_a + s_b + s_c; the first rows are the dividends' own s. */
  double[] shifts = new double[0];

  /** For each dividend, a row for each point of u / c. */
  double[] u = shifts;

  private double[] weights = shifts;
  private double[] coupling = shifts;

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
      VectorMath.exp(coupling, coupling, pair(0, n));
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
    VectorMath.exp(u, u, n * size);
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

  // Each term has its own pass over the points: the JIT makes a poor job of short inner loops.

  private void sumSingles(Horizon horizon, int size) {
    singles.clear(size);
    for (int a = 0; a < horizon.count(); a++) {
      DoubleVector s = fromArray(S, shifts, a * WIDTH);
      DoubleVector amount = broadcast(S, -horizon.drops()[a]);
      DoubleVector linear = amount.mul(s);
      DoubleVector square = linear.mul(s);
      int row = a * size;
      for (int at = 0; at < size; at += WIDTH) {
        DoubleVector value = fromArray(S, u, row + at);
        value.fma(amount, fromArray(S, singles.plain, at)).intoArray(singles.plain, at);
        value.fma(linear, fromArray(S, singles.linear, at)).intoArray(singles.linear, at);
        value.fma(square, fromArray(S, singles.square, at)).intoArray(singles.square, at);
      }
    }
  }

  private void sumTerms(int from, int to, Sums sums, int size) {
    sums.clear(size);
    for (int term = from; term < to; term++) {
      addTerm(term, sums, size);
    }
  }

  private void addTerm(int term, Sums sums, int size) {
    DoubleVector s = fromArray(S, shifts, term * WIDTH);
    DoubleVector plain = fromArray(S, weights, term * WIDTH);
    DoubleVector linear = plain.mul(s);
    DoubleVector square = linear.mul(s);
    int a = factors[3 * term] * size;
    int b = factors[3 * term + 1] * size;
    int c = factors[3 * term + 2] * size;
    for (int at = 0; at < size; at += WIDTH) {
      DoubleVector value =
          fromArray(S, u, a + at).mul(fromArray(S, u, b + at)).mul(fromArray(S, u, c + at));
      value.fma(plain, fromArray(S, sums.plain, at)).intoArray(sums.plain, at);
      value.fma(linear, fromArray(S, sums.linear, at)).intoArray(sums.linear, at);
      value.fma(square, fromArray(S, sums.square, at)).intoArray(sums.square, at);
    }
  }
}

package exdiv.european.internal.expansion;

import exdiv.core.internal.Normal;
import exdiv.core.internal.kernel.Claims;
import exdiv.core.internal.kernel.Points;
import exdiv.core.internal.kernel.QuickNormal;

/**
 * The nine expansions' price and distribution function; docs/methods.md states the formulas.
 *
 * <p>A claim is a digital plus a vanilla option at its level. E_ab is 1 unless both atoms are
 * dividends, so the double and triple sums are taken as cumulants over the dividends alone: with m
 * = Σ u, they are m² + C2 and m³ + 3 m C2 + C3. The digit after a sum's name is the power of s_a +
 * s_b (+ s_c) that weights it.
 */
final class ScalarExpansion {
  private double[] s = new double[0];
  private double[] u = s;
  private double[] coupling = s;

  void add(Horizon horizon, Claims claims, Points points) {
    int n = horizon.count();
    if (s.length < n) {
      s = new double[n];
      u = new double[n];
      coupling = new double[n * n];
    }
    double total = horizon.totalDrop();
    for (int c = 0; c < claims.count; c++) {
      double variance = horizon.endVariance() - claims.remaining[c];
      double v = Math.sqrt(variance);
      double time = horizon.endTime() - claims.remaining[c] * horizon.timePerVariance();
      double far = horizon.farCash() + horizon.farCashTime() / time;
      for (int b = 0; b < n; b++) {
        s[b] = (variance - horizon.variances()[b]) / v;
        for (int a = 0; a <= b && horizon.order() > 1; a++) {
          coupling[a * n + b] = Math.exp(horizon.variances()[a] * s[b] / v);
        }
      }
      double strike = Math.exp(claims.level[c]);
      double digital = claims.cash[c] + claims.stock[c] * strike;
      double vanilla = claims.sign * claims.stock[c];
      for (int i = 0; i < points.count; i++) {
        points.value[i] +=
            value(
                horizon,
                claims.sign,
                digital,
                vanilla,
                points.stock[i],
                strike,
                total - far,
                far,
                v);
      }
    }
  }

  private double value(
      Horizon horizon,
      double sign,
      double digital,
      double vanilla,
      double spot,
      double strike,
      double near,
      double far,
      double v) {
    int n = horizon.count();
    double k = strike + far;
    double ratio = (spot - near) / k;
    double d = Math.log(ratio) / v - 0.5 * v;
    double density = QuickNormal.density(d);
    double probability = QuickNormal.cdf(sign * d);
    double option = 0;
    if (vanilla != 0) {
      option = spot * QuickNormal.cdf(sign * (d + v)) - strike * probability;
      for (int a = 0; a < n; a++) {
        option -= horizon.drops()[a] * QuickNormal.cdf(sign * (d + s[a]));
      }
      option *= sign;
    }
    if (n == 0 || (density == 0 && d * (d + 2 * v) > QuickNormal.LIMIT * QuickNormal.LIMIT)) {
      return digital * probability + vanilla * option;
    }
    // The corrections multiply the density by large exponentials in the wings.
    density = Math.abs(d) > 4 ? Normal.density(d) : density;
    double m0 = near / ratio + far;
    double m1 = near / ratio * v;
    double m2 = m1 * v;
    for (int a = 0; a < n; a++) {
      u[a] = -horizon.drops()[a] * Math.exp(-s[a] * (d + 0.5 * s[a]));
      m0 += u[a];
      m1 += u[a] * s[a];
      m2 += u[a] * s[a] * s[a];
    }
    double scale = density / (k * v);
    probability += sign * scale * m0;
    if (horizon.order() == 1) {
      return digital * probability + vanilla * option;
    }
    double c20 = 0;
    double c21 = 0;
    double c22 = 0;
    double c30 = 0;
    double c31 = 0;
    double c32 = 0;
    for (int a = 0; a < n; a++) {
      for (int b = a; b < n; b++) {
        double ab = coupling[a * n + b];
        double pair = (a == b ? 1 : 2) * u[a] * u[b] * (ab - 1);
        double sum = s[a] + s[b];
        c20 += pair;
        c21 += pair * sum;
        c22 += pair * sum * sum;
        for (int c = b; c < n && horizon.order() == 3; c++) {
          double ac = coupling[a * n + c];
          double bc = coupling[b * n + c];
          double triple =
              Horizon.orderings(a, b, c) * u[a] * u[b] * u[c] * (ab * ac * bc - ab - ac - bc + 2);
          c30 += triple;
          c31 += triple * (sum + s[c]);
          c32 += triple * (sum + s[c]) * (sum + s[c]);
        }
      }
    }
    double pairs0 = m0 * m0 + c20;
    option += 0.5 * scale * pairs0;
    probability -= sign * scale / (2 * k * v) * ((d - v) * pairs0 + 2 * m0 * m1 + c21);
    if (horizon.order() == 3) {
      double triples0 = m0 * (m0 * m0 + 3 * c20) + c30;
      double triples1 = 3 * (m1 * pairs0 + m0 * c21) + c31;
      double triples2 = 3 * (m2 * pairs0 + 2 * m1 * (m0 * m1 + c21) + m0 * c22) + c32;
      double sumD = d * triples0 + triples1;
      double sumDd = d * (sumD + triples1) + triples2;
      option -= scale / (6 * k) * (sumD / v - triples0);
      probability +=
          sign * scale / (6 * k * k * v) * ((sumDd - triples0) / v - 3 * sumD + 2 * v * triples0);
    }
    return digital * probability + vanilla * option;
  }

  static void sum(HermiteSums sums, double[] amplitudes, int order) {
    for (int node = 0; node < sums.nodes(); node++) {
      double re1 = 0;
      double im1 = 0;
      double re2 = 0;
      double im2 = 0;
      double re3 = 0;
      double im3 = 0;
      for (int a = 0; a < sums.atoms(); a++) {
        double g = sums.g()[a];
        double re = amplitudes[a] * sums.cos()[a * sums.nodes() + node];
        double im = amplitudes[a] * sums.sin()[a * sums.nodes() + node];
        // With p = x g S1 and q = x² g, S3 grows by x g² (3 S2 + 3 p + q) and S2 by 2 p + q.
        double pRe = g * (re * re1 - im * im1);
        double pIm = g * (re * im1 + im * re1);
        double qRe = g * (re * re - im * im);
        double qIm = g * 2 * re * im;
        double wRe = g * g * (3 * (re2 + pRe) + qRe);
        double wIm = g * g * (3 * (im2 + pIm) + qIm);
        re3 += re * wRe - im * wIm;
        im3 += re * wIm + im * wRe;
        re2 += 2 * pRe + qRe;
        im2 += 2 * pIm + qIm;
        re1 += re;
        im1 += im;
      }
      sums.real()[node] = order == 2 ? re2 : re3;
      sums.imaginary()[node] = order == 2 ? im2 : im3;
    }
  }
}

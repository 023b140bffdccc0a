package exdiv.european.internal.comparison;

import exdiv.core.ConvergenceException;
import exdiv.core.internal.Normal;
import exdiv.core.internal.kernel.Kernels;
import exdiv.european.internal.expansion.ExpansionKernels;
import exdiv.european.internal.expansion.Formula;
import java.util.Arrays;

/**
 * Zhang's approximation: condition on the Brownian motion at expiry.
 *
 * <p>With atoms c = [1, −drops] and u_a = c_a exp(−d s_a − s_a²/2), d solves Σ u_a = K, and the
 * call is Σ c_a N(d + s_a) − K N(d). The second order adds φ(d) Σ u_a u_b (E_ab − 1) / (2 Σ u_a
 * s_a).
 */
public final class Zhang implements Formula {
  private static final int MAX_STEPS = 100;

  private final CashDividends dividends;
  private final boolean secondOrder;
  private final double v;
  private final double[] s;

  public Zhang(CashDividends dividends, boolean secondOrder) {
    this.dividends = dividends;
    this.secondOrder = secondOrder;
    v = Math.sqrt(dividends.totalVariance);
    s = new double[dividends.count];
    Arrays.setAll(s, i -> (dividends.totalVariance - dividends.variance[i]) / v);
  }

  @Override
  public double expectation(double sign, double strike, ExpansionKernels kernels) {
    double[] u = new double[Kernels.padded(s.length)];
    double d = -Math.log(strike + dividends.total) / v - 0.5 * v;
    // Newton's method on the log of u_0 = K + Σ|u_i|, which is concave and falls in d.
    for (int step = 0; step < MAX_STEPS; step++) {
      for (int i = 0; i < s.length; i++) {
        u[i] = -s[i] * (d + 0.5 * s[i]);
      }
      kernels.exp(u, u, s.length);
      double level = strike;
      double slope = 0;
      for (int i = 0; i < s.length; i++) {
        u[i] *= dividends.drop[i];
        level += u[i];
        slope += u[i] * s[i];
      }
      double change = (-v * (d + 0.5 * v) - Math.log(level)) / (v - slope / level);
      if (Math.abs(change) * v < 1e-13) {
        double first = firstOrder(sign, strike, d);
        return secondOrder
            ? first + Normal.density(d) * variance(u, kernels) / (2 * (level * v - slope))
            : first;
      }
      d += change;
    }
    throw new ConvergenceException("Zhang's equation has no root: the dividends exceed the stock");
  }

  private double firstOrder(double sign, double strike, double d) {
    double sum = Normal.cdf(sign * (d + v)) - strike * Normal.cdf(sign * d);
    for (int i = 0; i < s.length; i++) {
      sum -= dividends.drop[i] * Normal.cdf(sign * (d + s[i]));
    }
    return sign * sum;
  }

  /** Returns the conditional variance of the stock, Σ u_a u_b (E_ab − 1). */
  private double variance(double[] u, ExpansionKernels kernels) {
    double[] coupling = new double[u.length];
    double sum = 0;
    for (int b = 0; b < s.length; b++) {
      for (int a = 0; a <= b; a++) {
        coupling[a] = dividends.variance[a] * s[b] / v;
      }
      kernels.exp(coupling, coupling, b + 1);
      for (int a = 0; a <= b; a++) {
        sum += (a == b ? 1 : 2) * u[a] * u[b] * (coupling[a] - 1);
      }
    }
    return sum;
  }
}

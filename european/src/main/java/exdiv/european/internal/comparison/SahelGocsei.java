package exdiv.european.internal.comparison;

import exdiv.core.ConvergenceException;
import exdiv.core.internal.Black;
import exdiv.core.internal.Normal;
import exdiv.core.internal.kernel.Kernels;
import exdiv.european.internal.expansion.ExpansionKernels;
import exdiv.european.internal.expansion.Formula;

/**
 * Sahel and Gocsei's formula: Black's, with spot and strike shifted to match the price's first two
 * derivatives in the dividends.
 *
 * <p>Xf = Σ δ_i (N(d1) − N(d1 − a_i/v)) / (N(d1) − N(d2)) moves the strike and the rest, Xn, the
 * forward. Both also move by e = [Σ δ_i δ_j exp(min(a_i, a_j)) φ(d1 − (a_i + a_j)/v) − φ(d1) (Xn +
 * Xf/K)²] / (2v (N(d1) − N(d2))).
 */
public final class SahelGocsei implements Formula {
  /** Further out the ratios above are 0/0, and the option is worth its intrinsic value. */
  private static final double WING = 20;

  private final CashDividends dividends;

  public SahelGocsei(CashDividends dividends) {
    this.dividends = dividends;
  }

  @Override
  public double expectation(double sign, double strike, ExpansionKernels kernels) {
    double v = Math.sqrt(dividends.totalVariance);
    double d1 = Math.max(-WING, Math.min(WING, Black.d1(1, strike, v)));
    double mass = between(d1 - v, d1);
    double far = 0;
    double pairs = 0;
    double[] exponents = new double[Kernels.padded(dividends.count)];
    for (int j = 0; j < dividends.count; j++) {
      far += dividends.drop[j] * between(d1 - dividends.variance[j] / v, d1) / mass;
      for (int i = 0; i <= j; i++) {
        double x = d1 - (dividends.variance[i] + dividends.variance[j]) / v;
        exponents[i] = dividends.variance[i] - 0.5 * x * x;
      }
      kernels.exp(exponents, exponents, j + 1);
      for (int i = 0; i <= j; i++) {
        pairs += (i == j ? 1 : 2) * dividends.drop[i] * dividends.drop[j] * exponents[i];
      }
    }
    double near = dividends.total - far;
    double moved = near + far * Math.exp(v * (d1 - 0.5 * v));
    double e = (Normal.PEAK * pairs - Normal.density(d1) * moved * moved) / (2 * v * mass);
    if (!(1 - near + e > 0 && strike + far + e > 0)) {
      throw new ConvergenceException("the adjusted forward or strike is not positive");
    }
    return Black.price(sign, 1 - near + e, strike + far + e, v);
  }

  /** Returns N(high) − N(low), from the tail in which the difference keeps its digits. */
  private static double between(double low, double high) {
    return low > 0 ? Normal.cdf(-low) - Normal.cdf(-high) : Normal.cdf(high) - Normal.cdf(low);
  }
}

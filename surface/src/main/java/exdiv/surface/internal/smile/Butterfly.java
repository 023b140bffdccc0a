package exdiv.surface.internal.smile;

/**
 * Durrleman's condition that a smile has no butterfly arbitrage. With s² the total variance at the
 * money, z the log-moneyness over s and w the total variance over s², the density has the sign of
 *
 * <pre>g = (1 − z w′/2w)² − (w′²/4)(1/w + s²/4) + w″/2</pre>
 */
final class Butterfly {
  private Butterfly() {}

  static double g(Basis.Site site, double[] coefficients, double atTheMoney) {
    double w = site.of(0, coefficients);
    double slope = site.of(1, coefficients);
    double skew = 1 - site.z() * slope / (2 * w);
    return w > 0
        ? skew * skew
            - 0.25 * slope * slope * (1 / w + 0.25 * atTheMoney)
            + 0.5 * site.of(2, coefficients)
        : Double.NEGATIVE_INFINITY;
  }

  /** Returns g ≥ {@code least}, linearised around a smile whose w is at least {@code lowest}. */
  static BandedProblem.Bound linearised(
      Basis.Site site, double[] coefficients, double atTheMoney, double lowest, double least) {
    double w = Math.max(lowest, site.of(0, coefficients));
    double slope = site.of(1, coefficients);
    double skew = 1 - site.z() * slope / (2 * w);
    double perValue = (skew * site.z() * slope + 0.25 * slope * slope) / (w * w);
    double perSlope = -skew * site.z() / w - 0.5 * slope * (1 / w + 0.25 * atTheMoney);
    double[][] basis = site.derivatives();
    double[] row = new double[4];
    for (int i = 0; i < row.length; i++) {
      row[i] = perValue * basis[0][i] + perSlope * basis[1][i] + 0.5 * basis[2][i];
    }
    double constant =
        skew * skew
            - 0.25 * slope * slope * (1 / w + 0.25 * atTheMoney)
            - perValue * w
            - perSlope * slope;
    return new BandedProblem.Bound(site.first(), row, least - constant, 0.1 * least, SmileFit.HARD);
  }
}

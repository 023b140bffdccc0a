package exdiv.surface.internal.smile;

/**
 * A quote in total variance.
 *
 * @param logMoneyness where it lies
 * @param bid 0 if it is only an upper bound
 * @param ask infinite if it is only a lower bound
 */
public record VarianceQuote(double logMoneyness, double bid, double ask) {
  /** Returns whether it has both sides. */
  public boolean isTwoSided() {
    return bid > 0 && ask < Double.POSITIVE_INFINITY;
  }

  /** Returns the middle of a two-sided one. */
  public double mid() {
    return 0.5 * (bid + ask);
  }
}

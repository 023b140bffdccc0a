package exdiv.european.internal.expansion;

import exdiv.core.internal.Black;
import exdiv.core.internal.Terms;
import exdiv.core.internal.Timeline;
import java.util.Arrays;

/**
 * An envelope for what the expansions around the Lehman model leave out, known before they are run.
 *
 * <p>Given the stock at a horizon with deviation v, the dividends leave it uncertain by about ρ v,
 * where ρ = Σ δ_i √(θ_i (1 − θ_i)) / (1 − Σδ) and θ_i is the share of the variance before dividend
 * i. Order n then errs by less than C_n(v) v ρ^(n+1) at every strike. Unlike the last term of the
 * expansion, this never passes through zero. The factors C_n lie above the errors of 50,000 random
 * options measured against the convolution. The floor at zero adds the value of a put struck at
 * zero.
 */
public final class Truncation {
  /** The factors were measured up to this variance and this much of the stock paid out. */
  private static final double MAX_VARIANCE = 2.5;

  private static final double MAX_PAID = 0.6;

  /**
   * Horizons before expiry reach an American put's price through the interest on the strike alone.
   */
  private static final double EARLY_PUT_WEIGHT = 0.2;

  /** Beyond this many dates, an American option is cheaper without an expansion. */
  private static final int MAX_AMERICAN_DATES = 24;

  private final double[] bounds = new double[3];

  /** Bounds the errors for an option, in units of spot. */
  public Truncation(Timeline timeline, Terms terms) {
    int last = timeline.periods();
    double paid = timeline.totalDrop();
    if (paid == 0) {
      return;
    }
    double variance = timeline.totalVariance();
    if (!(variance <= MAX_VARIANCE && paid <= MAX_PAID)
        || (terms.american() && last > MAX_AMERICAN_DATES)) {
      Arrays.fill(bounds, Double.POSITIVE_INFINITY);
      return;
    }
    double scale = 0;
    for (int date = terms.american() ? 1 : last; date <= last; date++) {
      scale = Math.max(scale, timeline.discount(date) * timeline.growthBefore(date));
      include(timeline, date, date == last || terms.call() ? 1 : EARLY_PUT_WEIGHT);
    }
    double far = 0;
    for (int date = 1; date <= last; date++) {
      far += timeline.drop(date) * timeline.variance(date) / variance;
    }
    double v = Math.sqrt(variance);
    double ruin = Black.price(-1, 1 - paid + far, far, v) * (terms.call() ? 0.3 : 1.1);
    bounds[0] = scale * (bounds[0] * (0.27 + 0.2 * v) + ruin);
    bounds[1] = scale * (bounds[1] * (0.035 + 0.2 * v) * Math.exp(1.2 * variance) + ruin);
    bounds[2] = scale * (bounds[2] * (0.06 + 0.25 * v) * Math.exp(1.5 * variance) + ruin);
  }

  /** Returns the bound for an order from 1 to 3. */
  public double bound(int order) {
    return bounds[order - 1];
  }

  private void include(Timeline timeline, int horizon, double weight) {
    double variance = timeline.variance(horizon);
    double paid = 0;
    double spread = 0;
    double mismatch = 0;
    for (int date = 1; date <= horizon; date++) {
      double share = timeline.variance(date) / variance;
      paid += timeline.drop(date);
      spread += timeline.drop(date) * Math.sqrt(share * (1 - share));
      // The proxy splits dividends by time, which is off when the volatility is a curve.
      mismatch += timeline.drop(date) * (share - timeline.time(date) / timeline.time(horizon));
    }
    double rho = (spread + Math.abs(mismatch)) / (1 - paid);
    double term = weight * Math.sqrt(variance) * rho;
    for (int i = 0; i < bounds.length; i++) {
      term *= rho;
      bounds[i] = Math.max(bounds[i], term);
    }
  }
}

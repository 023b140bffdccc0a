package exdiv.american.internal.plan;

import exdiv.core.internal.Normal;
import exdiv.core.internal.Timeline;
import exdiv.core.internal.kernel.Kernels;
import exdiv.core.internal.kernel.Points;

/**
 * The reach of the stock from today's spot, by two shifted lognormal laws that each overstate one
 * tail. Above, all dividends are a shift. Below, the lognormal part is scaled to the root mean
 * square of what the dividends have left of the stock, which gives it the stock's variance.
 */
public final class SpotReach implements Reach {
  /** The chance left outside the reach, as a share of the tolerance; little value rides on it. */
  private static final double TAIL_SHARE = 0.2;

  private static final double TINY = 1e-12;

  private final Timeline timeline;
  private final double extent;
  private final double[] paid;

  /** Up to each date, the integral of (1 − paid)² over the variance. */
  private final double[] squares;

  public SpotReach(Timeline timeline, double tolerance) {
    this.timeline = timeline;
    // The asymptotic inverse of the normal tail.
    double t = Math.sqrt(-2 * Math.log(TAIL_SHARE * tolerance));
    extent = t - Math.log(t / Normal.PEAK) / t;
    paid = new double[timeline.periods()];
    squares = new double[timeline.periods()];
    for (int p = 1; p < paid.length; p++) {
      paid[p] = paid[p - 1] + timeline.drop(p);
      squares[p] = squares(p - 1, timeline.variance(p));
    }
  }

  @Override
  public double low(int period) {
    double variance = timeline.variance(period + 1);
    double scale = scale(period, variance);
    return 1 - paid[period] + scale * Math.expm1(-extent * Math.sqrt(variance) - 0.5 * variance);
  }

  // A call's value grows with the stock, so this is the quantile with the stock as numeraire.
  @Override
  public double high(int period) {
    double variance = timeline.variance(period + 1);
    return Math.max(Math.exp(extent * Math.sqrt(variance) + 0.5 * variance) - paid[period], TINY);
  }

  @Override
  public double distance(int period, double variance, double stock) {
    return standardise(
        Math.log(ratio(period, variance, stock)), stock + paid[period] > 1, variance);
  }

  @Override
  public void distances(
      int period, double endVariance, Points points, double[] out, Kernels kernels) {
    for (int i = 0; i < points.count; i++) {
      out[i] = ratio(period, endVariance - points.remaining[i], points.stock[i]);
    }
    kernels.log(out, points.count);
    for (int i = 0; i < points.count; i++) {
      out[i] =
          standardise(
              out[i], points.stock[i] + paid[period] > 1, endVariance - points.remaining[i]);
    }
  }

  @Override
  public double deviation(double variance) {
    return Math.sqrt(variance);
  }

  @Override
  public double extent() {
    return extent;
  }

  private double ratio(int period, double variance, double stock) {
    if (stock + paid[period] > 1 || period == 0) {
      return stock + paid[period];
    }
    return Math.max(TINY, 1 + (stock + paid[period] - 1) / scale(period, variance));
  }

  private double scale(int period, double variance) {
    return Math.sqrt(squares(period, variance) / variance);
  }

  private double squares(int period, double variance) {
    double left = Math.max(0, 1 - paid[period]);
    return squares[period] + left * left * (variance - timeline.variance(period));
  }

  private static double standardise(double logRatio, boolean above, double variance) {
    double z = (logRatio + 0.5 * variance) / Math.sqrt(Math.max(variance, TINY * TINY));
    return above || z < 0 ? z : 0;
  }
}

package exdiv.american.internal.kernel;

import exdiv.core.internal.kernel.Claims;
import exdiv.core.internal.kernel.Points;

/** The laws in ln X, at one time, of paths that start from some weighted sources. */
public final class Gaussians {
  /** How many there are. */
  public int count;

  /** The mean of each. */
  public double[] mean = new double[0];

  /** Its deviation. */
  public double[] deviation = mean;

  /** The inverse of that. */
  public double[] inverse = mean;

  /** Its weight over its deviation. */
  double[] height = mean;

  /**
   * Lets the sources diffuse up to a variance. Time is told by the variance from today, and a
   * source's cash is its weight.
   */
  public void place(Claims sources, double variance) {
    if (mean.length < sources.count) {
      mean = new double[2 * sources.count];
      deviation = new double[mean.length];
      inverse = new double[mean.length];
      height = new double[mean.length];
    }
    count = sources.count;
    for (int from = 0, to; from < sources.count; from = to) {
      to = ScalarDensity.endOfTime(sources, from);
      double since = Math.max(Points.NO_VARIANCE, variance - sources.remaining[from]);
      double root = Math.sqrt(since);
      double perRoot = 1 / root;
      for (int i = from; i < to; i++) {
        mean[i] = sources.level[i] - 0.5 * since;
        deviation[i] = root;
        inverse[i] = perRoot;
        height[i] = sources.cash[i] * perRoot;
      }
    }
  }

  /** Returns the weight of one. */
  public double weight(int term) {
    return height[term] * deviation[term];
  }
}

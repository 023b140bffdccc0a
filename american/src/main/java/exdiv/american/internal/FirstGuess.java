package exdiv.american.internal;

import static exdiv.core.internal.kernel.Kernels.LANES;

import exdiv.core.internal.kernel.Kernels;

/**
 * Places each node of a panel by a local equation, near enough for Newton's method.
 *
 * <p>Every price inside the exercise region solves the boundary equation, so a poor start can
 * settle on a saw-tooth. Let w be the time value without the panel's own premium e. At the boundary
 * e = −w, e' = −w', and the pricing equation gives e'' = G − w'' with G = 2H/σ². If e decays with e
 * e'' = γ e'², then −w (G − w'') = γ w'², which has one root. Each step solves that for a w fitted
 * as a constant plus an exponential.
 */
final class FirstGuess {
  /** γ is 1 for an exponential premium, and π/4 for one that has just begun to diffuse. */
  private static final double SHAPE = 0.85;

  /** Going back in time a boundary may race outwards, but inwards only by a few deviations. */
  private static final double MAX_RETREAT = 7;

  private static final int MAX_STEPS = 24;

  /** A step below this multiple of the scale on which w bends is the last. */
  private static final double SETTLED = 1;

  private final Kernels kernels;

  // Measured away from the exercise region: u = −sign · level.
  private final double[] inside = new double[LANES];
  private final double[] outside = new double[LANES];
  private final double[] growth = new double[LANES];
  private final double[] bend = new double[LANES];
  private final double[] damping = new double[LANES];

  FirstGuess(Kernels kernels) {
    this.kernels = kernels;
  }

  /**
   * Writes the guess into {@code levels}.
   *
   * @param from the boundary's level at the panel's start
   */
  void guess(Period period, Holding holding, Stations stations, double from, double[] levels) {
    double away = -period.sign;
    double start = stations.tau[0];
    for (int i = 0; i < LANES; i++) {
      double drifted = away * (from + (period.rate - period.yieldRate) * (stations.tau[i] - start));
      outside[i] = away * period.limit(stations.tau[i]);
      inside[i] =
          Math.min(drifted, away * from) - (MAX_RETREAT + stations.scale[i]) * stations.scale[i];
      levels[i] = away * Math.min(drifted, outside[i] - stations.scale[i]);
    }
    boolean settled = false;
    for (int step = 0; step < MAX_STEPS && !settled; step++) {
      stations.evaluate(holding, levels);
      for (int i = 0; i < LANES; i++) {
        fit(period, stations, i);
      }
      kernels.log(growth, LANES);
      settled = true;
      for (int i = 0; i < LANES; i++) {
        double u = away * levels[i];
        double change = growth[i] * damping[i];
        if (change > 0) {
          inside[i] = u;
        } else {
          outside[i] = u;
        }
        boolean small =
            change * change * Math.max(bend[i] * bend[i] * stations.points.remaining[i], 1)
                <= SETTLED * SETTLED * stations.points.remaining[i];
        double next = u + change;
        if (!(next >= inside[i] && next <= outside[i])) {
          next = 0.5 * (inside[i] + outside[i]);
          small = outside[i] - inside[i] < 0.1 * stations.scale[i];
        }
        levels[i] = away * next;
        settled &= small;
      }
    }
  }

  /**
   * Leaves the step as damping · ln(growth), where growth is the factor by which w' must change.
   */
  private void fit(Period period, Stations stations, int i) {
    double w = stations.points.value[i];
    double slope = -period.sign * stations.points.slope[i];
    double g = 2 * stations.carry(period, i) / period.varianceRate;
    double raw = stations.points.curvature[i] / slope;
    double kappa = Math.abs(raw) < 1e-3 ? 1e-3 : raw;
    double n = slope - kappa * w;
    double b = g + n * kappa;
    double root = Math.sqrt(b * b - 4 * (1 - SHAPE) * kappa * n * g);
    double target = 2 * n * g / (b + root);
    if (slope > 0 && g > 0 && target > 0) {
      // G falls to zero at the limit, which steepens the equation.
      double gSlope = 2 * Math.abs(stations.yieldCarry(period, i)) / period.varianceRate;
      double steepening = gSlope * (n - target) / (kappa * target * root);
      bend[i] = Math.max(Math.abs(kappa), gSlope / g);
      growth[i] = target / slope;
      damping[i] = 1 / (kappa * (1 + Math.abs(steepening)));
    } else {
      // The fit says only on which side the root lies; an infinite step makes the caller bisect.
      growth[i] = 2;
      damping[i] = w < 0 && g > 0 ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
    }
  }
}

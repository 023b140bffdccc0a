package exdiv.american.internal.sensitivity;

import exdiv.american.internal.plan.Period;
import exdiv.core.internal.Timeline;
import exdiv.core.internal.kernel.Points;

/**
 * The Greeks so far, and what they accrue at: E[V], E[X V'] and E[X² V'' / 2] over the survivors.
 */
final class Accruals {
  double rho;
  double yieldRho;
  double vega;

  double value;
  double exposure;
  double convexity;

  final Doubts doubts = new Doubts();

  private final Timeline timeline;

  Accruals(Timeline timeline) {
    this.timeline = timeline;
  }

  /** Forgets the three expectations, for survivors that are about to be replaced. */
  void clearMeans() {
    value = 0;
    exposure = 0;
    convexity = 0;
  }

  /** Adds a survivor whose point holds the value and its two derivatives in ln X. */
  void add(Points points, int point, double weight) {
    value += weight * points.value[point];
    exposure += weight * points.slope[point];
    convexity += weight * 0.5 * (points.curvature[point] - points.slope[point]);
  }

  /** Lets the expectations accrue for a whole period. */
  void accrue(Period period) {
    accrueInterest(period, period.length * (exposure - value), -period.length * exposure);
    accrueVariance(period, period.length * convexity);
  }

  /** Takes paths out at τ, with what they contribute to the three expectations. */
  void remove(Period period, double tau, double ofValue, double ofExposure, double ofConvexity) {
    accrueInterest(period, tau * (ofValue - ofExposure), tau * ofExposure);
    accrueVariance(period, -tau * ofConvexity);
    value -= ofValue;
    exposure -= ofExposure;
    convexity -= ofConvexity;
  }

  /** Adds derivatives in a period's rate and in its yield. */
  void accrueInterest(Period period, double perRate, double perYield) {
    rho += perRate * timeline.interestPace(period.index);
    yieldRho += perYield * timeline.interestPace(period.index);
  }

  /** Adds a derivative in a period's variance rate. */
  void accrueVariance(Period period, double perVarianceRate) {
    vega += perVarianceRate * timeline.varianceRatePerVolatility(period.index);
  }
}

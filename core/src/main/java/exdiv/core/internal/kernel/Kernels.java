package exdiv.core.internal.kernel;

import org.jspecify.annotations.Nullable;

/**
 * The loops in which a price spends its time.
 *
 * <p>There are two implementations, which agree to rounding: one on {@code jdk.incubator.vector}
 * and a scalar twin. An instance owns scratch memory and belongs to one thread. Every array given
 * to it must have room for its count rounded up by {@link #padded}.
 */
public interface Kernels {
  /** The widest vector that the data is laid out for. */
  int LANES = 8;

  /** Returns {@code count} rounded up to whole vectors. */
  static int padded(int count) {
    return (count + LANES - 1) & -LANES;
  }

  /** Replaces each value by its exponential. */
  void exp(double[] values, int count);

  /** Replaces each value, which must be positive, by its logarithm. */
  void log(double[] values, int count);

  /** Writes the standard normal distribution function and density at each value. */
  void normal(double[] values, double[] cdf, double[] density, int count);

  /** Replaces each angle by its sine, and writes its cosine. */
  void sinCos(double[] angles, double[] cosines, int count);

  /** Adds the claims' lognormal expectation, and its two derivatives, at each point. */
  void addClaims(Claims claims, Points points);

  /**
   * Adds the lognormal expectation of a function, and its two derivatives, at each point.
   *
   * @param remaining the variance left in the period when the function is paid
   */
  void addExpectation(PiecewisePolynomial function, double remaining, Points points);

  /** Fills in a grid's deviations and amounts for its current clock and rates. */
  void prepare(FlowGrid grid);

  /**
   * Adds the value of a grid's flows, and its two derivatives, at eight points.
   *
   * @param boundary the log of the boundary at the eight nodes
   * @param jacobian unless null, element 8 j + i receives the derivative of point i's value in the
   *     boundary's node j
   */
  void addFlows(FlowGrid grid, double[] boundary, Points points, double @Nullable [] jacobian);

  /** Adds the claims' expectation under an expansion to the value, alone, at each point. */
  void addExpansion(Horizon horizon, Claims claims, Points points);

  /** Runs the linear-time recurrence of an expansion's second or third order. */
  void sum(HermiteSums sums, double[] amplitudes, int order);
}

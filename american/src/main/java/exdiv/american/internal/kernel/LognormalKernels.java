package exdiv.american.internal.kernel;

import exdiv.core.KernelPath;
import exdiv.core.internal.kernel.Claims;
import exdiv.core.internal.kernel.Kernels;
import exdiv.core.internal.kernel.Points;

/**
 * Expectations under the lognormal law that holds between ex-dates. An instance owns scratch memory
 * and belongs to one thread.
 */
public interface LognormalKernels extends Kernels {
  /** Returns new kernels on a path. */
  static LognormalKernels on(KernelPath path) {
    return path == KernelPath.VECTOR
        ? VectorLognormalKernels.forThread()
        : new ScalarLognormalKernels();
  }

  /** Adds the claims' lognormal expectation, and its two derivatives, at each point. */
  void addClaims(Claims claims, Points points);

  /** Adds the lognormal expectation of a table, and its two derivatives, at each point. */
  void addExpectation(PaidTable table, Points points);

  /**
   * Sets each point's value to the weight below its level of paths that start from some sources,
   * its slope to their density in ln X, and its curvature to the density's derivative. Time is told
   * here by the variance from today, and a source's cash is its weight.
   */
  void setDistribution(Claims sources, Points points);

  /**
   * Adds the Gaussians from index {@code first} to before {@code end} at each of a panel's nodes.
   */
  void addOnPanel(Gaussians terms, int first, int end, double from, double to, double[] sums);

  /** Fills in a grid's deviations and amounts for its current clock and rates. */
  void prepare(FlowGrid grid);

  /** Fills in a grid's levels from the log of the boundary at the eight nodes. */
  void interpolate(FlowGrid grid, double[] boundary);

  /**
   * Adds the value of a grid's flows, and its two derivatives, at eight points.
   *
   * @param boundary the log of the boundary at the eight nodes
   */
  void addFlows(FlowGrid grid, double[] boundary, Points points);

  /**
   * Differentiates the flows that were added last: element 8 j + i receives the derivative of point
   * i's value in the boundary's node j.
   */
  void differentiateFlows(FlowGrid grid, double[] jacobian);
}

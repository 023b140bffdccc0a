package exdiv.core.internal.kernel;

import org.jspecify.annotations.Nullable;

/**
 * The kernels on {@code jdk.incubator.vector}. Their scalar twins state the formulas.
 *
 * <p>Each kernel is a few short passes over scratch arrays, and no method takes or returns a
 * vector: the JIT puts a vector on the heap whenever it passes through a call that was not inlined.
 * Lanes are added in a fixed order, so results do not depend on what has been compiled.
 */
final class VectorKernels implements Kernels {
  private final VectorLognormal lognormal = new VectorLognormal();
  private final VectorConvolution convolution = new VectorConvolution();
  private final VectorExpansion expansion = new VectorExpansion();

  private VectorKernels() {}

  // Typed as the interface, so that verifying a caller does not load the vector classes.
  static Kernels create() {
    return new VectorKernels();
  }

  /** Returns whether the processor has fused multiply-add, without which the API is emulated. */
  static boolean isFast() {
    return VectorMath.WIDTH >= 4 || "aarch64".equals(System.getProperty("os.arch"));
  }

  @Override
  public void exp(double[] values, int count) {
    VectorMath.exp(values, count);
  }

  @Override
  public void log(double[] values, int count) {
    VectorMath.log(values, values, count);
  }

  @Override
  public void normal(double[] values, double[] cdf, double[] density, int count) {
    VectorMath.normal(values, cdf, density, count);
  }

  @Override
  public void sinCos(double[] angles, double[] cosines, int count) {
    VectorMath.sinCos(angles, cosines, count);
  }

  @Override
  public void addClaims(Claims claims, Points points) {
    lognormal.addClaims(claims, points);
  }

  @Override
  public void addExpectation(PiecewisePolynomial function, double remaining, Points points) {
    convolution.add(function, remaining, points);
  }

  @Override
  public void prepare(FlowGrid grid) {
    lognormal.prepare(grid);
  }

  @Override
  public void addFlows(
      FlowGrid grid, double[] boundary, Points points, double @Nullable [] jacobian) {
    lognormal.addFlows(grid, boundary, points, jacobian);
  }

  @Override
  public void addExpansion(Horizon horizon, Claims claims, Points points) {
    expansion.add(horizon, claims, points);
  }

  @Override
  public void sum(HermiteSums sums, double[] amplitudes, int order) {
    VectorHermite.sum(sums, amplitudes, order);
  }
}

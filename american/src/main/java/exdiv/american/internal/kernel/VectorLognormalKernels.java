package exdiv.american.internal.kernel;

import exdiv.core.internal.kernel.Claims;
import exdiv.core.internal.kernel.Points;
import exdiv.core.internal.kernel.VectorKernels;
import exdiv.core.internal.kernel.VectorMath;

/** The twins of {@link ScalarLognormalKernels} on vector lanes. */
final class VectorLognormalKernels extends VectorKernels implements LognormalKernels {
  private final VectorLognormal lognormal = new VectorLognormal();
  private final VectorConvolution convolution = new VectorConvolution();
  private final VectorDensity density = new VectorDensity();

  private VectorLognormalKernels() {}

  // Typed as the interface, so that verifying a caller does not load the vector classes.
  static LognormalKernels forThread() {
    return new VectorLognormalKernels();
  }

  @Override
  public void addClaims(Claims claims, Points points) {
    lognormal.addClaims(claims, points);
  }

  @Override
  public void addExpectation(PaidTable table, Points points) {
    convolution.add(table, points);
  }

  @Override
  public void prepare(FlowGrid grid) {
    VectorLognormal.prepare(grid);
  }

  @Override
  public void addFlows(FlowGrid grid, double[] boundary, Points points) {
    lognormal.addFlows(grid, boundary, points);
  }

  @Override
  public void differentiateFlows(FlowGrid grid, double[] jacobian) {
    VectorLognormal.differentiate(grid, jacobian);
  }

  @Override
  public void interpolate(FlowGrid grid, double[] boundary) {
    for (int lane = 0; lane < LANES; lane += VectorMath.WIDTH) {
      VectorLognormal.interpolate(grid, boundary, lane);
    }
  }

  @Override
  public void setDistribution(Claims sources, Points points) {
    density.set(sources, points);
  }

  @Override
  public void addOnPanel(
      Gaussians terms, int first, int end, double from, double to, double[] sums) {
    VectorDensity.addOnPanel(terms, first, end, from, to, sums);
  }
}

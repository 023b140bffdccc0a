package exdiv.american.internal.kernel;

import exdiv.core.internal.kernel.Claims;
import exdiv.core.internal.kernel.Points;
import exdiv.core.internal.kernel.ScalarKernels;

/** The plain loops, which state the formulas. */
final class ScalarLognormalKernels extends ScalarKernels implements LognormalKernels {
  private final ScalarLognormal lognormal = new ScalarLognormal();
  private final ScalarConvolution convolution = new ScalarConvolution();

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
    ScalarLognormal.prepare(grid);
  }

  @Override
  public void addFlows(FlowGrid grid, double[] boundary, Points points) {
    ScalarLognormal.addFlows(grid, boundary, points);
  }

  @Override
  public void differentiateFlows(FlowGrid grid, double[] jacobian) {
    ScalarLognormal.differentiate(grid, jacobian);
  }

  @Override
  public void interpolate(FlowGrid grid, double[] boundary) {
    ScalarLognormal.interpolate(grid, boundary);
  }

  @Override
  public void setDistribution(Claims sources, Points points) {
    ScalarDensity.set(sources, points);
  }

  @Override
  public void addOnPanel(
      Gaussians terms, int first, int end, double from, double to, double[] sums) {
    ScalarDensity.addOnPanel(terms, first, end, from, to, sums);
  }
}

package exdiv.core.internal.kernel;

import exdiv.core.internal.Normal;
import org.jspecify.annotations.Nullable;

/** The kernels as plain loops, for JVMs without the vector module. */
final class ScalarKernels implements Kernels {
  private final ScalarExpansion expansion = new ScalarExpansion();

  @Override
  public void exp(double[] values, int count) {
    for (int i = 0; i < count; i++) {
      values[i] = Math.exp(values[i]);
    }
  }

  @Override
  public void log(double[] values, int count) {
    for (int i = 0; i < count; i++) {
      values[i] = Math.log(values[i]);
    }
  }

  @Override
  public void normal(double[] values, double[] cdf, double[] density, int count) {
    for (int i = 0; i < count; i++) {
      density[i] = Normal.density(values[i]);
      cdf[i] = Normal.cdf(values[i], density[i]);
    }
  }

  @Override
  public void sinCos(double[] angles, double[] cosines, int count) {
    for (int i = 0; i < count; i++) {
      cosines[i] = Math.cos(angles[i]);
      angles[i] = Math.sin(angles[i]);
    }
  }

  @Override
  public void addClaims(Claims claims, Points points) {
    ScalarLognormal.addClaims(claims, points);
  }

  @Override
  public void addExpectation(PiecewisePolynomial function, double remaining, Points points) {
    ScalarConvolution.add(function, remaining, points);
  }

  @Override
  public void prepare(FlowGrid grid) {
    ScalarLognormal.prepare(grid);
  }

  @Override
  public void addFlows(
      FlowGrid grid, double[] boundary, Points points, double @Nullable [] jacobian) {
    ScalarLognormal.addFlows(grid, boundary, points, jacobian);
  }

  @Override
  public void addExpansion(Horizon horizon, Claims claims, Points points) {
    expansion.add(horizon, claims, points);
  }

  @Override
  public void sum(HermiteSums sums, double[] amplitudes, int order) {
    ScalarExpansion.sum(sums, amplitudes, order);
  }
}

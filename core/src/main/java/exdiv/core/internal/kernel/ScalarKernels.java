package exdiv.core.internal.kernel;

import exdiv.core.internal.Normal;

/** The kernels as plain loops, for JVMs without the vector module. */
public class ScalarKernels implements Kernels {
  /** Creates the kernels. */
  protected ScalarKernels() {}

  @Override
  public void exp(double[] values, double[] out, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = Math.exp(values[i]);
    }
  }

  @Override
  public void log(double[] values, double[] out, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = Math.log(values[i]);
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
}

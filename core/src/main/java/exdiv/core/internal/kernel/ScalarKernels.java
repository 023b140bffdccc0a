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
  public void multiply(double[] matrix, double[] values, int at, double[] out) {
    double x0 = values[at];
    double x1 = values[at + 1];
    double x2 = values[at + 2];
    double x3 = values[at + 3];
    double x4 = values[at + 4];
    double x5 = values[at + 5];
    double x6 = values[at + 6];
    double x7 = values[at + 7];
    for (int row = 0; row < LANES; row++) {
      out[at + row] =
          (matrix[row] * x0
                  + matrix[LANES + row] * x1
                  + (matrix[2 * LANES + row] * x2 + matrix[3 * LANES + row] * x3))
              + (matrix[4 * LANES + row] * x4
                  + matrix[5 * LANES + row] * x5
                  + (matrix[6 * LANES + row] * x6 + matrix[7 * LANES + row] * x7));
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

package exdiv.core.internal.kernel;

/**
 * The kernels on {@code jdk.incubator.vector}. Their scalar twins state the formulas.
 *
 * <p>Each kernel is a few short passes over scratch arrays, and no method takes or returns a
 * vector: the JIT puts a vector on the heap whenever it passes through a call that was not inlined.
 * Lanes are added in a fixed order, so results do not depend on what has been compiled.
 */
public class VectorKernels implements Kernels {
  /** Creates the kernels. */
  protected VectorKernels() {}

  // Typed as the interface, so that verifying a caller does not load the vector classes.
  static Kernels create() {
    return new VectorKernels();
  }

  @Override
  public void exp(double[] values, double[] out, int count) {
    VectorMath.exp(values, out, count);
  }

  @Override
  public void log(double[] values, double[] out, int count) {
    VectorMath.log(values, out, count);
  }

  @Override
  public void normal(double[] values, double[] cdf, double[] density, int count) {
    VectorMath.normal(values, cdf, density, count);
  }

  @Override
  public void multiply(double[] matrix, double[] values, int at, double[] out) {
    VectorMath.multiply(matrix, values, at, out);
  }

  @Override
  public void sinCos(double[] angles, double[] cosines, int count) {
    VectorMath.sinCos(angles, cosines, count);
  }
}

package exdiv.core.internal.kernel;

import exdiv.core.KernelPath;

/**
 * Elementary functions over arrays, on which each engine builds its own inner loops.
 *
 * <p>There are two implementations, which agree to rounding: one on {@code jdk.incubator.vector}
 * and a scalar twin. Every array given to it must have room for its count rounded up by {@link
 * #padded}.
 */
public interface Kernels {
  /** The widest vector that the data is laid out for. */
  int LANES = 8;

  /** Returns {@code count} rounded up to whole vectors. */
  static int padded(int count) {
    return (count + LANES - 1) & -LANES;
  }

  /** Returns the kernels of a path. */
  static Kernels on(KernelPath path) {
    return path == KernelPath.VECTOR ? VectorKernels.create() : new ScalarKernels();
  }

  /** Writes each value's exponential; the two arrays may be one. */
  void exp(double[] values, double[] out, int count);

  /** Writes the logarithm of each value, which must be positive; the two arrays may be one. */
  void log(double[] values, double[] out, int count);

  /** Writes the standard normal distribution function and density at each value. */
  void normal(double[] values, double[] cdf, double[] density, int count);

  /**
   * Multiplies eight values, from one index on, by a matrix of eight by eight that is stored by
   * columns. The product goes to the same place in {@code out}, which must be another array.
   */
  void multiply(double[] matrix, double[] values, int at, double[] out);

  /** Replaces each angle by its sine, and writes its cosine. */
  void sinCos(double[] angles, double[] cosines, int count);
}

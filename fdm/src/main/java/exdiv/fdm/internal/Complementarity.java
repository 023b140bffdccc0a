package exdiv.fdm.internal;

/**
 * Solves min((I − k L) x − rhs, x − obstacle) = 0 on one grid, where (L x)_i = below_i (x_{i−1} −
 * x_i) + above_i (x_{i+1} − x_i).
 */
interface Complementarity {
  /** Sets k for the solves that follow. */
  void setStep(double k);

  /**
   * Solves in place, from the guess in {@code x}.
   *
   * @return the work done, in sweeps of the grid
   */
  int solve(double[] rhs, double[] obstacle, double[] x);
}

package exdiv.american.internal;

import static exdiv.core.internal.kernel.Kernels.LANES;

/** Solves Newton's 8 × 8 system, whose diagonal is strong enough to need no pivoting. */
public final class SmallSystem {
  private SmallSystem() {}

  /**
   * Replaces {@code rhs} by the solution, and overwrites the matrix, which is stored by columns.
   */
  public static void solve(double[] matrix, double[] rhs) {
    for (int k = 0; k < LANES; k++) {
      int pivot = k * LANES;
      double inverse = 1 / matrix[pivot + k];
      matrix[pivot + k] = inverse;
      for (int column = pivot + LANES; column < LANES * LANES; column += LANES) {
        double factor = matrix[column + k] * inverse;
        for (int i = k + 1; i < LANES; i++) {
          matrix[column + i] -= factor * matrix[pivot + i];
        }
      }
      double factor = rhs[k] * inverse;
      for (int i = k + 1; i < LANES; i++) {
        rhs[i] -= factor * matrix[pivot + i];
      }
    }
    for (int k = LANES - 1; k >= 0; k--) {
      rhs[k] *= matrix[k * LANES + k];
      for (int i = 0; i < k; i++) {
        rhs[i] -= rhs[k] * matrix[k * LANES + i];
      }
    }
  }
}

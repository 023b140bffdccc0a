package exdiv.american.internal.boundary;

import static exdiv.american.internal.kernel.FlowGrid.ORDER;

/** Solves Newton's 8 × 8 system, whose diagonal is strong enough to need no pivoting. */
public final class SmallSystem {
  private SmallSystem() {}

  /**
   * Replaces {@code rhs} by the solution, and overwrites the matrix, which is stored by columns.
   */
  public static void solve(double[] matrix, double[] rhs) {
    for (int k = 0; k < ORDER; k++) {
      int pivot = k * ORDER;
      double inverse = 1 / matrix[pivot + k];
      matrix[pivot + k] = inverse;
      for (int column = pivot + ORDER; column < ORDER * ORDER; column += ORDER) {
        double factor = matrix[column + k] * inverse;
        for (int i = k + 1; i < ORDER; i++) {
          matrix[column + i] -= factor * matrix[pivot + i];
        }
      }
      double factor = rhs[k] * inverse;
      for (int i = k + 1; i < ORDER; i++) {
        rhs[i] -= factor * matrix[pivot + i];
      }
    }
    for (int k = ORDER - 1; k >= 0; k--) {
      rhs[k] *= matrix[k * ORDER + k];
      for (int i = 0; i < k; i++) {
        rhs[i] -= rhs[k] * matrix[k * ORDER + i];
      }
    }
  }
}

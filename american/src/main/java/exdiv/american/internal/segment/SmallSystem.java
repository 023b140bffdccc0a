package exdiv.american.internal.segment;

import static exdiv.american.internal.kernel.FlowGrid.ORDER;

/** Solves Newton's 8 × 8 system, whose diagonal is strong enough to need no pivoting. */
public final class SmallSystem {
  private SmallSystem() {}

  /**
   * Replaces {@code rhs} by the solution, and overwrites the matrix, which is stored by columns.
   */
  public static void solve(double[] matrix, double[] rhs) {
    // Gauss–Jordan on whole columns does more arithmetic than a triangle, but has no short loops.
    for (int k = 0; k < ORDER; k++) {
      double inverse = 1 / matrix[k * ORDER + k];
      for (int column = (k + 1) * ORDER; column < ORDER * ORDER; column += ORDER) {
        eliminate(matrix, k, inverse, matrix, column);
      }
      eliminate(matrix, k, inverse, rhs, 0);
    }
  }

  private static void eliminate(
      double[] matrix, int k, double inverse, double[] target, int column) {
    double factor = target[column + k] * inverse;
    int pivot = k * ORDER;
    for (int i = 0; i < ORDER; i++) {
      target[column + i] -= factor * matrix[pivot + i];
    }
    target[column + k] = factor;
  }
}

package exdiv.surface.internal.smile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Least squares with linear inequalities, in which each equation and each inequality touches four
 * neighbouring unknowns.
 *
 * <p>After a Cholesky factorisation the dual problem is one of non-negative least squares, which
 * the active-set method of Lawson and Hanson solves (Solving Least Squares Problems, 1974, chapter
 * 23). A small ridge in the dual lets an inequality give a little, so that contradictory ones still
 * have a solution.
 */
final class BandedProblem {
  private static final int WIDTH = 4;
  private static final int MAX_ROUNDS = 300;

  /**
   * The row times the unknowns from {@code first} on must be at least {@code least}.
   *
   * @param slack a shortfall that counts as none
   * @param give the share of a shortfall that may be left
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Bound(int first, double[] row, double least, double slack, double give) {
    double shortfall(double[] x) {
      return least
          - (row[0] * x[first]
              + row[1] * x[first + 1]
              + row[2] * x[first + 2]
              + row[3] * x[first + 3]);
    }
  }

  /**
   * A bound that holds with equality, in the coordinates in which the squares are a plain distance.
   */
  private static final class Active {
    final int index;
    final double[] direction;
    final double shortfall;
    final double give;
    double multiplier;

    Active(int index, double[] direction, double shortfall, double give) {
      this.index = index;
      this.direction = direction;
      this.shortfall = shortfall;
      this.give = give;
    }
  }

  private final int size;

  /** The normal matrix, and then its factor: entry [i][k] is in row i and column i − k. */
  private final double[][] band;

  private final double[] right;

  BandedProblem(int size) {
    this.size = size;
    band = new double[size][WIDTH];
    right = new double[size];
  }

  /** Adds weight × (row · x − target)² to the squares. */
  void add(int first, double[] row, double target, double weight) {
    for (int i = 0; i < WIDTH; i++) {
      double part = weight * row[i];
      right[first + i] += part * target;
      for (int j = 0; j <= i; j++) {
        band[first + i][i - j] += part * row[j];
      }
    }
  }

  /** Returns the solution. It uses the problem up. */
  double[] solve(List<Bound> bounds) {
    factorise();
    double[] centre = forwards(right);
    double[] free = backwards(centre.clone());
    double[] x = free;
    List<Active> active = new ArrayList<>();
    boolean[] taken = new boolean[bounds.size()];
    for (int round = 0; round < MAX_ROUNDS; round++) {
      int worst = -1;
      double most = 1;
      for (int i = 0; i < taken.length; i++) {
        double excess = taken[i] ? 0 : bounds.get(i).shortfall(x) / bounds.get(i).slack;
        if (excess > most) {
          most = excess;
          worst = i;
        }
      }
      if (worst < 0) {
        break;
      }
      active.add(activate(worst, bounds.get(worst), free));
      taken[worst] = true;
      settle(active, taken);
      double[] moved = centre.clone();
      for (Active bound : active) {
        for (int i = 0; i < size; i++) {
          moved[i] += bound.multiplier * bound.direction[i];
        }
      }
      x = backwards(moved);
    }
    return x;
  }

  private Active activate(int index, Bound bound, double[] free) {
    double[] direction = new double[size];
    System.arraycopy(bound.row, 0, direction, bound.first, WIDTH);
    forwards(direction);
    double length = Math.sqrt(dot(direction, direction));
    Arrays.setAll(direction, i -> direction[i] / length);
    return new Active(index, direction, bound.shortfall(free) / length, bound.give);
  }

  /** Solves for the multipliers, and releases bounds until none is negative. */
  private static void settle(List<Active> active, boolean[] taken) {
    Active newest = active.get(active.size() - 1);
    while (!active.isEmpty()) {
      int count = active.size();
      DMatrixRMaj gram = new DMatrixRMaj(count, count);
      DMatrixRMaj wanted = new DMatrixRMaj(count, 1);
      for (int i = 0; i < count; i++) {
        wanted.set(i, active.get(i).shortfall);
        for (int j = 0; j <= i; j++) {
          double product =
              dot(active.get(i).direction, active.get(j).direction)
                  + (i == j ? active.get(i).give : 0);
          gram.set(i, j, product);
          gram.set(j, i, product);
        }
      }
      DMatrixRMaj solved = new DMatrixRMaj(count, 1);
      CommonOps_DDRM.solve(gram, wanted, solved);
      double share = 1;
      int released = -1;
      for (int i = 0; i < count; i++) {
        double now = active.get(i).multiplier;
        if (solved.get(i) <= 0 && now / (now - solved.get(i)) < share) {
          share = now / (now - solved.get(i));
          released = i;
        }
      }
      for (int i = 0; i < count; i++) {
        active.get(i).multiplier += share * (solved.get(i) - active.get(i).multiplier);
      }
      if (released < 0) {
        return;
      }
      // One that is released as soon as it is taken falls short by rounding alone, and would be
      // taken for ever.
      Active gone = active.remove(released);
      taken[gone.index] = gone.equals(newest);
    }
  }

  private void factorise() {
    for (int i = 0; i < size; i++) {
      double diagonal = band[i][0];
      for (int k = Math.min(i, WIDTH - 1); k >= 0; k--) {
        double sum = band[i][k];
        for (int m = k + 1; m < WIDTH && m <= i; m++) {
          sum -= band[i][m] * band[i - k][m - k];
        }
        band[i][k] = k == 0 ? Math.sqrt(Math.max(sum, 1e-14 * diagonal)) : sum / band[i - k][0];
      }
    }
  }

  private double[] forwards(double[] x) {
    for (int i = 0; i < size; i++) {
      for (int k = 1; k < WIDTH && k <= i; k++) {
        x[i] -= band[i][k] * x[i - k];
      }
      x[i] /= band[i][0];
    }
    return x;
  }

  private double[] backwards(double[] x) {
    for (int i = size - 1; i >= 0; i--) {
      for (int k = 1; k < WIDTH && i + k < size; k++) {
        x[i] -= band[i + k][k] * x[i + k];
      }
      x[i] /= band[i][0];
    }
    return x;
  }

  private static double dot(double[] one, double[] other) {
    double sum = 0;
    for (int i = 0; i < one.length; i++) {
      sum += one[i] * other[i];
    }
    return sum;
  }
}

package exdiv.surface.internal.smile;

import java.util.Arrays;

/** The cubic B-splines on some knots, which go on as straight lines beyond the two ends. */
final class Basis {
  /**
   * The four splines that do not vanish at one place.
   *
   * @param z the place
   * @param first the index of the first of them
   * @param derivatives their values, and then their first, second and third derivatives
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Site(double z, int first, double[][] derivatives) {
    /** Returns a derivative of the spline with some coefficients; order 0 is its value. */
    double of(int order, double[] coefficients) {
      double[] row = derivatives[order];
      return row[0] * coefficients[first]
          + row[1] * coefficients[first + 1]
          + row[2] * coefficients[first + 2]
          + row[3] * coefficients[first + 3];
    }
  }

  final double[] knots;

  /** For each interval, the coefficients of the four cubics in the distance from its left knot. */
  private final double[][][] cubics;

  Basis(double[] knots) {
    this.knots = knots;
    cubics = new double[knots.length - 1][][];
    Arrays.setAll(cubics, this::cubicsOn);
  }

  int size() {
    return knots.length + 2;
  }

  Site at(double z) {
    int found = Arrays.binarySearch(knots, z);
    int left = Math.max(0, Math.min(knots.length - 2, found >= 0 ? found : -found - 2));
    double inside = Math.max(knots[0], Math.min(knots[knots.length - 1], z));
    double t = inside - knots[left];
    double[][] derivatives = new double[4][4];
    for (int i = 0; i < 4; i++) {
      double[] c = cubics[left][i];
      derivatives[1][i] = c[1] + t * (2 * c[2] + 3 * t * c[3]);
      derivatives[0][i] =
          c[0] + t * (c[1] + t * (c[2] + t * c[3])) + (z - inside) * derivatives[1][i];
      derivatives[2][i] = z == inside ? 2 * c[2] + 6 * t * c[3] : 0;
      derivatives[3][i] = z == inside ? 6 * c[3] : 0;
    }
    return new Site(z, left, derivatives);
  }

  /** The recurrence of Cox and de Boor, on polynomials. The end knots count four times. */
  private double[][] cubicsOn(int interval) {
    double[][] splines = {{1, 0, 0, 0}};
    for (int degree = 1; degree <= 3; degree++) {
      double[][] next = new double[degree + 1][4];
      for (int i = 0; i < degree; i++) {
        double from = knot(interval + 1 + i - degree) - knots[interval];
        double to = knot(interval + 1 + i) - knots[interval];
        for (int power = 0; power < degree; power++) {
          double part = splines[i][power] / (to - from);
          next[i][power] += to * part;
          next[i][power + 1] -= part;
          next[i + 1][power] -= from * part;
          next[i + 1][power + 1] += part;
        }
      }
      splines = next;
    }
    return splines;
  }

  private double knot(int index) {
    return knots[Math.max(0, Math.min(knots.length - 1, index))];
  }
}

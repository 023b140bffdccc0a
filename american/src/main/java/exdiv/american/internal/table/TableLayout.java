package exdiv.american.internal.table;

import exdiv.american.internal.kernel.PiecewisePolynomial;
import java.util.Arrays;

/**
 * Where a value table samples the value.
 *
 * @param edges the levels between which its panels lie, rising
 * @param probes four values of X: two below the first edge and two above the last, for the lines
 * @param farIsZero whether the value is known to be zero beyond the far end
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record TableLayout(double[] edges, double[] probes, boolean farIsZero) {
  /** One panel resolves about this many deviations on one side of a smoothed kink. */
  private static final double FIRST_WIDTH = 5;

  private static final double GROWTH = 2.5;

  /** Keeps the inner probes off the edges, at which the value changes its formula. */
  private static final double OFF_EDGE = 1e-4;

  /**
   * Lays out panels from X = {@code low} to {@code high} that widen away from the sharpest feature.
   *
   * @param feature the X at which the value bends most, which becomes an edge
   * @param kinked whether it is not smooth there
   * @param deviation the width of that bend, in ln X
   * @param floor the X below which the function is another one
   */
  public static TableLayout around(
      double low, double high, double feature, boolean kinked, double deviation, double floor) {
    double from = Math.log(low);
    double to = Math.log(high);
    double centre = Math.log(feature);
    double first = FIRST_WIDTH * deviation;
    int steps = 0;
    while (offset(first, steps) < Math.max(centre - from, to - centre)) {
      steps++;
    }
    double[] edges = new double[2 * steps + 3];
    int count = 0;
    edges[count++] = from;
    for (int step = -steps; step <= steps; step++) {
      double offset = offset(first, Math.abs(step));
      double edge = step < 0 ? centre - offset : centre + offset;
      // A sliver at either end is not worth a panel, unless it holds a kink.
      double sliver = step == 0 && kinked ? 1e-9 : 0.4 * Math.max(first, offset);
      if (edge > from + sliver && edge < to - sliver) {
        edges[count++] = edge;
      }
    }
    if (to > from) {
      edges[count++] = to;
    }
    // A line may be followed all the way back to the spot, which magnifies the probes' rounding.
    double step =
        Math.min(
            0.3, Math.max(Math.max(0.3 * deviation, 0.1 * (to - from)), 2e-3 * Math.abs(centre)));
    double outwards = Math.exp(step);
    double offEdge = Math.min(OFF_EDGE, 0.01 * step);
    double inner = low * (1 - offEdge);
    double outer = inner > floor ? Math.max(inner / outwards, 0.5 * (inner + floor)) : 0.5 * inner;
    return new TableLayout(
        Arrays.copyOf(edges, count),
        new double[] {outer, inner, high * (1 + offEdge), high * outwards},
        false);
  }

  /** Returns the layout whose lower line is exact for a ruined stock, which may be likely. */
  public TableLayout anchoredAtZero() {
    return new TableLayout(edges, new double[] {0, probes[1], probes[2], probes[3]}, farIsZero);
  }

  /** Returns the layout of a value that is zero beyond the far end. */
  public TableLayout endingInZero() {
    return new TableLayout(edges, probes, true);
  }

  /** Returns the layout with the panels that a table ended up with. */
  public TableLayout refinedTo(PiecewisePolynomial table) {
    if (table.panels() + 1 == edges.length) {
      return this;
    }
    double[] refined = new double[table.panels() + 1];
    Arrays.setAll(refined, table::edge);
    return new TableLayout(refined, probes, farIsZero);
  }

  private static double offset(double first, int steps) {
    double offset = 0;
    for (int i = 0; i < steps; i++) {
      offset = first + GROWTH * offset;
    }
    return offset;
  }
}

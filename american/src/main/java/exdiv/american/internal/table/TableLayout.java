package exdiv.american.internal.table;

import exdiv.american.internal.plan.Line;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * Where a value table samples the value.
 *
 * @param edges the levels between which its panels lie, rising
 * @param probes four values of X: two below the first edge and two above the last, for the lines
 * @param far the value beyond the far end, if it is known without the probes
 * @param deep the same beyond the deep end
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record TableLayout(
    double[] edges, double[] probes, Optional<Line> far, Optional<Line> deep) {
  /** One panel resolves about this many deviations on one side of a smoothed kink. */
  private static final double FIRST_WIDTH = 5;

  private static final double GROWTH = 2.5;

  /** Keeps the inner probes off the edges, at which the value changes its formula. */
  private static final double OFF_EDGE = 1e-4;

  /**
   * Lays out panels from X = {@code low} to {@code high} that widen away from the sharpest feature.
   *
   * @param bend where the value bends most, which becomes an edge
   * @param floor the X below which the function is another one
   */
  public static TableLayout around(double low, double high, Bend bend, double floor) {
    double deviation = Math.sqrt(bend.variance());
    double from = Math.log(low);
    double to = Math.log(high);
    double centre = Math.log(bend.stock());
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
      double sliver =
          step == 0 && bend.kinked() ? 1e-9 : sliver(bend, step) * Math.max(first, offset);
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
        Optional.empty(),
        Optional.empty());
  }

  /** Returns the layout whose lower line is exact for a ruined stock, which may be likely. */
  public TableLayout anchoredAtZero() {
    return new TableLayout(edges, new double[] {0, probes[1], probes[2], probes[3]}, far, deep);
  }

  /** Returns the layout of a value that is zero beyond the far end. */
  public TableLayout endingInZero() {
    return new TableLayout(edges, probes, Optional.of(Line.ZERO), deep);
  }

  /** Returns the layout of a value that is a line beyond the deep end. */
  public TableLayout withDeep(Line line) {
    return new TableLayout(edges, probes, far, Optional.of(line));
  }

  /**
   * Returns the layout with its panels cut so that each resolves a bend of some deviation anywhere.
   */
  public TableLayout noWiderThan(double deviation) {
    double widest = Math.max(FIRST_WIDTH * deviation, (edges[edges.length - 1] - edges[0]) / 30);
    DoubleStream.Builder cut = DoubleStream.builder().add(edges[0]);
    for (int i = 1; i < edges.length; i++) {
      int pieces = (int) Math.ceil((edges[i] - edges[i - 1]) / widest);
      for (int left = pieces - 1; left >= 0; left--) {
        cut.add(edges[i] - (edges[i] - edges[i - 1]) * left / pieces);
      }
    }
    return new TableLayout(cut.build().toArray(), probes, far, deep);
  }

  /** Returns the layout with one more edge, at a kink, if that lies inside it. */
  public TableLayout withEdge(double level) {
    int after = -Arrays.binarySearch(edges, level) - 1;
    if (after <= 0
        || after == edges.length
        || Math.min(level - edges[after - 1], edges[after] - level) < 1e-9) {
      return this;
    }
    double[] more = Arrays.copyOf(edges, edges.length + 1);
    System.arraycopy(edges, after, more, after + 1, edges.length - after);
    more[after] = level;
    return new TableLayout(more, probes, far, deep);
  }

  /**
   * Returns how much of an edge's offset must be left beyond it to be worth a panel. One that is
   * stretched over a bend, or away from a kink, is mostly halved.
   */
  private static double sliver(Bend bend, int step) {
    if (step == 0) {
      return 0.1;
    }
    return bend.kinked() && Math.abs(step) == 1 ? 0.15 : 0.4;
  }

  private static double offset(double first, int steps) {
    double offset = 0;
    for (int i = 0; i < steps; i++) {
      offset = first + GROWTH * offset;
    }
    return offset;
  }
}

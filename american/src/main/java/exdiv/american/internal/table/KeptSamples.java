package exdiv.american.internal.table;

import static exdiv.american.internal.kernel.PiecewisePolynomial.NODES;

import exdiv.american.internal.kernel.PiecewisePolynomial;
import exdiv.core.internal.kernel.Kernels;
import exdiv.core.internal.kernel.Points;
import java.util.ArrayList;
import java.util.List;

/**
 * Keeps what a sampler has left at the nodes of a table's panels. The Greeks need its derivatives
 * at those very nodes, and a panel's own are too rough.
 */
public final class KeptSamples implements Tabulator.Sampler {
  /** The sixteen points of one panel, as the sampler has left them. */
  private static final class Panel {
    // The levels that were asked for at the two outer nodes, by which the panel is known.
    private final double first;
    private final double last;

    /** A row of sixteen for each of the five quantities. */
    private final double[] rows = new double[5 * NODES];

    private Panel(Points points, int offset) {
      first = points.logStock[offset];
      last = points.logStock[offset + NODES - 1];
    }

    private void keep(Points points, int offset) {
      System.arraycopy(points.logStock, offset, rows, 0, NODES);
      System.arraycopy(points.stock, offset, rows, NODES, NODES);
      System.arraycopy(points.value, offset, rows, 2 * NODES, NODES);
      System.arraycopy(points.slope, offset, rows, 3 * NODES, NODES);
      System.arraycopy(points.curvature, offset, rows, 4 * NODES, NODES);
    }

    private void restore(Points points) {
      System.arraycopy(rows, 0, points.logStock, 0, NODES);
      System.arraycopy(rows, NODES, points.stock, 0, NODES);
      System.arraycopy(rows, 2 * NODES, points.value, 0, NODES);
      System.arraycopy(rows, 3 * NODES, points.slope, 0, NODES);
      System.arraycopy(rows, 4 * NODES, points.curvature, 0, NODES);
    }
  }

  private final Tabulator.Sampler sampler;
  private final List<Panel> panels = new ArrayList<>();

  /** Starts with no sample. */
  public KeptSamples(Tabulator.Sampler sampler) {
    this.sampler = sampler;
  }

  /**
   * The points' levels must be set as well as their X. Any beyond the last whole panel are not
   * kept.
   */
  @Override
  public void sample(Points points, int count) {
    int known = panels.size();
    for (int offset = 0; offset + NODES <= count; offset += NODES) {
      panels.add(new Panel(points, offset));
    }
    sampler.sample(points, count);
    for (int i = known; i < panels.size(); i++) {
      panels.get(i).keep(points, (i - known) * NODES);
    }
  }

  /**
   * Leaves the first points as a sample at a panel's nodes does; it is taken now unless it was
   * kept.
   */
  public void recall(double from, double to, Points points, Kernels kernels) {
    PiecewisePolynomial.placeNodes(from, to, points, 0);
    for (Panel panel : panels) {
      if (panel.first == points.logStock[0] && panel.last == points.logStock[NODES - 1]) {
        panel.restore(points);
        return;
      }
    }
    points.placeByLog(NODES, kernels);
    sampler.sample(points, NODES);
  }
}

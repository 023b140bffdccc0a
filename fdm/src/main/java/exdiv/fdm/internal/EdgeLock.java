package exdiv.fdm.internal;

import exdiv.core.internal.Timeline;
import java.util.Arrays;

/**
 * Bounds the error of an exercise boundary that rests on one node while the stock is near it.
 *
 * <p>A grid puts the boundary on a node, and so misses the time value between that node and the
 * true place. Finer grids keep the node, and until one has a closer node they all agree on a wrong
 * price.
 */
final class EdgeLock implements March.Observer {
  /** The dip is measured at a period's start, and may have been deeper a moment later. */
  private static final double MARGIN = 2;

  private final Timeline timeline;
  private final double[] errors;
  private int edge;

  // τ at which the edge came to its node, and to the one before.
  private double arrived;
  private double arrivedBefore;

  EdgeLock(Timeline timeline) {
    this.timeline = timeline;
    errors = new double[timeline.periods()];
  }

  /** Returns the error at the spot. */
  double error() {
    return Arrays.stream(errors).max().orElse(0);
  }

  @Override
  public void see(int period, double tau, Grid grid, double[] values, double[] payoff) {
    int nearest = nearestEdge(grid, values, payoff);
    if (nearest != edge || tau == 0) {
      edge = nearest;
      arrivedBefore = Math.min(arrived, tau);
      arrived = tau;
    }
    // The steps add up to the period's length only to rounding.
    if (tau > timeline.length(period) * (1 - 1e-12)) {
      errors[period] = errorAtStart(period, tau, grid, values, payoff);
    }
  }

  private double errorAtStart(int period, double tau, Grid grid, double[] values, double[] payoff) {
    int centre = grid.centre;
    if (period == 0 && values[centre] <= payoff[centre]) {
      // The boundary may lie up to half a cell on the other side of the spot.
      return 0.25
          * Math.max(
              values[centre - 1] - payoff[centre - 1], values[centre + 1] - payoff[centre + 1]);
    }
    if (edge < 0) {
      return 0;
    }
    double resting = timeline.varianceRate(period) * (tau - arrivedBefore);
    double variance = timeline.variance(period) + resting;
    double distance = Math.log(grid.nodes[edge] / grid.nodes[centre]);
    double chance = Math.sqrt(resting / variance) * Math.exp(-0.5 * distance * distance / variance);
    return chance > 0 ? MARGIN * chance * dip(grid, values, payoff) : 0;
  }

  /** The time value is a parabola that should touch zero. This is by how much it passes below. */
  private double dip(Grid grid, double[] values, double[] payoff) {
    int outwards = values[edge + 1] > payoff[edge + 1] ? 1 : -1;
    int one = edge + outwards;
    int two = one + outwards;
    double near = Math.abs(grid.nodes[one] - grid.nodes[edge]);
    double far = Math.abs(grid.nodes[two] - grid.nodes[edge]);
    double first = values[one] - payoff[one];
    double bend = ((values[two] - payoff[two]) / far - first / near) / (far - near);
    double slope = first / near - bend * near;
    return Math.abs(slope) < bend * near
        ? slope * slope / (4 * bend)
        : 0.25 * Math.max(first, bend * near * near);
  }

  /** Returns the exercised node beside a held one that is nearest the grid's centre, or −1. */
  private static int nearestEdge(Grid grid, double[] values, double[] payoff) {
    int nearest = -1;
    for (int node = 2; node < values.length - 2; node++) {
      if (values[node] <= payoff[node]
          && (values[node - 1] > payoff[node - 1] || values[node + 1] > payoff[node + 1])
          && (nearest < 0 || Math.abs(node - grid.centre) < Math.abs(nearest - grid.centre))) {
        nearest = node;
      }
    }
    return nearest;
  }
}

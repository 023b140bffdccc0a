package exdiv.fdm.internal;

import java.util.Arrays;

/** One period's nodes in X, and the operator X² V'' / 2 on them. At both ends V is linear. */
final class Grid {
  final double[] nodes;
  final double[] below;
  final double[] above;

  /** The node around which the others are clustered; today's spot in the first period. */
  final int centre;

  Grid(double[] nodes, int centre) {
    this.nodes = nodes;
    this.centre = centre;
    below = new double[nodes.length];
    above = new double[nodes.length];
    for (int i = 1; i < nodes.length - 1; i++) {
      double left = nodes[i] - nodes[i - 1];
      double right = nodes[i + 1] - nodes[i];
      below[i] = nodes[i] / left * nodes[i] / (left + right);
      above[i] = nodes[i] / right * nodes[i] / (left + right);
    }
  }

  int size() {
    return nodes.length;
  }

  /** Returns the cubic through the four nodes around {@code x}, or the line beyond an end. */
  double interpolate(double[] values, double x) {
    int last = nodes.length - 1;
    if (x <= nodes[0] || x >= nodes[last]) {
      int i = x <= nodes[0] ? 0 : last - 1;
      return values[i] + (values[i + 1] - values[i]) * (x - nodes[i]) / (nodes[i + 1] - nodes[i]);
    }
    int first = Math.max(0, Math.min(last - 3, cell(x) - 1));
    double sum = 0;
    for (int i = first; i < first + 4; i++) {
      double numerator = values[i];
      double denominator = 1;
      for (int j = first; j < first + 4; j++) {
        if (j != i) {
          numerator *= x - nodes[j];
          denominator *= nodes[i] - nodes[j];
        }
      }
      sum += numerator / denominator;
    }
    return sum;
  }

  /**
   * Replaces a kink by its average over the nearest node's cell. The error is then the same
   * wherever the kink lies between two nodes, which Richardson extrapolation needs.
   *
   * @param slopeJump by how much the slope rises at {@code x}
   */
  void average(double[] values, double x, double slopeJump) {
    if (x > nodes[0] && x < nodes[nodes.length - 1]) {
      int left = cell(x);
      double width = nodes[left + 1] - nodes[left];
      int nearest = x - nodes[left] < 0.5 * width ? left : left + 1;
      double overlap = 0.5 * width - Math.abs(x - nodes[nearest]);
      if (nearest > 0 && nearest < nodes.length - 1) {
        values[nearest] += slopeJump * overlap * overlap / (2 * width);
      }
    }
  }

  /** Returns the width of the cell that holds {@code x}, which must lie inside the grid. */
  double widthAt(double x) {
    int left = cell(x);
    return nodes[left + 1] - nodes[left];
  }

  private int cell(double x) {
    int found = Arrays.binarySearch(nodes, x);
    return Math.min(nodes.length - 2, found >= 0 ? found : -found - 2);
  }
}

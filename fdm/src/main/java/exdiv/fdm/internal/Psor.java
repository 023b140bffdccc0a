package exdiv.fdm.internal;

import exdiv.core.ConvergenceException;
import java.util.Arrays;

/** Projected successive over-relaxation, in red-black order, with Young's optimal factor. */
final class Psor implements Complementarity {
  private static final int MAX_SWEEPS = 5000;

  private final Grid grid;
  private final double accuracy;
  private final double[] perDiagonal;
  private final double[] below;
  private final double[] above;
  private final double[] perSize;
  private double relaxation;

  /** Prepares solves whose results are within {@code accuracy} of the exact ones. */
  Psor(Grid grid, double accuracy) {
    this.grid = grid;
    this.accuracy = accuracy;
    perDiagonal = new double[grid.size()];
    below = new double[grid.size()];
    above = new double[grid.size()];
    perSize = new double[grid.size()];
    // A call's value grows with the stock, and so does its rounding.
    Arrays.setAll(perSize, i -> 1 / Math.max(1, grid.nodes[i]));
  }

  @Override
  public void setStep(double k) {
    double radius = 0;
    for (int i = 0; i < grid.size(); i++) {
      perDiagonal[i] = 1 / (1 + k * (grid.below[i] + grid.above[i]));
      below[i] = k * grid.below[i] * perDiagonal[i];
      above[i] = k * grid.above[i] * perDiagonal[i];
      radius = Math.max(radius, below[i] + above[i]);
    }
    radius *= Math.cos(Math.PI / grid.size());
    relaxation = 2 / (1 + Math.sqrt(1 - radius * radius));
  }

  @Override
  public int solve(double[] rhs, double[] obstacle, double[] x) {
    int last = x.length - 1;
    x[0] = Math.max(rhs[0], obstacle[0]);
    x[last] = Math.max(rhs[last], obstacle[last]);
    // The error shrinks by relaxation − 1 in a sweep, so it is this multiple of the last change.
    double settled =
        Math.max(accuracy * (2 - relaxation), 4e-15 * (1 + Math.abs(x[0])) / (2 - relaxation));
    for (int sweep = 1; sweep <= MAX_SWEEPS; sweep++) {
      boolean moving = relax(1, rhs, obstacle, x, settled);
      if (!(relax(2, rhs, obstacle, x, settled) || moving)) {
        return sweep;
      }
    }
    throw new ConvergenceException("PSOR did not settle in " + MAX_SWEEPS + " sweeps");
  }

  private boolean relax(int first, double[] rhs, double[] obstacle, double[] x, double settled) {
    boolean moving = false;
    for (int i = first; i < x.length - 1; i += 2) {
      double old = x[i];
      double free =
          old
              + relaxation
                  * (rhs[i] * perDiagonal[i] + below[i] * x[i - 1] + above[i] * x[i + 1] - old);
      double next = free < obstacle[i] ? obstacle[i] : free;
      x[i] = next;
      if (!moving && Math.abs(next - old) * perSize[i] > settled) {
        moving = true;
      }
    }
    return moving;
  }
}

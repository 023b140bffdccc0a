package exdiv.fdm.internal;

import org.jspecify.annotations.Nullable;

/**
 * Brennan and Schwartz's direct solve: eliminate towards the exercise region, then substitute back
 * from it with a projection. Where the region may have two edges, each direction is right on one
 * side of it and too low on the other, so the larger of the two is the solution.
 */
final class Elimination implements Complementarity {
  /** One direction costs about as much as this many relaxation sweeps. */
  private static final int WORK = 5;

  private final Direction main;
  private final @Nullable Direction opposite;
  private final double[] other;

  Elimination(Grid grid, boolean call, boolean twoEdges) {
    main = new Direction(grid, call);
    opposite = twoEdges ? new Direction(grid, !call) : null;
    other = new double[twoEdges ? grid.size() : 0];
  }

  @Override
  public void setStep(double k) {
    main.factor(k);
    if (opposite != null) {
      opposite.factor(k);
    }
  }

  @Override
  public int solve(double[] rhs, double[] obstacle, double[] x) {
    main.solve(rhs, obstacle, x);
    if (opposite == null) {
      return WORK;
    }
    opposite.solve(rhs, obstacle, other);
    for (int i = 0; i < x.length; i++) {
      x[i] = Math.max(x[i], other[i]);
    }
    return 2 * WORK;
  }

  private static final class Direction {
    private final double[] behind;
    private final double[] ahead;
    private final int first;
    private final int stride;
    private final double[] perPivot;
    private final double[] fromBehind;
    private final double[] fromAhead;

    Direction(Grid grid, boolean upwards) {
      behind = upwards ? grid.below : grid.above;
      ahead = upwards ? grid.above : grid.below;
      first = upwards ? 0 : grid.size() - 1;
      stride = upwards ? 1 : -1;
      perPivot = new double[grid.size()];
      fromBehind = new double[grid.size()];
      fromAhead = new double[grid.size()];
    }

    void factor(double k) {
      double carried = 0;
      for (int n = 0, i = first; n < perPivot.length; n++, i += stride) {
        perPivot[i] = 1 / (1 + k * (ahead[i] + behind[i]) - k * behind[i] * carried);
        carried = k * ahead[i] * perPivot[i];
        fromAhead[i] = carried;
        fromBehind[i] = k * behind[i] * perPivot[i];
      }
    }

    void solve(double[] rhs, double[] obstacle, double[] x) {
      double carried = 0;
      int i = first;
      for (int n = 0; n < x.length; n++, i += stride) {
        carried = rhs[i] * perPivot[i] + fromBehind[i] * carried;
        x[i] = carried;
      }
      for (int n = 0; n < x.length; n++) {
        i -= stride;
        carried = x[i] + fromAhead[i] * carried;
        if (carried < obstacle[i]) {
          carried = obstacle[i];
        }
        x[i] = carried;
      }
    }
  }
}

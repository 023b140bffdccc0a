package exdiv.fdm.internal;

import exdiv.core.internal.ExerciseRegion;
import exdiv.core.internal.RegionSource;
import exdiv.core.internal.Terms;
import exdiv.core.internal.Timeline;
import java.util.ArrayList;
import java.util.List;

/** The exercise region read off one fine grid: the way to a region with two edges. */
public final class GridBoundary implements RegionSource {
  private static final int SPACE = 3000;
  private static final int TIME = 800;

  private record Step(double tau, ExerciseRegion region) {}

  private final Timeline timeline;
  private final Terms terms;
  private final double scale;
  private final List<List<Step>> steps = new ArrayList<>();

  /** Solves an American option with at least one period. */
  public GridBoundary(Timeline original, Terms originalTerms) {
    // The nodes cluster around the spot; the boundary does not depend on it, so it is the strike.
    scale = originalTerms.strike();
    timeline = original.withSpot(scale);
    terms = originalTerms.withSpot(scale);
    for (int p = 0; p < timeline.periods(); p++) {
      steps.add(new ArrayList<>());
    }
    var unused =
        new March(
            timeline,
            terms,
            new Mesh(timeline, terms, SPACE, TIME, true),
            1,
            Scheme.DIRECT,
            0,
            this::record);
  }

  @Override
  public ExerciseRegion at(int period, double tau) {
    List<Step> known = steps.get(period);
    int after = 0;
    while (after < known.size() - 1 && known.get(after).tau < tau) {
      after++;
    }
    // The region jumps at the period's end, so its shape there says nothing of a moment earlier.
    if (after <= 1) {
      return known.get(after).region;
    }
    Step one = known.get(after - 1);
    Step other = known.get(after);
    if (one.region.isEmpty() || other.region.isEmpty()) {
      return other.region;
    }
    double share = Math.min(1, (tau - one.tau) / (other.tau - one.tau));
    return new ExerciseRegion(
        between(one.region.lower(), other.region.lower(), share),
        between(one.region.upper(), other.region.upper(), share));
  }

  private static double between(double one, double other, double share) {
    return Double.isFinite(one + other) ? one + (other - one) * share : other;
  }

  /** Records the run of exercised nodes that is nearest the money. */
  private void record(int period, double tau, Grid grid, double[] values, double[] payoff) {
    int deeper = terms.call() ? 1 : -1;
    int last = grid.size() - 1;
    // The end nodes have no diffusion, so they say nothing of their own.
    int near = terms.call() ? 1 : last - 1;
    while (near > 0 && near < last && !exercised(values, payoff, near)) {
      near += deeper;
    }
    ExerciseRegion region = ExerciseRegion.NONE;
    if (near > 0 && near < last) {
      int far = near;
      while (far + deeper > 0 && far + deeper < last && exercised(values, payoff, far + deeper)) {
        far += deeper;
      }
      double growth =
          scale
              * timeline.growthBefore(period + 1)
              * Math.exp((timeline.yieldRate(period) - timeline.rate(period)) * tau);
      double nearEdge = growth * edge(grid, values, payoff, near, -deeper, tau);
      boolean open = far + deeper == 0 || far + deeper == last;
      double farEdge =
          open
              ? (terms.call() ? Double.POSITIVE_INFINITY : 0)
              : growth * edge(grid, values, payoff, far, deeper, tau);
      // A stock that the next dividend takes whole is exercised too; that is not reported.
      if (terms.call() || grid.nodes[near] > 1.5 * timeline.drop(period + 1)) {
        region = new ExerciseRegion(Math.min(nearEdge, farEdge), Math.max(nearEdge, farEdge));
        if (timeline.hasChance(period + 1)) {
          region =
              region
                  .times(1 / growth)
                  .plus(-timeline.drop(period + 1))
                  .times(scale * timeline.growth(period + 1));
        }
      }
    }
    steps.get(period).add(new Step(tau, region));
  }

  private static boolean exercised(double[] values, double[] payoff, int node) {
    return payoff[node] > 0 && values[node] <= payoff[node] * (1 + 1e-15);
  }

  /** The time value grows as the square of the distance from the edge, or linearly after a jump. */
  private static double edge(
      Grid grid, double[] values, double[] payoff, int node, int outwards, double tau) {
    int one = node + 2 * outwards;
    int two = node + 3 * outwards;
    double inner = grid.nodes[node];
    if (two < 0 || two >= grid.size()) {
      return inner;
    }
    double power = tau == 0 ? 1 : 0.5;
    double first = Math.pow(values[one] - payoff[one], power);
    double second = Math.pow(values[two] - payoff[two], power);
    double root = grid.nodes[one] - first * (grid.nodes[two] - grid.nodes[one]) / (second - first);
    double outer = grid.nodes[node + outwards];
    return Math.abs(root - inner) <= 1.5 * Math.abs(outer - inner) ? root : 0.5 * (inner + outer);
  }
}

package exdiv.pricer.internal.shared;

import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;

/**
 * Chooses the points of a patch at which the model is solved: always the one that is least settled.
 */
final class Survey {
  /** The work of {@link Kriging} grows with the square of the samples. */
  private static final int MOST_SAMPLES = 130;

  private final boolean[] visited;
  private final IntToDoubleFunction excess;
  private int left;

  /**
   * Starts with no sample.
   *
   * @param worthwhile the number of samples beyond which the points are solved faster alone
   * @param excess gives a point's error as a share of what is allowed
   */
  Survey(int points, double worthwhile, IntToDoubleFunction excess) {
    this.excess = excess;
    visited = new boolean[points];
    left = (int) Math.min(MOST_SAMPLES, worthwhile);
  }

  /**
   * Hands on points to sample, each at most once, until no more than one is unsettled. That one is
   * as well solved alone.
   */
  void run(IntConsumer sample) {
    for (; left > 0; left--) {
      int worst = 0;
      int unsettled = 0;
      double most = 1;
      for (int i = 0; i < visited.length; i++) {
        double share = visited[i] ? 0 : excess.applyAsDouble(i);
        unsettled += share > 1 ? 1 : 0;
        if (share > most) {
          most = share;
          worst = i;
        }
      }
      if (unsettled <= 1) {
        return;
      }
      visited[worst] = true;
      sample.accept(worst);
    }
  }
}

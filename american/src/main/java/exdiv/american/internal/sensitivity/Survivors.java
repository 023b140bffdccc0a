package exdiv.american.internal.sensitivity;

import exdiv.american.internal.segment.Workspace;
import exdiv.core.internal.kernel.Claims;
import exdiv.core.internal.kernel.Points;

/**
 * The law of the paths that have not been exercised, as weights on points in level and variance
 * from which they diffuse freely. Exercise is a negative weight on the boundary, which cancels the
 * paths that would pass it.
 */
final class Survivors {

  /** No Greek shows a point with less weight than this. */
  private static final double NEGLIGIBLE = 5e-7;

  /** The points in order of time, with their weights as cash and their variance from today. */
  private final Claims sources;

  private final Workspace workspace;

  Survivors(Workspace workspace) {
    this.workspace = workspace;
    sources = workspace.sources;
    clear();
  }

  /** Adds a point, with its variance from today; no point so far may have more. */
  void add(double level, double variance, double weight) {
    if (matters(weight, level)) {
      sources.add(variance, level, weight, 0);
    }
  }

  /**
   * Returns whether a point counts. A call's value grows with the stock, so a high point does at
   * less weight.
   */
  static boolean matters(double weight, double level) {
    return Math.abs(weight) > NEGLIGIBLE
        || (level > 1 && Math.abs(weight) * Math.exp(level) > NEGLIGIBLE);
  }

  void clear() {
    sources.count = 0;
  }

  /** Returns the weight of all paths. */
  double weight() {
    double weight = 0;
    for (int i = 0; i < sources.count; i++) {
      weight += sources.cash[i];
    }
    return weight;
  }

  /**
   * Sets each point's value to the weight below it, with two derivatives in ln X. The points'
   * {@code remaining} is their variance from today.
   */
  void distribution(Points points) {
    workspace.kernels.setDistribution(sources, points);
  }

  /** Returns the law after a variance from today. It lasts until this is called again. */
  SurvivorLaw at(double variance) {
    workspace.gaussians.place(sources, variance);
    return new SurvivorLaw(workspace.gaussians, workspace.kernels);
  }
}

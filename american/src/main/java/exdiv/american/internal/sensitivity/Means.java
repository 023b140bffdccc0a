package exdiv.american.internal.sensitivity;

import exdiv.core.internal.kernel.Points;

/** E[V], E[X V'] and E[X² V'' / 2] over the survivors. */
final class Means {
  double value;
  double exposure;
  double convexity;

  /** Adds a point that holds the value and its two derivatives in ln X. */
  void add(Points points, int point, double weight) {
    value += weight * points.value[point];
    exposure += weight * points.slope[point];
    convexity += weight * 0.5 * (points.curvature[point] - points.slope[point]);
  }

  void clear() {
    value = 0;
    exposure = 0;
    convexity = 0;
  }
}

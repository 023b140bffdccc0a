package exdiv.american.internal.sensitivity;

import exdiv.core.internal.kernel.Points;

/**
 * Today's value at the spot, in units of it.
 *
 * @param value V
 * @param delta its first derivative in the spot
 * @param gamma its second
 */
public record AtSpot(double value, double delta, double gamma) {
  /** Takes it from a first point that holds the value and its two derivatives in ln X. */
  public static AtSpot of(Points points) {
    return new AtSpot(points.value[0], points.slope[0], points.curvature[0] - points.slope[0]);
  }
}

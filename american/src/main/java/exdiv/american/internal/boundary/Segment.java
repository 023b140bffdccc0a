package exdiv.american.internal.boundary;

import exdiv.american.internal.plan.Period;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of the boundary: its level is the polynomial in z through eight nodes.
 *
 * <p>Time runs as the cube of z from an origin {@code age} before the segment. A boundary starts
 * like √(τ ln τ) at a kink and like √(−ln τ) after a dead zone; the cube flattens both.
 *
 * @param start τ at z = 0
 * @param span the τ that the segment covers
 * @param age the τ between the origin and the start
 * @param nodes the level at each node
 * @param residuals what is left of the equation at the nodes; null unless the Greeks will need it
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Segment(
    double start, double span, double age, double[] nodes, double @Nullable [] residuals) {
  public double end() {
    return start + span;
  }

  public boolean reachesStartOf(Period period) {
    return end() >= period.length * (1 - 1e-12);
  }

  public double levelAtEnd() {
    return nodes[nodes.length - 1];
  }

  public double levelAt(double tau) {
    double from = Math.cbrt(age);
    return SegmentRules.interpolate(
        nodes, (Math.cbrt(age + tau - start) - from) / (Math.cbrt(age + span) - from));
  }
}

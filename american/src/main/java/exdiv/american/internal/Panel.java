package exdiv.american.internal;

import org.jspecify.annotations.Nullable;

/**
 * A stretch of the boundary: its level is the polynomial in z through eight nodes.
 *
 * <p>Time runs as the cube of z from an origin {@code age} before the panel. A boundary starts like
 * √(τ ln τ) at a kink and like √(−ln τ) after a dead zone; the cube flattens both.
 *
 * @param start τ at z = 0
 * @param span the τ that the panel covers
 * @param age the τ between the origin and the start
 * @param nodes the level at each node
 * @param residuals what is left of the equation at the nodes; null unless the Greeks will need it
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Panel(double start, double span, double age, double[] nodes, double @Nullable [] residuals) {
  double end() {
    return start + span;
  }

  boolean reachesStartOf(Period period) {
    return end() >= period.length * (1 - 1e-12);
  }

  double levelAtEnd() {
    return nodes[nodes.length - 1];
  }

  double levelAt(double tau) {
    double from = Math.cbrt(age);
    return PanelRules.interpolate(
        nodes, (Math.cbrt(age + tau - start) - from) / (Math.cbrt(age + span) - from));
  }
}

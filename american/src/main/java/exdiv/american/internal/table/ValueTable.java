package exdiv.american.internal.table;

import exdiv.american.internal.kernel.PaidTable;
import exdiv.american.internal.kernel.PiecewisePolynomial;
import exdiv.american.internal.plan.Line;

/**
 * A value at one time, as a function of ln X: polynomial panels, with a straight line in X beyond
 * each end.
 *
 * @param sign +1 if the deep side is the upper one
 * @param rest the value less the far asymptote, on the panels
 * @param farAsymptote the value beyond the far end
 * @param deepAsymptote the value beyond the deep end
 */
public record ValueTable(
    double sign, PiecewisePolynomial rest, Line farAsymptote, Line deepAsymptote) {
  public double deepEdge() {
    return rest.edge(sign > 0 ? rest.panels() : 0);
  }

  /** Returns the value at a level that is not beyond the far end. */
  public double at(double level) {
    if (sign * (level - deepEdge()) >= 0 || rest.panels() == 0) {
      return deepAsymptote.at(Math.exp(level));
    }
    return rest.value(rest.panelAt(level), level) + farAsymptote.at(Math.exp(level));
  }

  /** Returns the value less its far asymptote, as paid when so much variance remains. */
  public PaidTable paid(double remaining) {
    Line tail = deepAsymptote.minus(farAsymptote);
    return new PaidTable(sign, rest, tail.constant(), tail.slope(), remaining);
  }
}

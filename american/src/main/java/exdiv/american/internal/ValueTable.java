package exdiv.american.internal;

import exdiv.core.internal.kernel.Claims;
import exdiv.core.internal.kernel.PiecewisePolynomial;

/**
 * A value at one time, as a function of ln X: polynomial panels, with a straight line in X beyond
 * each end.
 *
 * @param sign +1 if the deep side is the upper one
 * @param rest the value less the far line, on the panels
 * @param farLine the value beyond the far end
 * @param deepLine the value beyond the deep end
 */
record ValueTable(double sign, PiecewisePolynomial rest, Line farLine, Line deepLine) {
  double deepEdge() {
    return rest.edge(sign > 0 ? rest.panels() : 0);
  }

  /** Returns the value at a level that is not beyond the far end. */
  double at(double level) {
    if (sign * (level - deepEdge()) >= 0 || rest.panels() == 0) {
      return deepLine.at(Math.exp(level));
    }
    int panel = 0;
    while (panel + 1 < rest.panels() && level > rest.edge(panel + 1)) {
      panel++;
    }
    return rest.value(panel, level) + farLine.at(Math.exp(level));
  }

  /** Adds what the deep line exceeds the far one by, beyond the deep end. */
  void addTail(Claims claims, double remaining) {
    Line tail = deepLine.minus(farLine);
    claims.add(remaining, deepEdge(), tail.constant(), tail.slope());
  }
}

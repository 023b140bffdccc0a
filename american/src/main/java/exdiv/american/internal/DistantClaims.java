package exdiv.american.internal;

import exdiv.core.ConvergenceException;
import exdiv.core.internal.Quadrature;
import exdiv.core.internal.kernel.Claims;
import exdiv.core.internal.kernel.PiecewisePolynomial;
import java.util.List;

/**
 * Turns one period's premium into the fewest claims that are accurate when valued from earlier
 * dates, since an expansion pays dearly for each.
 */
final class DistantClaims {
  // With the one claim for a table's tail, these sizes fill whole vectors.
  private static final Quadrature COARSE = Quadrature.legendre(7);
  private static final Quadrature FINE = Quadrature.legendre(15);

  /** Each coarse rule may cost this share of the tolerance. */
  private static final double SHARE = 0.015;

  /** The fine rule integrates a normal distribution to 1e-9 over this many deviations. */
  private static final double FINE_WIDTH = 6.5;

  /** Over this many, the coarse rule errs by 1e-3, and by the eighth power of the width. */
  private static final double COARSE_WIDTH = 6;

  private static final int MAX_PIECES = 400;

  private final Plan plan;
  private final Period period;
  private final Claims claims;
  private final double allowed;
  private double error;

  DistantClaims(Plan plan, Period period) {
    this.plan = plan;
    this.period = period;
    claims = new Claims(period.sign);
    allowed = SHARE * plan.tolerance();
  }

  Claims claims() {
    return claims;
  }

  /** Returns what the coarse rules add to the price's error. */
  double error() {
    return error;
  }

  /**
   * Adds a table less its far line as digital claims: f(x) = ∫ f'(b) 1{x beyond b} db.
   *
   * @param remaining the variance left in the period when the table is paid
   * @param viewer the variance from today to the last date from which the claims are valued
   */
  void add(ValueTable table, double remaining, double viewer) {
    PiecewisePolynomial rest = table.rest();
    int panels = rest.panels();
    double variance = plan.timeline().variance(period.index + 1) - remaining;
    double deviation = Math.sqrt(variance - viewer);
    Line tail = table.deepLine().minus(table.farLine());
    double atDeepEdge =
        panels == 0 ? 0 : rest.value(period.sign > 0 ? panels - 1 : 0, table.deepEdge());
    claims.add(remaining, table.deepEdge(), tail.constant() - atDeepEdge, tail.slope());
    double reached = 0;
    for (int i = 0; i < panels; i++) {
      int panel = period.sign > 0 ? i : panels - 1 - i;
      double far = rest.edge(period.sign > 0 ? panel : panel + 1);
      double deep = rest.edge(period.sign > 0 ? panel + 1 : panel);
      double start = rest.value(panel, far);
      double rise = rest.value(panel, deep) - start;
      double width = Math.abs(deep - far) / deviation;
      double chance =
          Math.max(
              Tabulator.MIN_WEIGHT,
              plan.reach().chanceBeyond(period.sign, period.index, variance, Math.exp(far)));
      double missed =
          Math.abs(COARSE.integrate(level -> rest.slope(panel, level), far, deep) - rise);
      double relative = width * width / (COARSE_WIDTH * COARSE_WIDTH);
      double coarseError =
          chance
              * (3 * missed
                  + Math.abs(rise)
                      * Math.min(0.3, 1e-3 * relative * relative * relative * relative));
      boolean coarse = coarseError <= allowed;
      error += coarse ? coarseError : 0;
      // Panels meet only to within their error. The first claim, next to the edge, closes the gap.
      addDigitals(
          rest,
          panel,
          far,
          deep,
          coarse ? COARSE : FINE,
          coarse ? 1 : Math.ceil(width / FINE_WIDTH),
          start - reached,
          remaining);
      reached = start + rise;
    }
  }

  /**
   * Adds the premium that flows beyond the boundary.
   *
   * @param flows that premium by the solver's own rule, for when the coarse one will not do
   * @param viewer the variance from today to the last date from which the claims are valued
   */
  void add(List<Window> windows, Claims flows, double viewer) {
    double endVariance = plan.timeline().variance(period.index + 1);
    double coarseError = 0;
    for (Window window : windows) {
      for (Panel panel : window.panels()) {
        double gap = ((endVariance - viewer) / period.varianceRate - panel.end()) / panel.span();
        double stock = Math.exp(panel.levelAtEnd());
        double flow =
            Math.abs(period.carry(period.payoffAtEnd(), stock))
                + Math.abs(period.yieldRate) * period.stockValue * stock * 0.3;
        coarseError += flow * panel.span() * PanelRules.distantError(gap);
      }
    }
    if (coarseError > allowed) {
      claims.addAll(flows);
      return;
    }
    error += coarseError;
    Quadrature rule = PanelRules.DISTANT;
    for (Window window : windows) {
      for (Panel panel : window.panels()) {
        PanelClock clock = PanelClock.of(panel.start(), panel.span(), panel.age());
        for (int k = 0; k < rule.size(); k++) {
          double tau = panel.start() + clock.elapsed(rule.node(k));
          double step = rule.weight(k) * clock.speed(rule.node(k));
          Line payoff = period.payoff(tau);
          claims.add(
              period.varianceRate * tau,
              PanelRules.atDistant(panel.nodes(), k),
              step * period.rate * payoff.constant(),
              step * period.yieldRate * payoff.slope());
        }
      }
    }
  }

  private void addDigitals(
      PiecewisePolynomial rest,
      int panel,
      double far,
      double deep,
      Quadrature rule,
      double pieces,
      double gap,
      double remaining) {
    if (!(pieces <= MAX_PIECES)) {
      throw new ConvergenceException(
          "two dates are too close together for an expansion; vn-exact has no such limit");
    }
    double step = (deep - far) / pieces;
    for (int piece = 0; piece < pieces; piece++) {
      for (int k = 0; k < rule.size(); k++) {
        double level = far + step * (piece + rule.node(k));
        claims.add(
            remaining,
            level,
            rest.slope(panel, level) * step * rule.weight(k) + (piece + k == 0 ? gap : 0),
            0);
      }
    }
  }
}

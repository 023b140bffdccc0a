package exdiv.american.internal.continuation;

import exdiv.american.internal.boundary.Segment;
import exdiv.american.internal.boundary.SegmentClock;
import exdiv.american.internal.boundary.SegmentRules;
import exdiv.american.internal.boundary.Window;
import exdiv.american.internal.kernel.PiecewisePolynomial;
import exdiv.american.internal.plan.Line;
import exdiv.american.internal.plan.Period;
import exdiv.american.internal.plan.Plan;
import exdiv.american.internal.table.Tabulator;
import exdiv.american.internal.table.ValueTable;
import exdiv.core.ConvergenceException;
import exdiv.core.internal.Quadrature;
import exdiv.core.internal.kernel.Claims;
import java.util.List;

/**
 * Turns one period's premium into the fewest claims that are accurate when valued from earlier
 * dates, since an expansion pays dearly for each.
 */
final class DistantClaims {
  // With the one claim for a table's tail, these sizes fill whole vectors.
  private static final Quadrature COARSE = Quadrature.legendre(7);
  private static final Quadrature FINE = Quadrature.legendre(15);

  /** What the coarse rule misses of the integral of x¹⁴ from −1 to 1. */
  private static final double COARSE_MISS =
      2.0 / 15 - COARSE.integrate(x -> Math.pow(x, 14), -1, 1);

  /** Each coarse rule may cost this share of the tolerance. */
  private static final double SHARE = 0.015;

  /** The fine rule integrates a normal distribution to 1e-9 over this many deviations. */
  private static final double FINE_WIDTH = 6.5;

  /** Over this many, the coarse rule errs by 1e-3, and by the eighth power of the width. */
  private static final double COARSE_WIDTH = 6;

  /**
   * A rule must also serve for a yield this much higher, which keeps its error in a rho near 1e-4.
   */
  private static final double TILT = 1e-4;

  private static final int MAX_PIECES = 400;

  private final Plan plan;
  private final Period period;
  private final RuleChoices choices;
  private final Claims claims;
  private final double allowed;
  private double error;

  DistantClaims(Plan plan, Period period, RuleChoices choices) {
    this.plan = plan;
    this.choices = choices;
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
   * Adds a table less its far asymptote as digital claims: f(x) = ∫ f'(b) 1{x beyond b} db.
   *
   * @param remaining the variance left in the period when the table is paid
   * @param valuedFrom the variance from today to the last date from which the claims are valued
   */
  void add(ValueTable table, double remaining, double valuedFrom) {
    PiecewisePolynomial rest = table.rest();
    int panels = rest.panels();
    double variance = plan.timeline().variance(period.index + 1) - remaining;
    double deviation = Math.sqrt(variance - valuedFrom);
    Line tail = table.deepAsymptote().minus(table.farAsymptote());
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
      double missed = coarseMiss(rest, panel, width);
      double relative = width * width / (COARSE_WIDTH * COARSE_WIDTH);
      double perRise = chance * Math.min(0.3, 1e-3 * relative * relative * relative * relative);
      double coarseError = 3 * chance * missed + Math.abs(rise) * perRise;
      // A flat panel is not flat on the markets that give the Greeks.
      double tilt = TILT * plan.timeline().expiry() * Math.abs(Math.exp(deep) - Math.exp(far));
      // Zero stands for the coarse rule.
      int pieces =
          choices.next(
              coarseError <= allowed && tilt * perRise <= allowed
                  ? 0
                  : 1 + (int) Math.min(MAX_PIECES, width / FINE_WIDTH));
      boolean coarse = pieces == 0;
      error += coarse ? coarseError : 0;
      // Segments meet only to within their error. The first claim, next to the edge, closes the
      // gap.
      addDigitals(
          rest,
          panel,
          far,
          deep,
          coarse ? COARSE : FINE,
          Math.max(1, pieces),
          start - reached,
          remaining);
      reached = start + rise;
    }
  }

  /**
   * Adds the premium that flows beyond the boundary.
   *
   * @param flows that premium by the solver's own rule, for when the coarse one will not do
   * @param valuedFrom the variance from today to the last date from which the claims are valued
   */
  void add(List<Window> windows, Claims flows, double valuedFrom) {
    double endVariance = plan.timeline().variance(period.index + 1);
    double coarseError = 0;
    for (Window window : windows) {
      for (Segment segment : window.segments()) {
        double gap =
            ((endVariance - valuedFrom) / period.varianceRate - segment.end()) / segment.span();
        double stock = Math.exp(segment.levelAtEnd());
        double flow =
            Math.abs(period.carry(period.payoffAtEnd(), stock))
                + Math.abs(period.yieldRate) * period.stockValue * stock * 0.3;
        coarseError += flow * segment.span() * SegmentRules.distantError(gap);
      }
    }
    if (choices.next(coarseError > allowed ? 1 : 0) > 0) {
      claims.addAll(flows);
      return;
    }
    error += coarseError;
    Quadrature rule = SegmentRules.DISTANT;
    for (Window window : windows) {
      for (Segment segment : window.segments()) {
        SegmentClock clock = SegmentClock.of(segment.start(), segment.span(), segment.age());
        for (int k = 0; k < rule.size(); k++) {
          double tau = segment.start() + clock.elapsed(rule.node(k));
          double step = rule.weight(k) * clock.speed(rule.node(k));
          Line payoff = period.payoff(tau);
          claims.add(
              period.varianceRate * tau,
              SegmentRules.atDistant(segment.nodes(), k),
              step * period.rate * payoff.constant(),
              step * period.yieldRate * payoff.slope());
        }
      }
    }
  }

  /**
   * The coarse rule is exact for all of a panel's slope but its top power. It misses that one on a
   * flat distribution function, and the next on a sloping one. Either alone may vanish by chance.
   */
  private static double coarseMiss(PiecewisePolynomial rest, int panel, double width) {
    int top = PiecewisePolynomial.NODES - 1;
    return COARSE_MISS
        * (top * Math.abs(rest.coefficient(panel, top))
            + (top - 1) * Math.abs(rest.coefficient(panel, top - 1)) * Math.max(1, 0.5 * width));
  }

  private void addDigitals(
      PiecewisePolynomial rest,
      int panel,
      double far,
      double deep,
      Quadrature rule,
      int pieces,
      double gap,
      double remaining) {
    if (pieces > MAX_PIECES) {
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

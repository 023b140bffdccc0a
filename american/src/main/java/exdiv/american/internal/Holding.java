package exdiv.american.internal;

import exdiv.core.internal.kernel.Claims;
import exdiv.core.internal.kernel.Kernels;
import exdiv.core.internal.kernel.PiecewisePolynomial;
import exdiv.core.internal.kernel.Points;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The value of holding on within a period: the lognormal expectation of the value at its end, plus
 * the premium that has been found so far.
 */
final class Holding {
  /** The level beyond which the holder exercises at the period's end; NaN if there is none. */
  final double exerciseLevel;

  /** The premium that flows while the stock is beyond the boundary. */
  final Claims flows;

  /** The flows, with the payoff or the tails of the tables: one list for one pass of the kernel. */
  private final Claims claims;

  private final Line line;
  private final @Nullable PiecewisePolynomial rest;
  private final List<Opening> openings = new ArrayList<>(1);
  private final double varianceRate;

  private Holding(
      Period period,
      Claims claims,
      Line line,
      @Nullable PiecewisePolynomial rest,
      double exerciseLevel) {
    this.claims = claims;
    this.line = line;
    this.rest = rest;
    this.exerciseLevel = exerciseLevel;
    flows = new Claims(period.sign);
    varianceRate = period.varianceRate;
  }

  static Holding of(Period period, Payoff payoff) {
    return new Holding(
        period,
        payoff.claims(),
        Line.ZERO,
        null,
        payoff.exercised() ? Math.log(payoff.strike()) : Double.NaN);
  }

  static Holding of(Period period, ValueTable table, double exerciseLevel) {
    Claims claims = new Claims(period.sign);
    table.addTail(claims, 0);
    return new Holding(period, claims, table.farLine(), table.rest(), exerciseLevel);
  }

  void add(Opening opening) {
    openings.add(opening);
    opening.gain().addTail(claims, varianceRate * opening.tau());
  }

  void addFlow(double tau, double level, double cash, double stock) {
    flows.add(varianceRate * tau, level, cash, stock);
    claims.add(varianceRate * tau, level, cash, stock);
  }

  void addFlows(Claims more) {
    flows.addAll(more);
    claims.addAll(more);
  }

  /** Sets each point's value and its two derivatives. */
  void evaluate(Points points, Kernels kernels) {
    points.start(line.constant(), line.slope());
    if (rest != null) {
      kernels.addExpectation(rest, 0, points);
    }
    addWithGains(claims, points, kernels);
  }

  /** Adds the premium to a list, but for the part that {@link #addWithGains} values. */
  void addPremium(Claims target) {
    for (Opening opening : openings) {
      opening.gain().addTail(target, varianceRate * opening.tau());
    }
    target.addAll(flows);
  }

  /** Adds the value of some claims, and of the panels of the openings' gains. */
  void addWithGains(Claims some, Points points, Kernels kernels) {
    for (Opening opening : openings) {
      kernels.addExpectation(opening.gain().rest(), varianceRate * opening.tau(), points);
    }
    kernels.addClaims(some, points);
  }
}

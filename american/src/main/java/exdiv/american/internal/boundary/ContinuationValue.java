package exdiv.american.internal.boundary;

import exdiv.american.internal.kernel.LognormalKernels;
import exdiv.american.internal.kernel.PiecewisePolynomial;
import exdiv.american.internal.plan.Line;
import exdiv.american.internal.plan.Payoff;
import exdiv.american.internal.plan.Period;
import exdiv.american.internal.table.ValueTable;
import exdiv.core.internal.kernel.Claims;
import exdiv.core.internal.kernel.Points;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The continuation value within a period: the lognormal expectation of the value at its end, plus
 * the premium that has been found so far.
 */
public final class ContinuationValue {
  /** The level beyond which the holder exercises at the period's end; NaN if there is none. */
  final double exerciseLevel;

  /** The premium that flows while the stock is beyond the boundary. */
  public final Claims flows;

  /** The flows, with the payoff or the tails of the tables: one list for one pass of the kernel. */
  private final Claims claims;

  private final Line line;
  private final @Nullable PiecewisePolynomial rest;
  private final List<Opening> openings = new ArrayList<>(1);
  private final double varianceRate;

  private ContinuationValue(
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

  public static ContinuationValue of(Period period, Payoff payoff) {
    return new ContinuationValue(
        period,
        payoff.claims(),
        Line.ZERO,
        null,
        payoff.exercised() ? Math.log(payoff.strike()) : Double.NaN);
  }

  public static ContinuationValue of(Period period, ValueTable table, double exerciseLevel) {
    Claims claims = new Claims(period.sign);
    table.addTail(claims, 0);
    return new ContinuationValue(period, claims, table.farAsymptote(), table.rest(), exerciseLevel);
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
  public void evaluate(Points points, LognormalKernels kernels) {
    points.start(line.constant(), line.slope());
    if (rest != null) {
      kernels.addExpectation(rest, 0, points);
    }
    addWithGains(claims, points, kernels);
  }

  /** Adds the premium to a list, but for the part that {@link #addWithGains} values. */
  public void addPremium(Claims target) {
    for (Opening opening : openings) {
      opening.gain().addTail(target, varianceRate * opening.tau());
    }
    target.addAll(flows);
  }

  /** Adds the value of some claims, and of the panels of the openings' gains. */
  public void addWithGains(Claims some, Points points, LognormalKernels kernels) {
    for (Opening opening : openings) {
      kernels.addExpectation(opening.gain().rest(), varianceRate * opening.tau(), points);
    }
    kernels.addClaims(some, points);
  }
}

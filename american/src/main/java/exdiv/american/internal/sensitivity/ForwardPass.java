package exdiv.american.internal.sensitivity;

import static exdiv.american.internal.kernel.FlowGrid.ORDER;
import static exdiv.american.internal.kernel.PiecewisePolynomial.NODES;

import exdiv.american.internal.boundary.Opening;
import exdiv.american.internal.boundary.Premium;
import exdiv.american.internal.boundary.Segment;
import exdiv.american.internal.boundary.SegmentRules;
import exdiv.american.internal.boundary.SmallSystem;
import exdiv.american.internal.boundary.SolvedPeriod;
import exdiv.american.internal.boundary.Window;
import exdiv.american.internal.boundary.Workspace;
import exdiv.american.internal.continuation.Jump;
import exdiv.american.internal.kernel.PiecewisePolynomial;
import exdiv.american.internal.plan.Line;
import exdiv.american.internal.plan.Payoff;
import exdiv.american.internal.plan.Period;
import exdiv.american.internal.plan.Plan;
import exdiv.core.internal.Interrupts;
import exdiv.core.internal.Sensitivities;
import exdiv.core.internal.Timeline;
import exdiv.core.internal.kernel.Claims;
import exdiv.core.internal.kernel.Points;
import java.util.List;
import java.util.Optional;

/**
 * All first-order Greeks from one pass from today to expiry.
 *
 * <p>The boundary is optimal, so to first order it may stay where it is. With E the expectation
 * over the paths that are not yet exercised, rho is ∫ E[X V' − V] dt, the yield's rho is −∫ E[X V']
 * dt, the derivative in the variance is ∫ E[X² V'' / 2] dt, and that in a drop is −E[V'] just after
 * it. The three integrands are martingales between ex-dates, so each changes only by what exercise
 * takes out, and on the boundary the first two are known from the payoff. V'' jumps there, so it is
 * followed claim by claim.
 */
public final class ForwardPass {
  /**
   * What the pass has found.
   *
   * @param sensitivities the Greeks
   * @param doubt about how far rho may be off, in units of spot
   * @param doubtedPeriods how many periods, from today on, cause nearly all of that
   */
  public record Result(Sensitivities sensitivities, double doubt, int doubtedPeriods) {}

  private final Plan plan;
  private final List<SolvedPeriod> solved;
  private final Workspace workspace;
  private final Points points;
  private final Survivors survivors;
  private final Means means = new Means();
  private final DateCrossing crossing;
  private final Doubts doubts;
  private final double[] toCash;

  private double rho;
  private double yieldRho;
  private double vega;

  private ForwardPass(Plan plan, List<SolvedPeriod> solved, Workspace workspace) {
    this.plan = plan;
    this.solved = solved;
    this.workspace = workspace;
    points = workspace.points;
    survivors = new Survivors(workspace);
    crossing = new DateCrossing(plan, solved, survivors, means, workspace);
    doubts = new Doubts(plan.timeline());
    toCash = new double[solved.size() + 1];
  }

  /**
   * Returns whether every period is one that the pass can follow: no band, and no exercise without
   * variance.
   */
  private static boolean applies(Plan plan, List<SolvedPeriod> solved) {
    for (SolvedPeriod one : solved) {
      if ((one.period().still && plan.screening().live[one.period().index])
          || one.exercise().value() != one.end().continuation()) {
        return false;
      }
    }
    return true;
  }

  /**
   * Returns the Greeks of an option that is not exercised today, from a restarted sweep that kept
   * its Jacobians, unless the pass cannot follow it.
   */
  public static Optional<Result> of(Plan plan, List<SolvedPeriod> solved, Workspace workspace) {
    if (!applies(plan, solved)) {
      return Optional.empty();
    }
    ForwardPass pass = new ForwardPass(plan, solved, workspace);
    Sensitivities found = pass.run();
    return pass.doubts.forbidThePass()
        ? Optional.empty()
        : Optional.of(new Result(found, pass.doubts.total(), pass.doubts.periods()));
  }

  private Sensitivities run() {
    Timeline timeline = plan.timeline();
    points.placeOne(0, solved.get(0).period().variance());
    solved.get(0).exercise().value().evaluate(points, workspace.kernels);
    survivors.add(0, 0, 1);
    means.add(points, 0, 1);
    double delta = means.exposure;
    double gamma = 2 * means.convexity;
    double theta = timeline.theta(means.value, delta, gamma);
    for (SolvedPeriod one : solved) {
      Interrupts.check();
      Period period = one.period();
      accrue(period, period.length, means.value, means.exposure, means.convexity);
      List<Window> windows = one.exercise().windows();
      for (int w = windows.size() - 1; w >= 0; w--) {
        List<Premium> premiums = windows.get(w).premiums();
        for (int s = premiums.size() - 1; s >= 0; s--) {
          exercise(period, premiums.get(s), one.end().continuation().claims());
        }
        windows.get(w).opening().ifPresent(opening -> exercise(period, opening));
      }
      if (period.index < plan.last()) {
        toCash[period.index + 1] = crossing.cross(one, solved.get(period.index + 1));
      }
    }
    addDividendAtExpiry();
    double allCash = 0;
    for (int date = 1; date < toCash.length; date++) {
      allCash += toCash[date] * timeline.drop(date) * timeline.growth(date);
    }
    double cash = allCash;
    return new Sensitivities(
        delta,
        gamma,
        theta,
        shift ->
            switch (shift) {
              case VOLATILITY -> vega;
              case RATE -> rho;
              case YIELD -> yieldRho;
              case CASH -> cash;
            },
        date -> toCash[date]);
  }

  /** Adds the three integrands over so much of a period. */
  private void accrue(
      Period period, double years, double meanValue, double meanExposure, double meanConvexity) {
    double interestYears = years * plan.timeline().interestPace(period.index);
    rho += interestYears * (meanExposure - meanValue);
    yieldRho -= interestYears * meanExposure;
    vega += years * plan.timeline().varianceRatePerVolatility(period.index) * meanConvexity;
  }

  /** Takes paths out at τ, with what they contribute to the three expectations. */
  private void remove(
      Period period, double tau, double ofValue, double ofExposure, double ofConvexity) {
    accrue(period, -tau, ofValue, ofExposure, ofConvexity);
    means.value -= ofValue;
    means.exposure -= ofExposure;
    means.convexity -= ofConvexity;
  }

  /**
   * Finds the chance λ of exercise at each node of a segment. The price does not change with the
   * nodes' levels, which makes Jᵀ λ the derivative of the premium's expectation in those levels.
   */
  private void exercise(Period period, Premium premium, Claims claims) {
    double[] chances = new double[ORDER];
    double[] basis = premium.basis();
    double bent = 0;
    double bentForLife = 0;
    int first = premium.firstClaim();
    for (int k = 0; k < premium.claims(); k++) {
      points.logStock[k] = claims.level[first + k];
      points.remaining[k] = period.endVariance - claims.remaining[first + k];
    }
    points.placeByLog(premium.claims(), workspace.kernels);
    survivors.density(points);
    for (int k = 0; k < premium.claims(); k++) {
      double share = claims.stock[first + k] * points.stock[k];
      double paid = claims.cash[first + k] + share;
      double density = points.value[k];
      // The claim's X² V'' / 2, by the forward equation of the density and two integrations by
      // parts.
      double bend = 0.5 * period.sign * (share * density - paid * (points.slope[k] + density));
      bent += bend;
      bentForLife += bend * claims.remaining[first + k];
      double perLevel = -period.sign * density * paid;
      for (int j = 0; j < ORDER; j++) {
        chances[j] += perLevel * basis[k * ORDER + j];
      }
    }
    means.convexity -= bent;
    accrue(period, -1 / period.varianceRate, 0, 0, bentForLife);

    double[] jacobian = premium.derivatives().jacobian();
    double[] transposed = new double[ORDER * ORDER];
    for (int i = 0; i < ORDER; i++) {
      for (int j = 0; j < ORDER; j++) {
        transposed[i * ORDER + j] = jacobian[j * ORDER + i];
      }
    }
    SmallSystem.solve(transposed, chances);
    Segment segment = premium.segment();
    doubts.see(period, segment, chances);
    for (int i = ORDER - 1; i >= 0; i--) {
      double tau = segment.clock().start() + segment.clock().elapsed(SegmentRules.node(i));
      double stock = Math.exp(segment.nodes()[i]);
      Line payoff = period.payoff(tau);
      remove(
          period,
          tau,
          chances[i] * payoff.at(stock),
          chances[i] * payoff.slope() * stock,
          chances[i] * premium.derivatives().convexity()[i]);
      accrue(
          period,
          -1 / period.varianceRate,
          0,
          0,
          chances[i] * premium.derivatives().ownPerLogVariance()[i]);
      survivors.add(
          segment.nodes()[i], period.endVariance - period.varianceRate * tau, -chances[i]);
    }
  }

  /**
   * Takes out the paths on the deep side of an opening, and the convexity of the kink that it
   * makes.
   */
  private void exercise(Period period, Opening opening) {
    double variance = period.endVariance - period.varianceRate * opening.tau();
    Line payoff = period.payoff(opening.tau());
    PiecewisePolynomial gain = opening.gain().rest();
    double kink = period.sign * gain.slope(gain.panelAt(opening.level()), opening.level());
    doubts.see(period, opening, kink);
    points.placeOne(opening.level(), variance);
    survivors.density(points);
    remove(period, opening.tau(), 0, 0, 0.5 * kink * points.value[0]);
    SurvivorLaw law = survivors.at(variance);
    double chance = 0;
    double stock = 0;
    for (int panel = 0; panel < gain.panels(); panel++) {
      double[] weights = law.onPanel(gain.edge(panel), gain.edge(panel + 1));
      PiecewisePolynomial.placeNodes(gain.edge(panel), gain.edge(panel + 1), points, 0);
      points.placeByLog(NODES, workspace.kernels);
      for (int k = 0; k < weights.length; k++) {
        chance += weights[k];
        stock += weights[k] * points.stock[k];
        survivors.add(points.logStock[k], variance, -weights[k]);
      }
    }
    remove(
        period,
        opening.tau(),
        payoff.constant() * chance + payoff.slope() * stock,
        payoff.slope() * stock,
        0);
  }

  /**
   * A dividend at expiry acts as a higher strike, so its derivative is the chance of ending in the
   * money.
   */
  private void addDividendAtExpiry() {
    Timeline timeline = plan.timeline();
    Payoff payoff = Payoff.of(timeline, plan.terms());
    int expiry = timeline.periods();
    if (timeline.drop(expiry) > 0 && !payoff.exercised()) {
      double floor = plan.terms().call() ? -Math.log(Jump.RUINED) : Math.log(payoff.floor());
      SurvivorLaw law = survivors.at(timeline.totalVariance());
      toCash[expiry] =
          timeline.discount(expiry) * (law.below(Math.log(payoff.strike())) - law.below(floor));
    }
  }
}

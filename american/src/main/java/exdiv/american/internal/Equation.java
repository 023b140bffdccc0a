package exdiv.american.internal;

import exdiv.american.internal.boundary.SharedBoundary;
import exdiv.american.internal.boundary.SolvedPeriod;
import exdiv.american.internal.boundary.Workspace;
import exdiv.american.internal.continuation.Passages;
import exdiv.american.internal.plan.Goal;
import exdiv.american.internal.plan.Period;
import exdiv.american.internal.plan.Plan;
import exdiv.american.internal.sensitivity.ForwardPass;
import exdiv.core.ConvergenceException;
import exdiv.core.internal.Differences;
import exdiv.core.internal.Sensitivities;
import exdiv.core.internal.Solution;
import exdiv.core.internal.kernel.Points;
import exdiv.european.internal.expansion.Expansion;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One option's equation, ready to be solved on the thread that prepared it. Solving throws {@link
 * exdiv.core.ConvergenceException} if the boundary cannot be resolved.
 */
public final class Equation {
  /**
   * A period with less than this share of the variance, such as the minute before a drop, is short.
   */
  private static final double SHORT_PERIOD = 1e-4;

  /**
   * The expansions split dividends by time, which a period without volatility has none of in
   * variance.
   */
  private static final double MIN_VARIANCE_RATE = 1e-10;

  /**
   * A price errs by the square of its boundary's error, but a rho by the error itself. So the
   * Greeks get a solution at this tolerance if the forward pass doubts them. The limits below, in
   * units of spot, were set on 80,000 random options.
   */
  private static final double SHARP = 1e-7;

  /** Most doubt comes from a segment's start, where the errors cancel. */
  private static final double DOUBT = 2e-3;

  /**
   * With less time value than this it may come from today's end of the boundary, where they do not.
   */
  private static final double NEAR_EXERCISE = 0.015;

  private static final double DOUBT_NEAR_EXERCISE = 1.5e-4;

  /** With less than this, gamma needs the sharper solution too. */
  private static final double AT_BOUNDARY = 2e-5;

  /**
   * A solution that is made for the Greeks alone leaves this share unspent, since vega shows a
   * table's error.
   */
  private static final double RESERVED = 0.5;

  private final EquationSolver solver;
  private final Plan plan;
  private final SharedBoundary shared;
  private final Workspace workspace;
  private @Nullable Passages fastest;

  Equation(EquationSolver solver, Plan plan, SharedBoundary shared) {
    this.solver = solver;
    this.plan = plan;
    this.shared = shared;
    workspace = solver.workspace(plan.tolerance());
  }

  /**
   * Returns whether the fastest passages have an expansion to evaluate, on an option that it suits.
   */
  public boolean favoursExpansion() {
    for (Period period : plan.periods()) {
      boolean mayBeBand = plan.screening().live[period.index] && period.losesWhenDeep();
      // Claims that are valued from very close by take hundreds of quadrature points.
      if (mayBeBand || period.variance() < SHORT_PERIOD * plan.timeline().totalVariance()) {
        return false;
      }
    }
    return fastest().expansionPays();
  }

  /**
   * Solves the equation on an expansion's distribution function.
   *
   * @param policy {@link Passages.Policy#FASTEST} holds only if it evaluates the expansion at all
   * @param truncation the part of the tolerance to leave to the expansion
   */
  public Solution solve(Expansion expansion, Passages.Policy policy, double truncation, Goal goal) {
    for (Period period : plan.periods()) {
      if (period.still && period.varianceRate < MIN_VARIANCE_RATE) {
        throw new ConvergenceException(
            "an expansion needs volatility throughout the option's life; vn-exact does not");
      }
    }
    Passages passages =
        policy == Passages.Policy.FASTEST && fastest().expands()
            ? fastest()
            : new Passages(plan, Passages.Policy.EXPAND_ALL);
    return solution(
        Sweep.expanded(plan.after(truncation), passages, expansion, shared, goal, workspace));
  }

  /** Solves the equation restarted at every ex-date; for a European option that is convolution. */
  public Solution solveRestarted(Goal goal) {
    return solution(Sweep.restarted(plan, shared, goal, workspace));
  }

  /** Solves the restarted equation for all the spots that it was prepared for. */
  public TodaysValue solveForAllSpots() {
    Sweep sweep = Sweep.restarted(plan, workspace);
    return new TodaysValue(sweep.solved().get(0), plan.terms(), sweep.error(), workspace);
  }

  /** Returns the periods of the restarted equation as they were solved, to draw its work. */
  public List<SolvedPeriod> solvedPeriods() {
    return Sweep.restarted(plan, workspace).solved();
  }

  private record Solved(double value, double error, Supplier<Sensitivities> greeks)
      implements Solution {
    @Override
    public Sensitivities sensitivities() {
      return greeks.get();
    }
  }

  private Passages fastest() {
    if (fastest == null) {
      fastest = new Passages(plan, Passages.Policy.FASTEST);
    }
    return fastest;
  }

  private Solution solution(Sweep sweep) {
    double value = sweep.value();
    return new Solved(value, sweep.error(), () -> sensitivities(sweep, value));
  }

  private Sensitivities sensitivities(Sweep sweep, double value) {
    double payoff = plan.periods()[0].payoffAtStart.at(1);
    if (plan.terms().american() && payoff > 0 && value == payoff) {
      return Sensitivities.exercised(plan.terms());
    }
    if (!sweep.servesGreeks()) {
      return again(sweep, plan.after(RESERVED * plan.tolerance()), 1);
    }
    Optional<ForwardPass.Result> found = ForwardPass.of(plan, sweep.solved(), workspace);
    if (found.isEmpty()) {
      return byDifferences(sweep, value);
    }

    double timeValue = payoff > 0 ? value - payoff : Double.POSITIVE_INFINITY;
    boolean doubted =
        found.get().doubt() > (timeValue < NEAR_EXERCISE ? DOUBT_NEAR_EXERCISE : DOUBT);
    if (plan.tolerance() > 2 * SHARP && (doubted || timeValue < AT_BOUNDARY)) {
      try {
        Equation sharp = solver.prepare(plan.timeline(), plan.terms(), SHARP, SharedBoundary.NONE);
        return sharp.again(sweep, sharp.plan, Math.max(1, found.get().doubtedPeriods()));
      } catch (ConvergenceException e) {
        // The solution at hand still meets its own tolerance.
      }
    }
    return found.get().sensitivities();
  }

  private Sensitivities again(Sweep sweep, Plan by, int keptFrom) {
    return solution(sweep.restartedForGreeks(by, keptFrom, workspace)).sensitivities();
  }

  private Sensitivities byDifferences(Sweep sweep, double value) {
    Points spot = workspace.points;
    spot.placeOne(0, plan.periods()[0].variance());
    sweep.solved().get(0).exercise().value().evaluate(spot, workspace.kernels);
    double delta = spot.slope[0];
    double gamma = spot.curvature[0] - delta;
    return new Differences(
            plan.timeline(),
            moved -> solver.tightValue(moved, plan.terms()),
            Differences.Steps.NOISY)
        .with(delta, gamma, plan.timeline().theta(value, delta, gamma));
  }
}

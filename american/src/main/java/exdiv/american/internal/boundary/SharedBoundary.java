package exdiv.american.internal.boundary;

import exdiv.american.internal.plan.Goal;
import exdiv.american.internal.plan.Payoff;
import exdiv.american.internal.plan.Period;
import exdiv.american.internal.plan.Plan;
import exdiv.american.internal.plan.WideReach;
import exdiv.american.internal.segment.NodeDerivatives;
import exdiv.american.internal.segment.Premium;
import exdiv.american.internal.segment.Segment;
import exdiv.american.internal.segment.Workspace;
import exdiv.american.internal.value.ContinuationValue;
import exdiv.american.internal.value.PeriodProblem;
import exdiv.core.internal.ErrorBudget;
import exdiv.core.internal.Terms;
import exdiv.core.internal.Timeline;
import exdiv.core.internal.kernel.Claims;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The last period's boundary, solved once for a strip of strikes. No dividend lies ahead in that
 * period, so the boundary and its premium are proportional to the strike. It belongs to one thread.
 */
public final class SharedBoundary {
  /** For an option that is priced alone. */
  public static final SharedBoundary NONE = new SharedBoundary(0, 0);

  private final double strike;
  private final double allowed;
  private @Nullable Exercise unit;

  /**
   * Prepares a boundary for options of one type, expiry and market.
   *
   * @param highestStrike of the strip, in units of spot
   * @param tolerance in units of spot
   */
  public SharedBoundary(double highestStrike, double tolerance) {
    strike = highestStrike;
    allowed = ErrorBudget.SHARED_BOUNDARY * tolerance;
  }

  /** Returns the boundary for a plan's strike and adds its premium, unless it cannot serve. */
  public Optional<Exercise> scaledTo(Plan plan, ContinuationValue target, Workspace workspace) {
    if (strike == 0 || !serves(plan)) {
      return Optional.empty();
    }
    if (unit == null) {
      unit = solve(plan, workspace);
    }
    double factor = plan.terms().strike() / strike;
    double shift = Math.log(factor);
    Claims flows = ((ContinuationValue) unit.value()).claims();
    Window window = unit.windows().get(0);
    List<Premium> premiums = new ArrayList<>();
    target.claims().reserve(flows.count);
    for (Premium premium : window.premiums()) {
      Segment segment = premium.segment();
      double[] nodes = new double[segment.nodes().length];
      Arrays.setAll(nodes, i -> segment.nodes()[i] + shift);
      premiums.add(
          new Premium(
              new Segment(segment.clock(), nodes, factor * segment.error()),
              target.claims().count,
              premium.basis(),
              NodeDerivatives.NONE));
      for (int i = premium.firstClaim(); i < premium.firstClaim() + premium.claims(); i++) {
        target
            .claims()
            .add(
                flows.remaining[i], flows.level[i] + shift, flows.cash[i] * factor, flows.stock[i]);
      }
    }
    return Optional.of(
        Exercise.of(
            plan.periods()[plan.last()],
            List.of(new Window(Optional.empty(), window.startLevel() + shift, premiums)),
            target,
            factor * unit.error()));
  }

  private static boolean serves(Plan plan) {
    // Where earlier periods need tables, its extra segments would cost them more than it saves.
    for (int p = 0; p < plan.last(); p++) {
      if (plan.screening().needsTable(p)) {
        return false;
      }
    }
    return Payoff.of(plan.timeline(), plan.terms()).exercised()
        && !plan.periods()[plan.last()].losesWhenDeep();
  }

  private Exercise solve(Plan plan, Workspace workspace) {
    Timeline timeline = plan.timeline();
    Terms terms = new Terms(plan.terms().sign(), strike, true);
    Payoff payoff = Payoff.of(timeline, terms);
    Period period = new Period(timeline, terms, plan.last(), plan.tolerance());
    PeriodProblem problem =
        new PeriodProblem(
            period,
            ContinuationValue.of(payoff.claims()),
            WideReach.forAnySpot(timeline, terms),
            period.sign * Double.MAX_VALUE,
            Optional.empty(),
            PeriodProblem.Shape.ONE_EDGE,
            allowed,
            Goal.PRICE);
    return PeriodSolver.solve(problem, payoff.region(), 0, workspace).orElseThrow();
  }
}

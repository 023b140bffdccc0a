package exdiv.american.internal.boundary;

import exdiv.american.internal.plan.Payoff;
import exdiv.american.internal.plan.Period;
import exdiv.american.internal.plan.Plan;
import exdiv.american.internal.plan.Reach;
import exdiv.american.internal.plan.WideReach;
import exdiv.core.internal.Terms;
import exdiv.core.internal.Timeline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The last period's boundary, solved once for a strip of strikes. No dividend lies ahead in that
 * period, so the boundary and its premium are proportional to the strike.
 */
public final class SharedBoundary {
  private final double strike;
  private final double allowed;
  private @Nullable Window window;
  private @Nullable ContinuationValue continuation;
  private double error;
  private boolean solved;

  /**
   * Prepares a boundary for options of one type, expiry and market. It belongs to one thread.
   *
   * @param highestStrike of the strip, in units of spot
   * @param tolerance in units of spot
   */
  public SharedBoundary(double highestStrike, double tolerance) {
    strike = highestStrike;
    // Leaves room for an expansion's truncation.
    allowed = 0.35 * tolerance;
  }

  /** Returns the boundary for a plan's strike and adds its premium, or null if it cannot serve. */
  public @Nullable Window scaledTo(Plan plan, ContinuationValue target, Workspace workspace) {
    // Where earlier periods need tables, its extra segments would cost them more than it saves.
    for (int p = 0; p < plan.periods().length - 1; p++) {
      if (plan.screening().needsTable(p)) {
        return null;
      }
    }
    if (!solved) {
      solved = true;
      solve(plan, workspace);
    }
    if (window == null || continuation == null) {
      return null;
    }
    double factor = plan.terms().strike() / strike;
    double shift = Math.log(factor);
    target.addFlows(continuation.flows.scaled(factor));
    List<Segment> segments = new ArrayList<>();
    for (Segment segment : window.segments()) {
      double[] nodes = new double[segment.nodes().length];
      Arrays.setAll(nodes, i -> segment.nodes()[i] + shift);
      segments.add(new Segment(segment.start(), segment.span(), segment.age(), nodes, null));
    }
    return new Window(null, window.startLevel() + shift, segments);
  }

  /** Returns what the boundary adds to the error of the price at a strike. */
  public double error(double forStrike) {
    return error * forStrike / strike;
  }

  private void solve(Plan plan, Workspace workspace) {
    Timeline timeline = plan.timeline();
    Terms terms = new Terms(plan.terms().sign(), strike, true);
    Payoff payoff = Payoff.of(timeline, terms);
    if (payoff.exercised()) {
      Period period = new Period(timeline, terms, timeline.periods() - 1);
      ContinuationValue unit = ContinuationValue.of(period, payoff);
      PeriodSolver solver = new PeriodSolver(workspace.segmentSolver(plan.tolerance()), workspace);
      Reach anywhere = WideReach.forAnySpot(timeline, terms);
      window =
          solver
              .solve(
                  new PeriodProblem(
                      period,
                      unit,
                      anywhere,
                      timeline.totalVariance(),
                      period.sign * Double.MAX_VALUE,
                      false,
                      false,
                      false),
                  allowed)
              .get(0);
      continuation = unit;
      error = solver.error();
    }
  }
}

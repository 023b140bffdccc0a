package exdiv.american.internal;

import exdiv.american.internal.boundary.ContinuationValue;
import exdiv.american.internal.boundary.PeriodProblem;
import exdiv.american.internal.boundary.PeriodSolver;
import exdiv.american.internal.boundary.Segment;
import exdiv.american.internal.boundary.SegmentSolver;
import exdiv.american.internal.boundary.SharedBoundary;
import exdiv.american.internal.boundary.SolvedPeriod;
import exdiv.american.internal.boundary.Window;
import exdiv.american.internal.boundary.Workspace;
import exdiv.american.internal.continuation.ExpandedValue;
import exdiv.american.internal.continuation.Jump;
import exdiv.american.internal.continuation.LaterValue;
import exdiv.american.internal.continuation.RestartedValue;
import exdiv.american.internal.continuation.RuleChoices;
import exdiv.american.internal.continuation.TableRange;
import exdiv.american.internal.plan.Payoff;
import exdiv.american.internal.plan.Period;
import exdiv.american.internal.plan.Plan;
import exdiv.american.internal.plan.Screening;
import exdiv.american.internal.table.ExDateExercise;
import exdiv.american.internal.table.TableLayout;
import exdiv.american.internal.table.Tabulator;
import exdiv.american.internal.table.ValueTable;
import exdiv.core.internal.Sensitivities;
import exdiv.core.internal.Shift;
import exdiv.core.internal.Solution;
import exdiv.core.internal.kernel.Points;
import exdiv.european.internal.expansion.Expansion;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One pass from expiry back to today, a period at a time. */
final class Sweep implements Solution {
  // The shares of the tolerance. Tables err independently of one another, and boundaries may not.
  private static final double BOUNDARY_SHARE = 0.6;
  private static final double TABLE_SHARE = 0.15;
  private static final double OUT_OF_REACH_SHARE = 0.03;

  /**
   * Moving a solution with its segments kept is smooth, so one tiny one-sided shift gives each
   * derivative.
   */
  private static final double SHIFT = 1e-6;

  private record Tabulated(TableLayout layout, ValueTable table) {}

  private final Plan plan;
  private final @Nullable Expansion expansion;
  private final Workspace workspace;
  private final SegmentSolver segments;
  private final RuleChoices choices;
  private final LaterValue later;
  private final SolvedPeriod[] solved;
  private @Nullable TableRange range;
  private double boundaryError;
  private double tableErrorSquares;
  private final double value;

  /**
   * Solves an option.
   *
   * @param expansion null for the restarted form
   * @param original unless null, a sweep on a market so close that its discretisation is reused
   */
  Sweep(Plan plan, @Nullable Expansion expansion, Workspace workspace, @Nullable Sweep original) {
    this.plan = plan;
    this.expansion = expansion;
    this.workspace = workspace;
    segments = workspace.segmentSolver(plan.tolerance());
    choices = original == null ? new RuleChoices() : original.choices.repeated();
    later =
        expansion == null
            ? new RestartedValue(workspace.kernels)
            : new ExpandedValue(plan, expansion, workspace, choices);
    solved = new SolvedPeriod[plan.periods().length];
    for (int p = solved.length - 1; p >= 0; p--) {
      solved[p] = solve(plan.periods()[p], original == null ? null : original.solved[p]);
    }
    value =
        solved[0].valueAtStart(
            1, solved[0].exercisesAtStart(1) ? 0 : continuationAtSpot(false).value[0]);
  }

  @Override
  public double value() {
    return value;
  }

  @Override
  public double error() {
    return plan.screening().error
        + later.error()
        + boundaryError
        + Math.sqrt(tableErrorSquares)
        + OUT_OF_REACH_SHARE * plan.tolerance();
  }

  @Override
  public Sensitivities sensitivities() {
    if (!plan.forGreeks()) {
      throw new IllegalStateException("the equation was not prepared for Greeks");
    }
    if (solved[0].exercisesAtStart(1)) {
      return new Sensitivities(plan.terms().sign(), 0, 0, shift -> 0);
    }
    Points spot = continuationAtSpot(true);
    double delta = spot.slope[0];
    double gamma = spot.curvature[0] - delta;
    return new Sensitivities(
        delta, gamma, plan.timeline().theta(value, delta, gamma), this::derivative);
  }

  SolvedPeriod solved(int period) {
    return solved[period];
  }

  private double derivative(Shift shift) {
    if (shift == Shift.CASH && plan.timeline().totalDrop() == 0) {
      return 0;
    }
    return (new Sweep(plan.on(plan.timeline().shifted(shift, SHIFT)), expansion, workspace, this)
                .value
            - value)
        / SHIFT;
  }

  private Points continuationAtSpot(boolean withDerivatives) {
    later.evaluateSpot(workspace.points, withDerivatives);
    Segment today = SolvedPeriod.segmentAtStart(solved[0].period(), solved[0].windows());
    if (today != null) {
      segments.addPremiumToday(solved[0].period(), today, workspace.points);
    }
    return workspace.points;
  }

  private SolvedPeriod solve(Period period, @Nullable SolvedPeriod original) {
    int p = period.index;
    Screening screening = plan.screening();
    Tabulated end =
        p == solved.length - 1
            ? null
            : original == null ? tabulate(period) : retabulate(period, original.layout());
    ValueTable table = end == null ? null : end.table;
    ExDateExercise exDate = null;
    ContinuationValue continuation = null;
    double kink = Double.NaN;
    if (p == solved.length - 1) {
      Payoff payoff = Payoff.of(plan.timeline(), plan.terms());
      continuation = ContinuationValue.of(period, payoff);
      kink = payoff.strike();
    } else if (table != null) {
      if (screening.exDateLive[p]) {
        exDate = new ExDateExercise(table, period.payoffAtEnd());
        kink = Math.exp(exDate.level());
      }
      if (later.restartsAfter(p) || screening.live[p]) {
        table = exDate == null ? table : exDate.value();
        continuation =
            ContinuationValue.of(
                period,
                table,
                Math.log(plan.timeline().pays(p + 1) ? kink : solved[p + 1].edgeAtStart()));
      }
    }
    List<Window> windows =
        continuation == null || !screening.live[p]
            ? List.of()
            : boundary(period, continuation, original);
    Segment first = SolvedPeriod.segmentAtStart(period, windows);
    double edge = first == null ? Double.NaN : Math.exp(first.levelAtEnd());
    SolvedPeriod result =
        new SolvedPeriod(
            period,
            plan.terms().american(),
            end == null ? null : end.layout,
            exDate,
            kink,
            windows,
            // Holding meets the payoff only to within the error, so no sample may change sides.
            original == null ? edge : original.edgeAtStart());
    later.add(result, continuation, table);
    return result;
  }

  /** Tabulates the value of holding through a period's end, unless nothing needs it. */
  private @Nullable Tabulated tabulate(Period period) {
    int p = period.index;
    Screening screening = plan.screening();
    boolean restarts = later.restartsAfter(p);
    if (!restarts && !screening.needsTable(p)) {
      return null;
    }
    Jump jump = jump(p);
    double held = period.strikeValue / period.stockValue;
    if (!restarts
        && screening.exDateLive[p]
        && !screening.band[p]
        && held > later.lowestValid() + jump.drop()) {
      // An expansion is dear, so a few samples first show where the table may start, if at all.
      held = ExDateExercise.highestHeld(jump, period, held, screening.deep[p], workspace.points);
      if (held == screening.deep[p] && !screening.live[p]) {
        return null;
      }
    }
    TableLayout layout = range().layout(period, solved[p + 1], restarts, later.lowestValid(), held);
    Tabulator tabulator = new Tabulator(period, workspace.points, workspace.kernels, jump);
    ValueTable table =
        tabulator.refine(
            layout,
            plan.reach(),
            plan.timeline().variance(p + 1),
            TABLE_SHARE * plan.tolerance() / Math.sqrt(solved.length - 1));
    tableErrorSquares += tabulator.error() * tabulator.error();
    return new Tabulated(layout.refinedTo(table.rest()), table);
  }

  private @Nullable Tabulated retabulate(Period period, @Nullable TableLayout layout) {
    return layout == null
        ? null
        : new Tabulated(
            layout,
            new Tabulator(period, workspace.points, workspace.kernels, jump(period.index))
                .tabulate(layout));
  }

  private Jump jump(int period) {
    return new Jump(solved[period + 1], later, plan.timeline().drop(period + 1), workspace.kernels);
  }

  private List<Window> boundary(
      Period period, ContinuationValue continuation, @Nullable SolvedPeriod original) {
    PeriodSolver solver = new PeriodSolver(segments, workspace);
    if (original != null) {
      return solver.repeat(period, continuation, original.windows());
    }
    int p = period.index;
    SharedBoundary shared = p == solved.length - 1 ? plan.shared() : null;
    Window scaled = shared == null ? null : shared.scaledTo(plan, continuation, workspace);
    if (shared != null && scaled != null) {
      boundaryError += shared.error(plan.terms().strike());
      return List.of(scaled);
    }
    double deep = plan.screening().deep[p];
    double variance = plan.timeline().variance(p + 1);
    double lowest = later.lowestValid() + plan.timeline().drop(p + 1);
    if (expansion != null && period.sign < 0 && deep < lowest) {
      deep = lowest;
      boundaryError +=
          period.rate
              * period.length
              * period.strikeValue
              * plan.reach().chanceBeyond(-1, p, variance, deep);
    }
    List<Window> windows =
        solver.solve(
            new PeriodProblem(
                period,
                continuation,
                plan.reach(),
                variance,
                Math.log(deep),
                plan.screening().band[p],
                plan.screening().flooredLater[p],
                plan.forGreeks()),
            BOUNDARY_SHARE * plan.tolerance() * plan.screening().share(period));
    boundaryError += solver.error();
    return windows;
  }

  private TableRange range() {
    if (range == null) {
      range = new TableRange(plan.timeline(), plan.terms(), plan.reach(), plan.screening());
    }
    return range;
  }
}

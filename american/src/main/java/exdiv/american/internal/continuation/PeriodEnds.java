package exdiv.american.internal.continuation;

import exdiv.american.internal.boundary.PeriodEnd;
import exdiv.american.internal.boundary.SolvedPeriod;
import exdiv.american.internal.plan.Goal;
import exdiv.american.internal.plan.Payoff;
import exdiv.american.internal.plan.Period;
import exdiv.american.internal.plan.Plan;
import exdiv.american.internal.plan.Screening;
import exdiv.american.internal.segment.Workspace;
import exdiv.american.internal.table.Bend;
import exdiv.american.internal.table.DiscreteExercise;
import exdiv.american.internal.table.KeptSamples;
import exdiv.american.internal.table.Tabulator;
import exdiv.american.internal.table.ValueTable;
import exdiv.american.internal.value.ContinuationValue;
import exdiv.core.ConvergenceException;
import exdiv.core.internal.ExerciseRegion;
import exdiv.core.internal.kernel.Claims;
import exdiv.core.internal.kernel.Points;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Makes the value at the end of each period from the solution of the period after it. */
public final class PeriodEnds {
  /** A kink that is exact is laid out as a bend with this share of the total variance. */
  private static final double KINK_VARIANCE = 0.05;

  private final Plan plan;
  private final Passages passages;
  private final LaterValue later;
  private final Goal goal;
  private final Workspace workspace;
  private @Nullable TableRange range;
  private double errorSquares;

  /** Prepares the ends of a plan's periods; for the Greeks, all of its tables must be restarts. */
  public PeriodEnds(
      Plan plan, Passages passages, LaterValue later, Goal goal, Workspace workspace) {
    this.goal = goal;
    this.plan = plan;
    this.passages = passages;
    this.later = later;
    this.workspace = workspace;
  }

  /** Returns the end of the last period. */
  public PeriodEnd atExpiry() {
    Payoff payoff = Payoff.of(plan.timeline(), plan.terms());
    return new PeriodEnd(
        ContinuationValue.of(payoff.claims()),
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        plan.terms().american() ? payoff.region() : ExerciseRegion.NONE,
        0,
        kink(payoff.strike()));
  }

  /**
   * Returns the end of the period before a solved one, which must be the last that the later value
   * took in.
   */
  public PeriodEnd before(SolvedPeriod next) {
    int p = next.period().index - 1;
    boolean pays = plan.timeline().pays(p + 1);
    ExerciseRegion exercised = pays ? ExerciseRegion.NONE : next.exercise().atStart();
    double age = pays ? 0 : next.exercise().age();
    if (passages.after(p) == Passage.CARRY
        && next.exercise().value() instanceof ContinuationValue carried) {
      return new PeriodEnd(
          carried.before(next.period().varianceRate * next.period().length),
          Optional.empty(),
          Optional.empty(),
          Optional.empty(),
          exercised,
          age,
          next.bend());
    }
    if (plan.screening().chanceLive[p]
        && plan.screening().floored[p]
        && !plan.terms().call()
        && plan.timeline().drop(p + 1) > 0) {
      throw new ConvergenceException(
          "a dividend on an exercise date may take the whole stock; auto can price that");
    }
    Period period = plan.periods()[p];
    Passage passage = passages.after(p) == Passage.EXPAND ? Passage.EXPAND : Passage.RESTART;
    Optional<KeptSamples> kept =
        goal == Goal.GREEKS
            ? Optional.of(Jump.forGreeks(plan, next, workspace.kernels))
            : Optional.empty();
    Optional<ValueTable> sampled =
        tabulate(
            period,
            next,
            passage,
            kept.isPresent()
                ? kept.get()
                : new Jump(plan, next, later, Points.Sums.VALUE, workspace.kernels));
    Optional<DiscreteExercise> chance =
        plan.screening().chanceLive[p]
            ? sampled.map(
                table -> new DiscreteExercise(table, plan.screening().chance[p], workspace.kernels))
            : Optional.empty();
    Bend bend =
        period.variance() < KINK_VARIANCE * next.bend().variance()
            ? next.bend().before(plan.timeline().drop(p + 1))
            : range().payoffBend(p + 1).before(plan.timeline().drop(p + 1));
    if (chance.isPresent() && !chance.get().isEmpty()) {
      exercised = chance.get().region();
      bend = kink(exercised.edge(period.sign));
    }
    if (sampled.isEmpty() || (passage == Passage.EXPAND && !plan.screening().live[p])) {
      return untabulated(period, chance, exercised, age, bend);
    }
    ValueTable table = chance.map(DiscreteExercise::value).orElse(sampled.get());
    return new PeriodEnd(
        ContinuationValue.of(table, 0), Optional.of(table), kept, chance, exercised, age, bend);
  }

  /** Returns the end of a period whose value nothing needs as a function. */
  public PeriodEnd untabulated(
      Period period,
      Optional<DiscreteExercise> chance,
      ExerciseRegion exercised,
      double age,
      Bend bend) {
    return new PeriodEnd(
        ContinuationValue.of(new Claims(period.sign)),
        Optional.empty(),
        Optional.empty(),
        chance,
        exercised,
        age,
        bend);
  }

  /** Returns the bend of an exact kink. */
  public Bend kink(double stock) {
    return new Bend(stock, KINK_VARIANCE * plan.timeline().totalVariance(), true);
  }

  /** Returns what the tables add to the price's error. */
  public double error() {
    return Math.sqrt(errorSquares);
  }

  /** Tabulates the value of not exercising at a period's end, unless nothing needs it. */
  private Optional<ValueTable> tabulate(
      Period period, SolvedPeriod next, Passage passage, Tabulator.Sampler jump) {
    int p = period.index;
    Screening screening = plan.screening();
    if (passage == Passage.EXPAND && !screening.needsTable(p)) {
      return Optional.empty();
    }
    double held = period.strikeValue / period.stockValue;
    if (passage == Passage.EXPAND
        && screening.chanceLive[p]
        && !screening.band[p]
        && held > later.lowestValid() + plan.timeline().drop(p + 1)) {
      // An expansion is dear, so a few samples first show where the table may start, if at all.
      held = DiscreteExercise.highestHeld(jump, period, held, screening.deep[p], workspace.points);
      if (held == screening.deep[p] && !screening.live[p]) {
        return Optional.empty();
      }
    }
    Tabulator tabulator = new Tabulator(period, workspace.points, workspace.kernels, jump);
    ValueTable table =
        tabulator.refine(
            range().layout(period, next, passage, later.lowestValid(), held),
            plan.reach(),
            period.endVariance,
            range().allowedAt(p + 1, plan.allowedPerTable()));
    errorSquares += tabulator.error() * tabulator.error();
    return Optional.of(table);
  }

  private TableRange range() {
    if (range == null) {
      range = new TableRange(plan, passages);
    }
    return range;
  }
}

package exdiv.pricer.internal.engine;

import exdiv.american.internal.Equation;
import exdiv.american.internal.EquationSolver;
import exdiv.american.internal.boundary.SharedBoundary;
import exdiv.american.internal.plan.Goal;
import exdiv.core.ExerciseStyle;
import exdiv.core.Market;
import exdiv.core.Method;
import exdiv.core.Option;
import exdiv.core.OptionType;
import exdiv.core.internal.Terms;
import exdiv.core.internal.Timeline;
import exdiv.european.internal.EuropeanPricer;
import exdiv.european.internal.expansion.ExpansionKernels;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The work that options of one expiry on one market share. It belongs to one thread. */
public final class Strip {
  /** Solving a boundary for every possible spot pays off from about this many strikes. */
  private static final int SHARED_FROM = 4;

  /** A stray strike above this many spots must not set the accuracy for the rest. */
  private static final double HIGHEST_STRIKE = 3;

  public final Timeline timeline;
  final Goal goal;
  private final SharedBoundary calls;
  private final SharedBoundary puts;
  private @Nullable EuropeanPricer formula;

  /** Prepares for a single option. */
  public Strip(Timeline timeline, Goal goal) {
    this(timeline, goal, SharedBoundary.NONE, SharedBoundary.NONE);
  }

  private Strip(Timeline timeline, Goal goal, SharedBoundary calls, SharedBoundary puts) {
    this.timeline = timeline;
    this.goal = goal;
    this.calls = calls;
    this.puts = puts;
  }

  public static Strip of(List<Option> options, Market market, double tolerance) {
    return new Strip(
        Timeline.of(market, options.get(0).expiry()),
        Goal.PRICE,
        shared(options, OptionType.CALL, market.spot(), tolerance),
        shared(options, OptionType.PUT, market.spot(), tolerance));
  }

  EuropeanPricer formula(Method method, ExpansionKernels kernels) {
    if (formula == null || formula.method() != method) {
      formula = new EuropeanPricer(method, timeline, kernels);
    }
    return formula;
  }

  /** Prepares the equation, on the strip's last boundary if it has one. */
  Equation equation(EquationSolver solver, Terms terms, double tolerance) {
    return solver.prepare(timeline, terms, tolerance, terms.call() ? calls : puts);
  }

  private static SharedBoundary shared(
      List<Option> options, OptionType type, double spot, double tolerance) {
    int count = 0;
    double highest = 0;
    for (Option option : options) {
      if (option.type() == type && option.style() == ExerciseStyle.AMERICAN) {
        count++;
        highest = Math.max(highest, option.strike() / spot);
      }
    }
    return count >= SHARED_FROM
        ? new SharedBoundary(Math.min(highest, HIGHEST_STRIKE), tolerance)
        : SharedBoundary.NONE;
  }
}

package exdiv.pricer;

import exdiv.american.internal.Equation;
import exdiv.american.internal.EquationSolver;
import exdiv.american.internal.boundary.SharedBoundary;
import exdiv.core.ExerciseStyle;
import exdiv.core.Market;
import exdiv.core.Method;
import exdiv.core.Option;
import exdiv.core.OptionType;
import exdiv.core.internal.Terms;
import exdiv.core.internal.Timeline;
import exdiv.european.internal.EuropeanPricer;
import exdiv.european.internal.expansion.ExpansionKernels;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The work that options of one expiry on one market share. It belongs to one thread. */
final class Strip {
  /** Solving a boundary for every possible spot pays off from about this many strikes. */
  private static final int SHARED_FROM = 4;

  final Timeline timeline;
  private final boolean forGreeks;
  private @Nullable Map<Method, EuropeanPricer> formulas;
  private @Nullable SharedBoundary calls;
  private @Nullable SharedBoundary puts;

  Strip(Timeline timeline, boolean forGreeks) {
    this.timeline = timeline;
    this.forGreeks = forGreeks;
  }

  static Strip of(List<Option> options, Market market, double tolerance) {
    Strip strip = new Strip(Timeline.of(market, options.get(0).expiry()), false);
    strip.formulas = new EnumMap<>(Method.class);
    strip.calls = shared(options, OptionType.CALL, market.spot(), tolerance);
    strip.puts = shared(options, OptionType.PUT, market.spot(), tolerance);
    return strip;
  }

  EuropeanPricer formula(Method method, ExpansionKernels kernels) {
    return formulas == null
        ? new EuropeanPricer(method, timeline, kernels)
        : formulas.computeIfAbsent(method, unused -> new EuropeanPricer(method, timeline, kernels));
  }

  /** Prepares the equation; with {@code sharing}, on the strip's last boundary if it has one. */
  Equation equation(EquationSolver solver, Terms terms, double tolerance, boolean sharing) {
    return solver.prepare(
        timeline, terms, tolerance, sharing ? (terms.call() ? calls : puts) : null, forGreeks);
  }

  private static @Nullable SharedBoundary shared(
      List<Option> options, OptionType type, double spot, double tolerance) {
    int count = 0;
    double highest = 0;
    for (Option option : options) {
      if (option.type() == type && option.style() == ExerciseStyle.AMERICAN) {
        count++;
        highest = Math.max(highest, option.strike() / spot);
      }
    }
    // A stray strike far above the spot must not set the accuracy for the rest.
    return count >= SHARED_FROM ? new SharedBoundary(Math.min(highest, 3), tolerance) : null;
  }
}

package exdiv.pricer;

import exdiv.american.internal.Equation;
import exdiv.american.internal.EquationSolver;
import exdiv.core.ConvergenceException;
import exdiv.core.Method;
import exdiv.core.internal.Terms;
import exdiv.core.internal.Timeline;
import exdiv.european.internal.EuropeanPricer;
import exdiv.european.internal.expansion.Expansion;
import exdiv.european.internal.expansion.ExpansionKernels;
import exdiv.european.internal.expansion.Truncation;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Tries the methods from the fastest to the most general, until one meets the tolerance. */
final class Automatic {
  /** An expansion's truncation may take this share of the tolerance. */
  private static final double TRUNCATION_SHARE = 0.45;

  /**
   * Beyond this cost, in {@link Equation#expansionCost} units, restarting is several times faster.
   */
  private static final double MAX_EXPANSION_COST = 45;

  /** Further from the money, the premium's parts are so large that their rounding would show. */
  private static final double MAX_MONEYNESS = 30;

  private static final Method[] EUROPEAN = {Method.LL_1, Method.LL_2, Method.LL_3};
  private static final Method[] AMERICAN = {Method.VN_LL_1, Method.VN_LL_2, Method.VN_LL_3};

  private final Engine engine;
  private final Strip strip;
  private final Timeline timeline;
  private final Terms terms;
  private final double tolerance;
  private @Nullable Valuation best;

  Automatic(Engine engine, Strip strip, Terms terms) {
    this.engine = engine;
    this.strip = strip;
    this.terms = terms;
    timeline = strip.timeline;
    tolerance = engine.tolerance();
  }

  Valuation value() {
    boolean solvable = EquationSolver.obstacle(timeline, terms).isEmpty();
    boolean done =
        (timeline.totalVariance() < tolerance * tolerance
                && attempt(
                    () ->
                        Valuation.of(
                            new Deterministic(timeline, terms),
                            Method.DETERMINISTIC,
                            terms,
                            0,
                            tolerance)))
            || ((solvable || !terms.american()) && attempt(this::expansion))
            || (solvable && attempt(() -> engine.restarted(strip, terms)))
            || attempt(() -> engine.grid(timeline, terms, Method.FDM_DIRECT));
    if (best == null || !(done || Double.isFinite(best.error()))) {
      throw new ConvergenceException(
          "no method gives a price: the forward, discount factor or strike is too extreme");
    }
    return best;
  }

  private boolean attempt(Supplier<@Nullable Valuation> method) {
    Valuation valuation;
    try {
      valuation = method.get();
    } catch (ConvergenceException e) {
      // The next method is more general.
      return false;
    }
    if (valuation == null || Double.isNaN(valuation.value() + valuation.error())) {
      return false;
    }
    if (best == null || valuation.error() < best.error()) {
      best = valuation;
    }
    return valuation.accurate();
  }

  private @Nullable Valuation expansion() {
    Truncation truncation = new Truncation(timeline, terms);
    // Delta errs by about the truncation over the deviation, and a higher order is cheap.
    double comfortable =
        tolerance * Math.min(TRUNCATION_SHARE, 2 * Math.sqrt(timeline.totalVariance()));
    int order = 1;
    while (order < 3 && !(truncation.bound(order) <= comfortable)) {
      order++;
    }
    double bound = truncation.bound(order);
    if (!(bound <= (terms.american() ? TRUNCATION_SHARE : 0.9) * tolerance)) {
      return null;
    }
    if (!terms.american()) {
      Method method = timeline.totalDrop() == 0 ? Method.BLACK : EUROPEAN[order - 1];
      ExpansionKernels kernels = ExpansionKernels.on(engine.path());
      EuropeanPricer pricer = strip.formula(method, kernels);
      double value = Math.max(0, pricer.unchecked(terms, kernels));
      double error = bound + 1e-14 * (1 + value);
      return new Valuation(
          value, error, method, error <= tolerance, () -> pricer.sensitivities(terms, kernels));
    }
    if (!(terms.strike() < MAX_MONEYNESS && terms.strike() * MAX_MONEYNESS > 1)) {
      return null;
    }
    Equation equation = strip.equation(engine.equations(), terms, tolerance - bound, true);
    if (equation.expansionCost(order) > MAX_EXPANSION_COST) {
      return null;
    }
    return Valuation.of(
        equation.solve(new Expansion(Expansion.Proxy.LL, order)),
        AMERICAN[order - 1],
        terms,
        bound,
        tolerance);
  }
}

package exdiv.pricer;

import exdiv.american.internal.Equation;
import exdiv.american.internal.EquationSolver;
import exdiv.core.ConvergenceException;
import exdiv.core.ExerciseStyle;
import exdiv.core.InvalidInputException;
import exdiv.core.KernelPath;
import exdiv.core.Method;
import exdiv.core.internal.Solution;
import exdiv.core.internal.Terms;
import exdiv.core.internal.Timeline;
import exdiv.european.internal.EuropeanPricer;
import exdiv.european.internal.expansion.Expansion;
import exdiv.european.internal.expansion.ExpansionKernels;
import exdiv.european.internal.expansion.Truncation;
import exdiv.fdm.internal.GridSolution;
import exdiv.fdm.internal.Scheme;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;

/** Sends an option to the method that is asked for. */
record Engine(KernelPath path, EquationSolver equations, Method method, double tolerance) {
  static final double TIGHTEST = 1e-8;

  /** A truncation bound above this says little, so the error is measured instead. */
  private static final double USEFUL_BOUND = 1e-5;

  Engine(KernelPath path, Method method, double tolerance) {
    this(path, new EquationSolver(path), method, tolerance);
  }

  Engine with(Method newMethod, double newTolerance) {
    return new Engine(path, equations, newMethod, newTolerance);
  }

  Valuation value(Timeline timeline, Terms terms) {
    return value(new Strip(timeline, false), terms);
  }

  Valuation value(Strip strip, Terms terms) {
    requireSupport(terms);
    Timeline timeline = strip.timeline;
    boolean formula =
        !terms.american()
            && method != Method.CONVOLUTION
            && !method.supports(ExerciseStyle.AMERICAN);
    if (formula) {
      EuropeanPricer pricer = strip.formula(method, ExpansionKernels.on(path));
      return new Valuation(
          pricer.price(terms, ExpansionKernels.on(path)),
          Double.NaN,
          method,
          true,
          () -> pricer.sensitivities(terms, ExpansionKernels.on(path)));
    }
    if (method == Method.DETERMINISTIC || timeline.totalVariance() == 0) {
      return Valuation.of(
          new Deterministic(timeline, terms), Method.DETERMINISTIC, terms, 0, tolerance);
    }
    return switch (method) {
      case AUTO -> new Automatic(this, strip, terms).value();
      case FDM, FDM_DIRECT -> grid(timeline, terms, method);
      default -> namedEquation(strip, terms);
    };
  }

  void requireSupport(Terms terms) {
    if (!method.supports(terms.american() ? ExerciseStyle.AMERICAN : ExerciseStyle.EUROPEAN)) {
      throw new InvalidInputException(
          "method",
          method,
          "does not price " + (terms.american() ? "American" : "European") + " options");
    }
  }

  Valuation grid(Timeline timeline, Terms terms, Method name) {
    return Valuation.of(
        new GridSolution(
            timeline, terms, name == Method.FDM ? Scheme.PSOR : Scheme.DIRECT, tolerance),
        name,
        terms,
        0,
        tolerance);
  }

  /** Solves the restarted equation, or for a European option the convolution. */
  Valuation restarted(Strip strip, Terms terms) {
    Solution solution = refined(strip, terms, Equation::solveRestarted);
    return Valuation.of(
        solution, terms.american() ? Method.VN_EXACT : Method.CONVOLUTION, terms, 0, tolerance);
  }

  private Valuation namedEquation(Strip strip, Terms terms) {
    Optional<String> obstacle = EquationSolver.obstacle(strip.timeline, terms);
    if (obstacle.isPresent()) {
      throw new ConvergenceException(
          method + " cannot price this option, since " + obstacle.get() + "; auto can");
    }
    Expansion expansion = Expansion.of(method).orElse(null);
    if (expansion == null) {
      return restarted(strip, terms);
    }
    Solution solution = refined(strip, terms, equation -> equation.solve(expansion));
    if (!(solution.value() >= -tolerance
        && solution.value() <= Deterministic.upperBound(strip.timeline, terms))) {
      throw new ConvergenceException(
          String.format(
              Locale.ROOT,
              "%s gives %.6g of spot, outside the no-arbitrage bounds",
              method,
              solution.value()));
    }
    double truncation = new Truncation(strip.timeline, terms).bound(expansion.order());
    if (strip.timeline.totalDrop() > 0
        && (expansion.proxy() != Expansion.Proxy.LL || truncation > USEFUL_BOUND)) {
      Valuation exact = restarted(strip, terms);
      truncation = Math.abs(exact.value() - solution.value()) + exact.error();
    }
    // The status speaks of the discretisation alone; the estimate covers the expansion too.
    return Valuation.of(
        solution, method, terms, truncation, solution.error() <= tolerance ? Double.MAX_VALUE : 0);
  }

  /**
   * The parts' estimates now and then add up to more than their shares; aiming lower mends that.
   */
  private Solution refined(Strip strip, Terms terms, Function<Equation, Solution> solve) {
    Solution solution = solve.apply(strip.equation(equations, terms, tolerance, true));
    return solution.error() <= tolerance
        ? solution
        : solve.apply(strip.equation(equations, terms, tolerance / 6, false));
  }
}

package exdiv.pricer.internal.engine;

import exdiv.american.internal.plan.Goal;
import exdiv.core.ConvergenceException;
import exdiv.core.InvalidInputException;
import exdiv.core.Method;
import exdiv.core.internal.Bump;
import exdiv.core.internal.Differences;
import exdiv.core.internal.ErrorBudget;
import exdiv.core.internal.Escrow;
import exdiv.core.internal.Sensitivities;
import exdiv.core.internal.Terms;
import exdiv.core.internal.Timeline;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;

/**
 * Prices an option in the escrowed model as the option on its lognormal part that {@link Escrow}
 * gives.
 */
final class EscrowedPricing {
  /** The expansions and the other formulas approximate the spot model. */
  private static final Set<Method> ABLE =
      Set.of(
          Method.AUTO,
          Method.FDM,
          Method.FDM_DIRECT,
          Method.DETERMINISTIC,
          Method.BLACK,
          Method.CONVOLUTION,
          Method.VN_EXACT);

  /** The prices whose differences give a Greek are taken at this share of the tolerance. */
  private static final double SHARPER = 0.1;

  private EscrowedPricing() {}

  static Valuation value(Engine engine, Timeline timeline, Terms terms, Goal goal) {
    if (!ABLE.contains(engine.method())) {
      throw new InvalidInputException(
          "method",
          engine.method(),
          "is for the spot model; auto, black, vn-exact and fdm take the escrowed one");
    }
    Escrow.requireStock(timeline);
    if (engine.method() == Method.DETERMINISTIC || timeline.totalVariance() == 0) {
      return engine.deterministic(timeline, terms);
    }
    if (engine.isGrid()) {
      return engine.grid(timeline, terms, engine.method());
    }
    Optional<Escrow> restated = Escrow.of(timeline, terms, ErrorBudget.ESCROW * engine.tolerance());
    if (restated.isEmpty() && engine.method() != Method.AUTO) {
      throw new ConvergenceException(
          engine.method()
              + " cannot price this option, since its dividends are worth nearly all of the strike; auto can");
    }
    return restated
        .map(escrow -> onLognormalPart(engine, timeline, terms, goal, escrow))
        .orElseGet(() -> engine.grid(timeline, terms, Method.FDM_DIRECT));
  }

  private static Valuation onLognormalPart(
      Engine engine, Timeline timeline, Terms terms, Goal goal, Escrow escrow) {
    double unit = escrow.unit();
    double left =
        Math.max(
            engine.tolerance() - escrow.error(), (1 - ErrorBudget.ESCROW) * engine.tolerance());
    Valuation part =
        engine.with(engine.method(), left).value(escrow.timeline(), escrow.terms(), goal);
    double value = unit * part.value();
    double error = unit * part.errorOrZero() + escrow.error();
    return new Valuation(
        value,
        part.error().isPresent() ? OptionalDouble.of(error) : part.error(),
        part.method(),
        part.accurate() && error <= engine.tolerance(),
        () -> sensitivities(engine, timeline, terms, value, part.sensitivities().get()));
  }

  /**
   * The spot and the volatility move the lognormal part alone. The other inputs move the strike
   * too, and take differences.
   */
  private static Sensitivities sensitivities(
      Engine engine, Timeline timeline, Terms terms, double value, Sensitivities ofPart) {
    if (ofPart.isExercised(terms)) {
      return ofPart;
    }
    double unit = timeline.lognormalPart();
    double gamma = ofPart.gamma() / unit;
    Engine sharper =
        engine.with(engine.method(), Math.max(Engine.TIGHTEST, SHARPER * engine.tolerance()));
    Sensitivities byDifferences =
        new Differences(
                timeline,
                moved -> sharper.value(moved, terms, Goal.PRICE).value(),
                terms.american() ? Differences.Steps.NOISY : Differences.Steps.EXACT)
            .with(ofPart.delta(), gamma, timeline.theta(value, ofPart.delta(), gamma));
    return byDifferences.with(
        Bump.VOLATILITY, () -> unit * ofPart.toShift().applyAsDouble(Bump.VOLATILITY));
  }
}

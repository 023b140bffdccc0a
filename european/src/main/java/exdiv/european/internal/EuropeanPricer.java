package exdiv.european.internal;

import exdiv.core.ConvergenceException;
import exdiv.core.Method;
import exdiv.core.internal.Differences;
import exdiv.core.internal.Sensitivities;
import exdiv.core.internal.Terms;
import exdiv.core.internal.Timeline;
import exdiv.european.internal.comparison.CashDividends;
import exdiv.european.internal.comparison.HaugHaugLewis;
import exdiv.european.internal.comparison.SahelGocsei;
import exdiv.european.internal.comparison.Zhang;
import exdiv.european.internal.expansion.Expansion;
import exdiv.european.internal.expansion.ExpansionFormula;
import exdiv.european.internal.expansion.ExpansionGreeks;
import exdiv.european.internal.expansion.ExpansionKernels;
import exdiv.european.internal.expansion.Formula;
import java.util.Locale;

/** Prices European options of one expiry by a named formula, and checks the no-arbitrage bounds. */
public final class EuropeanPricer {
  /** A price may pass a bound by this much of spot plus strike through rounding. */
  private static final double ROUNDING = 1e-13;

  private final Method method;
  private final Timeline timeline;
  private final Formula formula;
  private final double forward;

  /** Prepares a European formula for a strip of strikes. */
  public EuropeanPricer(Method method, Timeline timeline, ExpansionKernels kernels) {
    this.method = method;
    this.timeline = timeline;
    forward = 1 - timeline.totalDrop();
    if (timeline.totalVariance() == 0) {
      formula = (sign, strike, unused) -> Math.max(0, sign * (forward - strike));
    } else {
      formula =
          switch (method) {
            case ZHANG_1, ZHANG_2 ->
                new Zhang(new CashDividends(timeline), method == Method.ZHANG_2);
            case GS -> new SahelGocsei(new CashDividends(timeline));
            case HHL -> new HaugHaugLewis(new CashDividends(timeline));
            default -> new ExpansionFormula(Expansion.of(method).orElseThrow(), timeline, kernels);
          };
    }
  }

  /**
   * Returns the price in units of spot.
   *
   * @throws ConvergenceException if the formula breaks down
   */
  public double price(Terms terms, ExpansionKernels kernels) {
    double value = unchecked(terms, kernels);
    double scale = scale();
    double strike = terms.strike() * timeline.discount(timeline.periods());
    double lower = Math.max(0, terms.sign() * (scale * forward - strike));
    double upper = terms.call() ? scale : strike;
    double slack = ROUNDING * (scale + strike);
    if (lower > upper + slack) {
      throw new ConvergenceException("the forward is negative: the dividends exceed the stock");
    }
    if (!(value >= lower - slack && value <= upper + slack)) {
      throw new ConvergenceException(
          String.format(
              Locale.ROOT,
              "%s gives %.6g of spot, outside the no-arbitrage bounds %.6g to %.6g",
              method,
              value,
              lower,
              upper));
    }
    return Math.max(value, lower);
  }

  /** Returns the formula's value in units of spot, inside the no-arbitrage bounds or not. */
  public double unchecked(Terms terms, ExpansionKernels kernels) {
    return scale()
        * formula.expectation(
            terms.sign(), terms.strike() / timeline.growth(timeline.periods()), kernels);
  }

  /** Returns the formula's derivatives: analytic for an expansion, by differences otherwise. */
  public Sensitivities sensitivities(Terms terms, ExpansionKernels kernels) {
    if (formula instanceof ExpansionFormula expansion) {
      return new ExpansionGreeks(expansion, timeline, terms, kernels).sensitivities();
    }
    return Differences.of(
        timeline,
        terms,
        (moved, movedTerms) ->
            new EuropeanPricer(method, moved, kernels).unchecked(movedTerms, kernels));
  }

  /** Returns the formula's name. */
  public Method method() {
    return method;
  }

  private double scale() {
    return timeline.discount(timeline.periods()) * timeline.growth(timeline.periods());
  }
}

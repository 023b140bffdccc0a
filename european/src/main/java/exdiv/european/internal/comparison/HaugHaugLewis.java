package exdiv.european.internal.comparison;

import exdiv.core.ConvergenceException;
import exdiv.core.internal.Black;
import exdiv.core.internal.Normal;
import exdiv.core.internal.Quadrature;
import exdiv.core.internal.support.Interrupts;
import exdiv.european.internal.expansion.ExpansionKernels;
import exdiv.european.internal.expansion.Formula;
import java.util.function.DoubleUnaryOperator;

/**
 * Haug, Haug and Lewis's method: integrate Black's price over the stock at the ex-date.
 *
 * <p>This is exact for one dividend. For more, each integral is replaced by a Black formula whose
 * strike is raised by the dividend, with the volatility that reproduces the integral when the stock
 * at the previous ex-date is at its forward, net of the dividends paid by then.
 */
public final class HaugHaugLewis implements Formula {
  private static final Quadrature RULE = Quadrature.legendre(16);

  /** The Gaussian beyond this many deviations holds 1e-17. */
  private static final double REACH = 8.5;

  /** The widest piece, in deviations, on which the rule integrates a Gaussian to rounding. */
  private static final double PIECE = 4;

  /** A value this small cannot be inverted; the variances are then simply added. */
  private static final double UNDERFLOW = 1e-100;

  private final CashDividends dividends;

  public HaugHaugLewis(CashDividends dividends) {
    this.dividends = dividends;
  }

  @Override
  public double expectation(double sign, double strike, ExpansionKernels kernels) {
    double shiftedStrike = strike;
    double deviation = Math.sqrt(dividends.totalVariance - varianceAt(dividends.count - 1));
    double forward = 1 - dividends.total;
    for (int i = dividends.count - 1; i > 0; i--) {
      Interrupts.check();
      forward += dividends.drop[i];
      double raised = shiftedStrike + dividends.drop[i];
      // The out-of-the-money option keeps the digits that the inversion needs.
      double side = raised > forward ? 1 : -1;
      double value =
          forward > 0 ? integral(side, i, forward, shiftedStrike, deviation) : Double.NaN;
      int number = i + 1;
      deviation =
          value < UNDERFLOW
              ? Math.sqrt(deviation * deviation + varianceAt(i) - varianceAt(i - 1))
              : Black.deviation(side, forward, raised, value)
                  .orElseThrow(
                      () ->
                          new ConvergenceException(
                              "the HHL step at dividend " + number + " cannot be inverted"));
      shiftedStrike = raised;
    }
    return dividends.count == 0
        ? Black.price(sign, 1, strike, deviation)
        : integral(sign, 0, 1, shiftedStrike, deviation);
  }

  private double varianceAt(int dividend) {
    return dividend < 0 ? 0 : dividends.variance[dividend];
  }

  /** Returns the expectation of Black's price after a dividend, from the ex-date before it. */
  private double integral(
      double sign, int dividend, double forward, double strike, double deviation) {
    double drop = dividends.drop[dividend];
    double s = Math.sqrt(varianceAt(dividend) - varianceAt(dividend - 1));
    double intrinsic = Black.price(sign, forward, strike + drop, s);
    if (s == 0 || deviation == 0) {
      return s == 0 ? Black.price(sign, forward - drop, strike, deviation) : intrinsic;
    }
    // The payoff's part is closed form. The time value peaks at the strike, as narrowly as the
    // remaining deviation, so the pieces grow from there.
    double peak = Math.log((strike + drop) / forward) / s + 0.5 * s;
    // Far from the money the integrand is largest between the forward and that peak.
    double mode = peak * s * s / (s * s + deviation * deviation);
    double low =
        Math.max(
            Math.max(-Normal.LIMIT, Math.min(0, mode) - REACH),
            Math.log(drop / forward) / s + 0.5 * s);
    double high = Math.min(Normal.LIMIT, Math.max(0, mode) + REACH + s);
    DoubleUnaryOperator timeValue =
        z -> {
          double stock = forward * Math.exp(s * (z - 0.5 * s)) - drop;
          return Normal.density(z) * Black.price(stock < strike ? 1 : -1, stock, strike, deviation);
        };
    double first = Math.min(PIECE, 2 * deviation / s * strike / (strike + drop));
    double start = Math.max(low, Math.min(high, peak));
    return intrinsic
        + outwards(timeValue, start, high, first)
        - outwards(timeValue, start, low, -first);
  }

  private static double outwards(
      DoubleUnaryOperator function, double from, double to, double firstStep) {
    double sum = 0;
    double step = firstStep;
    for (double at = from; (to - at) * step > 0; ) {
      double next = Math.abs(to - at) <= Math.abs(step) ? to : at + step;
      sum += RULE.integrate(function, at, next);
      at = next;
      step = Math.copySign(Math.min(PIECE, 2 * Math.abs(step) + 1e-9), step);
    }
    return sum;
  }
}

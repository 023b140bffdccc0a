package exdiv.european.internal.expansion;

import exdiv.core.ConvergenceException;
import exdiv.core.internal.Black;
import exdiv.core.internal.Timeline;
import exdiv.core.internal.kernel.Claims;
import exdiv.core.internal.kernel.Points;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The price by any of the nine expansions, or by their proxies.
 *
 * <p>The atoms are the spot's share of the dividends, each dividend with a minus sign, and the
 * strike's share. Short schedules take the direct sums and long ones the linear-time form; both are
 * stated in docs/methods.md.
 */
public final class ExpansionFormula implements Formula {
  /** The direct sums are the faster up to this many dividends. */
  static final int DIRECT_LIMIT = 6;

  final Expansion expansion;
  final Horizon horizon;
  final double deviation;
  final double near;
  final double far;
  private final @Nullable LinearForm linearForm;

  public ExpansionFormula(Expansion expansion, Timeline timeline, ExpansionKernels kernels) {
    this(expansion, timeline, kernels, DIRECT_LIMIT);
  }

  ExpansionFormula(
      Expansion expansion, Timeline timeline, ExpansionKernels kernels, int directLimit) {
    this.expansion = expansion;
    horizon = expansion.horizon(timeline, 0, timeline.periods(), timeline.periods() - 1);
    deviation = Math.sqrt(horizon.endVariance());
    far = horizon.farCash() + horizon.farCashTime() / horizon.endTime();
    near = timeline.totalDrop() - far;
    if (!(near < 1)) {
      throw new ConvergenceException(
          String.format(
              Locale.ROOT,
              "the adjusted forward is not positive: dividends take %.6g of it",
              near));
    }
    linearForm =
        expansion.order() > 0 && horizon.count() > directLimit
            ? new LinearForm(this, kernels)
            : null;
  }

  @Override
  public double expectation(double sign, double strike, ExpansionKernels kernels) {
    if (expansion.order() == 0 || horizon.count() == 0) {
      return Black.price(sign, 1 - near, strike + far, deviation);
    }
    if (linearForm != null) {
      double k = strike + far;
      return Black.price(sign, 1 - near, k, deviation)
          + linearForm.corrections(sign, d(strike), k, kernels);
    }
    Claims payoff = new Claims(sign);
    payoff.addOption(0, strike, 1);
    Points today = kernels.scratch();
    today.value[0] = 0;
    today.stock[0] = 1;
    today.count = 1;
    kernels.addExpansion(horizon, payoff, today);
    return today.value[0];
  }

  /** Returns the proxy's d2. */
  double d(double strike) {
    return Black.d1(1 - near, strike + far, deviation) - deviation;
  }

  LinearForm linearForm(ExpansionKernels kernels) {
    return linearForm != null ? linearForm : new LinearForm(this, kernels);
  }
}

package exdiv.european.internal.expansion;

import exdiv.core.Method;
import exdiv.core.internal.Timeline;
import java.util.Optional;

/**
 * An expansion of the price in the cash dividends, around a shifted lognormal proxy.
 *
 * <p>The expansions are from F. Le Floc'h, More stochastic expansions for the pricing of vanilla
 * options with cash dividends, arXiv 2106.12051, 2021.
 *
 * @param proxy how each dividend is split between spot and strike
 * @param order 0 for the proxy's own Black formula, up to 3
 */
public record Expansion(Proxy proxy, int order) {
  /** The share of a dividend at time t that moves the strike is fixed + perTime · t / T. */
  public enum Proxy {
    /** Etoré and Gobet: all on the strike. */
    EG(1, 0),
    /** The forward: all on the spot. */
    LF(0, 0),
    /** Lehman: late dividends on the strike, early ones on the spot. */
    LL(0, 1);

    final double fixed;
    final double perTime;

    Proxy(double fixed, double perTime) {
      this.fixed = fixed;
      this.perTime = perTime;
    }
  }

  /** Returns the expansion that a European or a {@code vn-} method is built on, if there is one. */
  public static Optional<Expansion> of(Method method) {
    return Optional.ofNullable(
        switch (method) {
          case BLACK -> new Expansion(Proxy.LF, 0);
          case LEHMAN -> new Expansion(Proxy.LL, 0);
          case EG_1, VN_EG_1 -> new Expansion(Proxy.EG, 1);
          case EG_2, VN_EG_2 -> new Expansion(Proxy.EG, 2);
          case EG_3, VN_EG_3 -> new Expansion(Proxy.EG, 3);
          case LF_1, VN_LF_1 -> new Expansion(Proxy.LF, 1);
          case LF_2, VN_LF_2 -> new Expansion(Proxy.LF, 2);
          case LF_3, VN_LF_3 -> new Expansion(Proxy.LF, 3);
          case LL_1, VN_LL_1 -> new Expansion(Proxy.LL, 1);
          case LL_2, VN_LL_2 -> new Expansion(Proxy.LL, 2);
          case LL_3, VN_LL_3 -> new Expansion(Proxy.LL, 3);
          default -> null;
        });
  }

  /** Returns the law of the stock that this expansion gives; the order must be at least 1. */
  public StockLaw law(Timeline timeline, ExpansionKernels kernels) {
    return (from, period, claims, points) ->
        kernels.addExpansion(horizon(timeline, from, period, period), claims, points);
  }

  /** Describes the way from a date into a period, past the dividends up to {@code lastPaid}. */
  Horizon horizon(Timeline timeline, int from, int lastPaid, int period) {
    double[] drops = new double[lastPaid - from];
    double[] variances = new double[lastPaid - from];
    int count = 0;
    double farCash = 0;
    double farCashTime = 0;
    for (int date = from + 1; date <= lastPaid; date++) {
      double drop = timeline.drop(date);
      if (drop > 0) {
        drops[count] = drop;
        variances[count++] = timeline.variance(date) - timeline.variance(from);
        farCash += proxy.fixed * drop;
        farCashTime += proxy.perTime * drop * (timeline.time(date) - timeline.time(from));
      }
    }
    double varianceRate = timeline.varianceRate(period);
    return new Horizon(
        order,
        count,
        drops,
        variances,
        farCash,
        farCashTime,
        timeline.variance(period + 1) - timeline.variance(from),
        timeline.time(period + 1) - timeline.time(from),
        varianceRate > 0 && !timeline.isEvent(period) ? 1 / varianceRate : 0);
  }
}

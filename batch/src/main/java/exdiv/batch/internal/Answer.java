package exdiv.batch.internal;

import exdiv.core.AllGreeks;
import exdiv.core.Greeks;
import exdiv.core.Method;
import exdiv.core.Option;
import java.util.List;
import java.util.OptionalDouble;

/**
 * What was found for one row.
 *
 * @param option its contract
 * @param spot its stock's price
 * @param value the price or the implied volatility
 * @param estimate the price's error estimate
 * @param method what produced it
 * @param greeks in the order of their columns; none if they were not asked for, or could not be
 *     found
 */
public record Answer(
    Option option,
    double spot,
    double value,
    OptionalDouble estimate,
    Method method,
    List<Double> greeks) {
  /** Returns the Greeks in the order of their columns. */
  public static List<Double> columns(Greeks greeks) {
    return List.of(
        greeks.delta(),
        greeks.gamma(),
        greeks.vega(),
        greeks.theta(),
        greeks.rho(),
        greeks.yieldRho(),
        greeks.dividendDelta());
  }

  /** Returns the higher Greeks, whose columns follow the others. */
  public static List<Double> higherColumns(AllGreeks all) {
    return List.of(all.vanna(), all.volga(), all.charm(), all.thetaDay());
  }
}

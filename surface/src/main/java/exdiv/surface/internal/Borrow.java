package exdiv.surface.internal;

import exdiv.core.Curve;
import exdiv.core.InvalidInputException;
import exdiv.core.MarketClock;
import exdiv.core.internal.Limits;
import java.util.Collections;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;

/**
 * The flat yields of some expiries. Between them the yield times its years is linear, and beyond
 * them the yield is that of the nearest.
 *
 * @param yields by expiry; at least one
 * @param clock on which they accrue
 */
public record Borrow(NavigableMap<Double, Double> yields, MarketClock clock) {
  /** Checks and copies the yields. */
  public Borrow {
    if (yields.isEmpty()) {
      throw new InvalidInputException("borrow", "missing", "a market needs one");
    }
    yields.values().forEach(value -> Limits.rates("borrow", Curve.flat(value)));
    yields = Collections.unmodifiableNavigableMap(new TreeMap<>(yields));
  }

  /** Returns the flat yield of any expiry. */
  public double at(double expiry) {
    Map.Entry<Double, Double> before = yields.floorEntry(expiry);
    Map.Entry<Double, Double> after = yields.ceilingEntry(expiry);
    if (before == null || after == null || before.equals(after)) {
      return Objects.requireNonNullElse(before, after).getValue();
    }
    double from = clock.interestYears(before.getKey());
    double to = clock.interestYears(after.getKey());
    double years = clock.interestYears(expiry);
    return to > from && years > 0
        ? (before.getValue() * from
                + (after.getValue() * to - before.getValue() * from) * (years - from) / (to - from))
            / years
        : before.getValue();
  }
}

package exdiv.calendar;

import exdiv.core.Curve;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;

/** Bootstraps zero rates from par yields, as the US Treasury publishes them. */
public final class ParYields {
  /** Beyond this many years, only the tenors that are given become pillars. */
  private static final double DENSE_YEARS = 5;

  private ParYields() {}

  /**
   * Returns continuously compounded zero rates. Up to half a year a yield is simple interest.
   * Beyond, it is the coupon of a bond at par that pays twice a year, and is linear between the
   * tenors.
   *
   * @param parYields decimals (0.04 is 4%) by their tenors in years; at least one
   */
  public static Curve toZeroRates(Map<Double, Double> parYields) {
    NavigableMap<Double, Double> yields = new TreeMap<>(parYields);
    NavigableMap<Double, Double> zeroRates = new TreeMap<>();
    yields
        .headMap(0.5, false)
        .forEach((years, par) -> zeroRates.put(years, Math.log1p(par * years) / years));
    double annuity = 0;
    for (int half = 1; !yields.isEmpty() && 0.5 * half <= yields.lastKey(); half++) {
      double years = 0.5 * half;
      double coupon = 0.5 * interpolate(yields, years);
      double discount = (1 - coupon * annuity) / (1 + coupon);
      annuity += discount;
      if (years <= DENSE_YEARS || yields.containsKey(years)) {
        zeroRates.put(years, -Math.log(discount) / years);
      }
    }
    return Curve.of(
        zeroRates.keySet().stream().mapToDouble(Double::doubleValue).toArray(),
        zeroRates.values().stream().mapToDouble(Double::doubleValue).toArray());
  }

  private static double interpolate(NavigableMap<Double, Double> yields, double years) {
    Map.Entry<Double, Double> after = Objects.requireNonNull(yields.ceilingEntry(years));
    Map.Entry<Double, Double> before = yields.lowerEntry(years);
    return before == null
        ? after.getValue()
        : before.getValue()
            + (after.getValue() - before.getValue())
                * (years - before.getKey())
                / (after.getKey() - before.getKey());
  }
}

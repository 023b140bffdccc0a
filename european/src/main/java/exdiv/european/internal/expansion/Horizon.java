package exdiv.european.internal.expansion;

/**
 * What an expansion needs to know of the way from a start date to a later period.
 *
 * <p>A claim with {@code remaining} variance in that period lies at variance V = endVariance −
 * remaining and time u = endTime − remaining · timePerVariance. The dividends that move its strike
 * are Xf = farCash + farCashTime / u, and the rest move the spot.
 *
 * @param order 1, 2 or 3
 * @param count the number of cash dividends on the way
 * @param drops their sizes, in date order
 * @param variances the variance from the start to each
 * @param farCash the part of Xf that does not depend on the claim
 * @param farCashTime the part that is divided by u
 * @param endVariance from the start to the period's end
 * @param endTime from the start to the period's end
 * @param timePerVariance within the period
 */
@SuppressWarnings("ArrayRecordComponent") // Read in the inner loop, and never compared.
public record Horizon(
    int order,
    int count,
    double[] drops,
    double[] variances,
    double farCash,
    double farCashTime,
    double endVariance,
    double endTime,
    double timePerVariance) {
  double totalDrop() {
    double total = 0;
    for (int a = 0; a < count; a++) {
      total += drops[a];
    }
    return total;
  }

  /** Returns how many orderings the dividends a ≤ b ≤ c have. */
  static int orderings(int a, int b, int c) {
    if (a == c) {
      return 1;
    }
    return a == b || b == c ? 3 : 6;
  }
}

package exdiv.american.internal.segment;

import static exdiv.american.internal.kernel.FlowGrid.ORDER;

import exdiv.american.internal.plan.Period;
import exdiv.american.internal.value.ContinuationValue;
import java.util.Arrays;

/**
 * The boundary that leaves the strike at expiry, in closed form to about 0.002 deviations.
 *
 * <p>It lies α deviations s from the strike. With h the carry at the strike, per unit of it, α²
 * tends to L = ln(σ² / 8π h² τ) at expiry. The other terms are a least-squares fit to the solved
 * boundaries of 2,000 puts, with rates from 0.2% to 22%, volatilities from 7% to 74% and lives up
 * to two years.
 */
final class ExpiryGuess {
  /** The fit holds while the carry changes by at most this share over one deviation. */
  private static final double MAX_TILT = 0.2;

  // It was fitted up to this s, and from this e^L on.
  private static final double MAX_DEVIATION = 0.7;
  private static final double LEAST_RATIO = 2;

  /**
   * The first node's equation sees the polynomial's poor start, and makes up for it by this much.
   */
  private static final double FIRST_NODE = 0.035;

  /** The τ of node i is the span times its z³. */
  private static final double[] LOG_SHARES =
      Arrays.stream(SegmentRules.NODES).map(z -> 3 * Math.log(z)).toArray();

  private ExpiryGuess() {}

  /** Writes the levels of a segment's nodes, and returns whether the formula applies to it. */
  static boolean place(
      Period period,
      ContinuationValue continuation,
      SegmentClock clock,
      double from,
      Collocation nodes,
      double[] levels) {
    double carry = period.sign * (period.yieldRate - period.rate);
    double tilt = (period.sign > 0 ? period.rate : period.yieldRate) / carry;
    double perYear = period.varianceRate / (8 * Math.PI * carry * carry);
    double whole = nodes.scale[ORDER - 1];
    if (!(clock.start() == 0
        && clock.age() == 0
        && continuation.isOptionStruckAt(from)
        && carry > 0
        && perYear > LEAST_RATIO * clock.span()
        && whole < MAX_DEVIATION
        && Math.abs(tilt) * whole < MAX_TILT)) {
      return false;
    }
    double atEnd = Math.log(perYear / clock.span());
    for (int i = 0; i < ORDER; i++) {
      double leading = atEnd - LOG_SHARES[i];
      double root = Math.sqrt(leading + 1.7 / (leading + 1.4));
      double inverse = 1 / root;
      double s = nodes.scale[i];
      double y = tilt * s;
      double alpha =
          root
              - 0.0403
              + inverse * (0.1613 - 0.1139 * inverse * inverse)
              - s * (0.5232 - 0.3807 * inverse)
              - y * (0.8393 - 0.5445 * inverse - 0.3718 * y);
      levels[i] = from + period.sign * s * (i == 0 ? alpha + FIRST_NODE : alpha);
    }
    return true;
  }
}

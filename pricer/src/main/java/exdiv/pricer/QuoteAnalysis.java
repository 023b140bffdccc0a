package exdiv.pricer;

import exdiv.core.Greeks;
import exdiv.core.Outcome;
import java.util.OptionalDouble;

/**
 * What a quote implies. Volatilities are flat, and decimals.
 *
 * @param bidVolatility empty if there is no bid, or no volatility gives it
 * @param askVolatility likewise for the ask
 * @param mid the analysis at the mid quote, or why there is none
 */
public record QuoteAnalysis(
    OptionalDouble bidVolatility, OptionalDouble askVolatility, Outcome<Mid> mid) {
  /**
   * The contract at the volatility of its mid quote.
   *
   * @param volatility that volatility
   * @param greeks the price, which is the mid quote to within the tolerance, and its derivatives
   * @param europeanPrice the price of the same contract without early exercise, in currency
   */
  public record Mid(double volatility, Greeks greeks, double europeanPrice) {
    /** Returns what the right to exercise early is worth, in currency. */
    public double earlyExercisePremium() {
      return Math.max(0, greeks.price().value() - europeanPrice);
    }
  }
}

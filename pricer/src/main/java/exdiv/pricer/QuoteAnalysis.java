package exdiv.pricer;

import exdiv.core.Greeks;
import exdiv.core.Outcome;
import exdiv.core.internal.support.Optionals;
import java.io.Serializable;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * What a quote implies. Volatilities are flat, and decimals.
 *
 * @param bidVolatility empty if there is no bid, or no volatility gives it
 * @param askVolatility likewise for the ask
 * @param mid the analysis at the mid quote, or why there is none
 */
public record QuoteAnalysis(
    OptionalDouble bidVolatility, OptionalDouble askVolatility, Outcome<Mid> mid)
    implements Serializable {
  /**
   * The contract at the volatility of its mid quote.
   *
   * @param volatility that volatility
   * @param greeks the price, which is the mid quote to within the tolerance, and its derivatives
   * @param europeanPrice the price of the same contract without early exercise, in currency
   */
  public record Mid(double volatility, Greeks greeks, double europeanPrice)
      implements Serializable {
    /** Returns what the right to exercise early is worth, in currency. */
    public double earlyExercisePremium() {
      return Math.max(0, greeks.price().value() - europeanPrice);
    }
  }

  private Object writeReplace() {
    return new Stored(Optionals.store(bidVolatility), Optionals.store(askVolatility), mid);
  }

  private record Stored(@Nullable Double bid, @Nullable Double ask, Outcome<Mid> mid)
      implements Serializable {
    private Object readResolve() {
      return new QuoteAnalysis(Optionals.restore(bid), Optionals.restore(ask), mid);
    }
  }
}

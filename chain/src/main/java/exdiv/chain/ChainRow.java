package exdiv.chain;

import exdiv.core.AllGreeks;
import exdiv.core.ExerciseAdvice;
import exdiv.core.Market;
import exdiv.core.Status;
import exdiv.pricer.QuoteAnalysis;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What was found for one contract.
 *
 * @param contract the contract
 * @param status the worst of all its steps
 * @param message the line and the cause of that status
 * @param carry the market that it was valued on; empty if it could not be read, or its fit failed
 * @param analysis its volatilities and Greeks on that market
 * @param allGreeks those of second order at the mid volatility, if they were asked for
 * @param decision today's exercise decision, if it was asked for and the contract is American
 */
public record ChainRow(
    Contract contract,
    Status status,
    String message,
    Optional<Carry> carry,
    Optional<QuoteAnalysis> analysis,
    Optional<AllGreeks> allGreeks,
    Optional<Decision> decision) {
  /**
   * The market of one expiry.
   *
   * @param market with whatever was implied, and no volatility
   * @param forward to the expiry and net of dividends, in currency
   * @param impliedYield the flat yield, if that was implied
   */
  public record Carry(Market market, double forward, OptionalDouble impliedYield) {}

  /**
   * Whether to exercise today.
   *
   * @param advice the decision for one share, and its critical spot
   * @param volatility that it was taken at: the contract's own, or else that of the nearest strike
   *     out of the money
   */
  public record Decision(ExerciseAdvice advice, double volatility) {}

  /** Returns the contract at the volatility of its mid quote, if there is one. */
  public Optional<QuoteAnalysis.Mid> mid() {
    return analysis.flatMap(found -> found.mid().result());
  }
}

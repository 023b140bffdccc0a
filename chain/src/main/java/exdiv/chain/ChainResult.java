package exdiv.chain;

import java.util.List;

/**
 * What was found for a chain.
 *
 * @param rows one for each contract, in order; empty if they were handed on one by one
 * @param dividends those that were fitted, by stock and day
 * @param notices what the user should know of the fits
 */
public record ChainResult(
    List<ChainRow> rows, List<FittedDividend> dividends, List<String> notices) {
  /** Copies the parts. */
  public ChainResult {
    rows = List.copyOf(rows);
    dividends = List.copyOf(dividends);
    notices = List.copyOf(notices);
  }
}

package exdiv.risk;

import exdiv.core.AllGreeks;
import exdiv.pricer.Pricer;
import exdiv.risk.internal.GreekLedger;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A book's value and Greeks, summed for each stock and for all. */
public final class GreekReport extends Report<GreekReport.Line> {
  /** What is summed, in the units of {@link AllGreeks}. */
  public enum Measure {
    /** The value. */
    VALUE,
    /** The equivalent shares. */
    DELTA,
    /** The change of delta per 1.00 of spot. */
    GAMMA,
    /** Per 1.00 of volatility. */
    VEGA,
    /** Per year. */
    THETA,
    /** Per 1.00 of rate. */
    RHO,
    /** Per 1.00 of yield. */
    YIELD_RHO,
    /** Per 1.00 of relative change in all cash dividends. */
    DIVIDEND_DELTA,
    /** The change of delta per 1.00 of volatility. */
    VANNA,
    /** The change of vega per 1.00 of volatility. */
    VOLGA,
    /** The change of delta per year. */
    CHARM,
    /**
     * Tomorrow's value less today's. Shares lose nothing, since they receive what the spot falls
     * by.
     */
    THETA_DAY
  }

  /**
   * The sums of one stock, or of the book.
   *
   * @param underlying the stock; empty for the whole book
   * @param sums for the whole book, without the measures that are in shares
   * @param coverage whether the sums have every position
   */
  public record Line(Optional<String> underlying, Map<Measure, Double> sums, Coverage coverage) {}

  /**
   * Starts an empty report.
   *
   * @deprecated {@link RiskCalculator#greeks} has no state, and gives the cash Greeks too.
   */
  @Deprecated
  public GreekReport() {
    super(GreekLedger::new);
  }

  @Override
  public Entry value(Position position, Pricer pricer) {
    return entry(position, pricer);
  }

  /** Returns each stock in the book's order, and then the whole book. */
  @Override
  public List<Line> rows() {
    return posted(BookGreeks.class).map(BookGreeks::line).toList();
  }
}

package exdiv.pricer.internal.fit;

import exdiv.core.Market;
import exdiv.core.Outcome;
import exdiv.pricer.Quote;
import exdiv.pricer.internal.engine.Engine;
import exdiv.pricer.internal.implied.VolatilitySearch;
import java.util.Optional;

/**
 * The volatility of a quote's mid.
 *
 * @param search what found it
 * @param value the volatility
 * @param uncertainty half the spread in volatility, and what the lack of a smile adds
 */
record MidVolatility(VolatilitySearch search, double value, double uncertainty) {
  /**
   * However tight a quote, its volatility is trusted to a twentieth of a point: the model has no
   * smile.
   */
  private static final double LEAST_UNCERTAINTY = 5e-4;

  /** Returns it, unless no volatility gives the mid. */
  static Optional<MidVolatility> of(Engine engine, Quote quote, Market market) {
    return Outcome.attempt(
            () -> {
              VolatilitySearch search = new VolatilitySearch(engine, quote.option(), market);
              return search
                  .solve(quote.mid())
                  .map(
                      found ->
                          new MidVolatility(
                              search,
                              found.value(),
                              uncertainty(quote, search.roughVega(found.value()))));
            })
        .result();
  }

  /** Returns the uncertainty of a quote's volatility at a vega in currency. */
  static double uncertainty(Quote quote, double vega) {
    return Math.hypot(LEAST_UNCERTAINTY, 0.5 * (quote.ask() - quote.bid()) / vega);
  }
}

package exdiv.pricer;

import exdiv.american.internal.plan.Goal;
import exdiv.core.ExerciseStyle;
import exdiv.core.Greeks;
import exdiv.core.ImpliedVolatility;
import exdiv.core.InvalidInputException;
import exdiv.core.Market;
import exdiv.core.Method;
import exdiv.core.Outcome;
import exdiv.core.Price;
import exdiv.core.Status;
import exdiv.core.internal.Terms;
import exdiv.pricer.internal.fit.DividendFit;
import exdiv.pricer.internal.fit.FitLayout;
import exdiv.pricer.internal.fit.ForwardSearch;
import exdiv.pricer.internal.implied.VolatilitySearch;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Turns quotes into implied volatilities, Greeks, borrow costs and dividends. The market needs no
 * volatility, and its own is ignored. An analyzer is immutable, and threads can share it.
 */
public final class ChainAnalyzer {
  private final Pricer pricer;

  /** Creates an analyzer that prices with {@code pricer}. */
  public ChainAnalyzer(Pricer pricer) {
    this.pricer = Objects.requireNonNull(pricer, "pricer");
  }

  /** Analyses one quote. A quote without a volatility is reported in the result, not thrown. */
  public QuoteAnalysis analyze(Quote quote, Market market) {
    Outcome<VolatilitySearch> search =
        Outcome.attempt(
            () -> Outcome.ok(new VolatilitySearch(pricer.engine(), quote.option(), market)));
    // The mid comes first: the prices that it takes serve the bid and the ask too.
    Outcome<QuoteAnalysis.Mid> mid =
        !quote.isTwoSided()
            ? Outcome.without(
                Status.NO_QUOTE,
                quote.bid() == 0
                    ? "bid 0: there is no bid"
                    : "bid " + quote.bid() + " is above ask " + quote.ask())
            : Outcome.attempt(() -> mid(search.orElseThrow(), quote, market.spot()));
    return new QuoteAnalysis(volatility(search, quote.bid()), volatility(search, quote.ask()), mid);
  }

  /**
   * Analyses quotes of any strikes and expiries on the calling thread, and returns the results in
   * their order.
   */
  public List<QuoteAnalysis> analyzeAll(List<Quote> quotes, Market market) {
    return quotes.stream().map(quote -> analyze(quote, market)).toList();
  }

  /** Does what {@link #analyzeAll} does for the bids and the asks alone, which is faster. */
  public List<VolatilitySpread> spreads(List<Quote> quotes, Market market) {
    return analyzeAll(quotes, market).stream()
        .map(found -> new VolatilitySpread(found.bidVolatility(), found.askVolatility()))
        .toList();
  }

  /**
   * Returns the flat yield at which calls and puts near the money imply the same volatility.
   *
   * @param quotes of one expiry
   * @return empty if no strike has a usable call and put, or no yield within ±500% does it
   * @throws InvalidInputException if the quotes have several expiries
   */
  public OptionalDouble impliedYield(List<Quote> quotes, Market market) {
    Outcome<Double> found = tryImpliedYield(quotes, market);
    return (found.status() == Status.INVALID ? Optional.of(found.orElseThrow()) : found.result())
        .map(OptionalDouble::of)
        .orElse(OptionalDouble.empty());
  }

  /**
   * Does what {@link #impliedYield} does, and says why there is none: {@link Status#NO_QUOTE} if
   * the quotes tell nothing of the yield, and {@link Status#NO_SOLUTION} if no yield fits them.
   */
  public Outcome<Double> tryImpliedYield(List<Quote> quotes, Market market) {
    return Outcome.attempt(
        () -> {
          ForwardSearch search = new ForwardSearch(pricer.engine(), quotes, market);
          return search.movesYield()
              ? search.solve().map(found -> found.yield().value(0))
              : Outcome.without(Status.NO_QUOTE, "no yield accrues before the expiry");
        });
  }

  /**
   * Returns the market with the forward that calls and puts near the money imply. It has the yield
   * of {@link #tryImpliedYield}; or another spot, if the expiry is so close that no yield accrues.
   *
   * @param quotes of one expiry
   */
  public Outcome<Market> impliedMarket(List<Quote> quotes, Market market) {
    return Outcome.attempt(() -> new ForwardSearch(pricer.engine(), quotes, market).solve());
  }

  /**
   * Fits the cash amounts of the market's dividends, so that calls and puts near the money imply
   * the same volatility at all expiries. The market's yield is taken as given.
   *
   * @param quotes of one stock, with any expiries
   */
  public Outcome<ImpliedDividends> impliedDividends(List<Quote> quotes, Market market) {
    return impliedCarry(quotes, market).map(ImpliedCarry::dividends);
  }

  /** Does what {@link #impliedDividends} does, and gives the spot that the amounts go with too. */
  public Outcome<ImpliedCarry> impliedCarry(List<Quote> quotes, Market market) {
    return Outcome.attempt(
        () -> new DividendFit(pricer.engine(), quotes, market, FitLayout.Borrow.GIVEN).solve());
  }

  /**
   * Does the same, and fits a smooth curve of borrow costs too. A dividend can be told from the
   * borrow only if two expiries within 40 days enclose it alone; any other keeps its amount.
   */
  public Outcome<ImpliedDividends> impliedDividendsAndYield(List<Quote> quotes, Market market) {
    return impliedCarryAndYield(quotes, market).map(ImpliedCarry::dividends);
  }

  /**
   * Does what {@link #impliedDividendsAndYield} does, and gives the spot that the result goes with
   * too.
   */
  public Outcome<ImpliedCarry> impliedCarryAndYield(List<Quote> quotes, Market market) {
    return Outcome.attempt(
        () -> new DividendFit(pricer.engine(), quotes, market, FitLayout.Borrow.FITTED).solve());
  }

  private Outcome<QuoteAnalysis.Mid> mid(VolatilitySearch search, Quote quote, double spot) {
    Outcome<ImpliedVolatility> implied = Outcome.attempt(() -> search.solve(quote.mid()));
    if (implied.result().isEmpty()) {
      return Outcome.without(implied.status(), "mid " + implied.message());
    }
    double volatility = implied.result().get().value();
    Outcome<Greeks> greeks = search.greeksAt(volatility).greeks(spot);
    Outcome<Price> european =
        pricer
            .engine()
            .with(Method.AUTO, pricer.tolerance())
            .value(
                search.timelineAt(volatility),
                Terms.of(quote.option().withStyle(ExerciseStyle.EUROPEAN), spot),
                Goal.PRICE)
            .outcome(spot);
    return greeks
        .combineWith(
            european, (found, price) -> new QuoteAnalysis.Mid(volatility, found, price.value()))
        .and(implied);
  }

  private static OptionalDouble volatility(Outcome<VolatilitySearch> search, double price) {
    Optional<ImpliedVolatility> found =
        price == 0
            ? Optional.empty()
            : Outcome.attempt(() -> search.orElseThrow().solve(price)).result();
    return found.isPresent() ? OptionalDouble.of(found.get().value()) : OptionalDouble.empty();
  }
}

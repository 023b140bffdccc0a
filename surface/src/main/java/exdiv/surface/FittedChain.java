package exdiv.surface;

import exdiv.chain.Chain;
import exdiv.chain.Contract;
import exdiv.chain.FittedDividend;
import exdiv.chain.internal.InOrder;
import exdiv.core.ExerciseStyle;
import exdiv.core.InvalidInputException;
import exdiv.core.Market;
import exdiv.core.Method;
import exdiv.core.Option;
import exdiv.core.Outcome;
import exdiv.core.Status;
import exdiv.core.internal.support.Faults;
import exdiv.core.internal.support.Pipeline;
import exdiv.core.internal.support.Quoting;
import exdiv.pricer.Pricer;
import exdiv.pricer.Quote;
import exdiv.pricer.QuoteAnalysis;
import exdiv.surface.internal.Snapshots;
import exdiv.surface.internal.Surface;
import exdiv.surface.internal.SurfaceFit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * A chain with its surfaces. It is immutable, and its two reports are computed when they are asked
 * for.
 */
public final class FittedChain {
  /** The tolerance of a price that is only compared with a quote. */
  private static final double ROUGH = 3e-5;

  private final Chain chain;
  private final Map<List<Object>, Outcome<SurfaceFit>> fits;
  private final List<FittedDividend> dividends;
  private final List<String> notices;
  private final Pricer pricer;
  private final int threads;

  FittedChain(
      Chain chain,
      Map<List<Object>, Outcome<SurfaceFit>> fits,
      List<FittedDividend> dividends,
      List<String> notices,
      Pricer pricer,
      int threads) {
    this.chain = chain;
    this.fits = fits;
    this.dividends = dividends;
    this.notices = notices;
    this.pricer = pricer;
    this.threads = threads;
  }

  /** Returns the market of each stock and instant that could be fitted, in the chain's order. */
  public List<FittedMarket> markets() {
    return fits.values().stream()
        .flatMap(fit -> fit.result().stream())
        .<FittedMarket>map(SurfaceFit::surface)
        .toList();
  }

  /**
   * Returns the market of a chain that has one stock at one instant.
   *
   * @throws InvalidInputException if it has nothing to fit, or several markets
   */
  public FittedMarket market() {
    requireSome();
    List<FittedMarket> all = markets();
    if (all.size() > 1) {
      throw new InvalidInputException(
          "chain", all.size() + " markets", "it has several stocks or instants, so take markets()");
    }
    return all.get(0);
  }

  /**
   * Refuses a chain of which nothing could be fitted.
   *
   * @throws InvalidInputException with the first cause
   */
  public void requireSome() {
    if (markets().isEmpty()) {
      throw InvalidInputException.withMessage(
          fits.values().stream()
              .map(Outcome::message)
              .findFirst()
              .orElse(
                  "there is nothing to fit: "
                      + chain.failures().stream()
                          .map(failure -> "no row could be read; " + failure.message())
                          .findFirst()
                          .orElse("the chain has no rows")));
    }
  }

  /** Returns the dividends, if they were implied. */
  public List<FittedDividend> dividends() {
    return dividends;
  }

  /** Returns what the user should know of the fits. */
  public List<String> notices() {
    return notices;
  }

  /** Returns a line for each stock, instant and expiry. It prices every two-sided quote. */
  public List<ExpiryFit> expiries() {
    Map<List<Object>, NavigableMap<Double, List<Contract.Quoted>>> grouped =
        chain.quoted().stream()
            .collect(
                Collectors.groupingBy(
                    Snapshots::key,
                    LinkedHashMap::new,
                    Collectors.groupingBy(
                        contract -> contract.option().expiry(),
                        TreeMap::new,
                        Collectors.toList())));
    return Pipeline.map(
        grouped.values().stream().flatMap(expiries -> expiries.values().stream()).toList(),
        threads,
        this::summarise);
  }

  /** Returns every contract's fair value, in the chain's order. */
  public List<FairValue> contracts() {
    List<FairValue> values = new ArrayList<>();
    contracts(values::add);
    return values;
  }

  /** Does the same, but hands on each as it is done: in order, and on the calling thread. */
  public void contracts(Consumer<FairValue> sink) {
    InOrder.run(
        chain,
        contract -> List.of(Snapshots.key(contract), contract.option().expiry()),
        threads,
        expiry -> expiry.stream().map(this::value).toList(),
        unreadable ->
            new FairValue(
                unreadable,
                Optional.empty(),
                Outcome.without(Status.INVALID, unreadable.message())),
        sink);
  }

  private Outcome<SurfaceFit> fitOf(Contract.Quoted contract) {
    Outcome<SurfaceFit> fit = Objects.requireNonNull(fits.get(Snapshots.key(contract)));
    return fit.result().isPresent() ? fit : Outcome.without(Status.FAILED, fit.message());
  }

  private FairValue value(Contract.Quoted contract) {
    Outcome<SurfaceFit> fit = fitOf(contract);
    Option option = contract.option();
    Outcome<QuoteAnalysis.Mid> value =
        Faults.guard(
            () ->
                fit.flatMap(
                    found ->
                        found
                            .surface()
                            .tryVolatility(option.strike(), option.expiry())
                            .flatMap(
                                volatility -> {
                                  Option european = option.withStyle(ExerciseStyle.EUROPEAN);
                                  Outcome<QuoteAnalysis.Mid> priced =
                                      pricer
                                          .tryGreeks(option, found.surface().marketFor(option))
                                          .combineWith(
                                              pricer
                                                  .withMethod(Method.AUTO)
                                                  .tryPrice(
                                                      european,
                                                      found.surface().marketFor(european)),
                                              (greeks, price) ->
                                                  new QuoteAnalysis.Mid(
                                                      volatility, greeks, price.value()));
                                  Outcome<Double> remark = found.remarks().get(option.expiry());
                                  return remark == null || remark.isOk()
                                      ? priced
                                      : priced.and(remark);
                                })));
    return new FairValue(
        contract,
        fit.result().map(SurfaceFit::surface),
        value.mapMessage(message -> Quoting.atLine(contract.line(), message)));
  }

  /** A rough price decides, unless it is within its error of the bid or the ask. */
  private boolean holdsItsPrice(Quote quote, Market market) {
    return pricer
        .withTolerance(Math.max(ROUGH, pricer.tolerance()))
        .tryPrice(quote.option(), market)
        .result()
        .filter(
            rough ->
                Math.min(
                        Math.abs(rough.value() - quote.bid()),
                        Math.abs(rough.value() - quote.ask()))
                    > 2 * rough.errorEstimate().orElse(0))
        .or(() -> pricer.tryPrice(quote.option(), market).result())
        .filter(price -> price.value() >= quote.bid() && price.value() <= quote.ask())
        .isPresent();
  }

  private ExpiryFit summarise(List<Contract.Quoted> contracts) {
    Contract.Quoted first = contracts.get(0);
    double expiry = first.option().expiry();
    List<Quote> twoSided = InOrder.quotes(contracts).stream().filter(Quote::isTwoSided).toList();
    Outcome<ExpiryFit> line =
        Faults.guard(
            () ->
                fitOf(first)
                    .map(
                        fit -> {
                          Surface surface = fit.surface();
                          int inside =
                              (int)
                                  twoSided.stream()
                                      .filter(
                                          quote ->
                                              holdsItsPrice(
                                                  quote, surface.marketFor(quote.option())))
                                      .count();
                          Outcome<Double> remark = fit.remarks().get(expiry);
                          if (remark == null) {
                            return new ExpiryFit(
                                surface.stock(),
                                expiry,
                                Optional.empty(),
                                twoSided.size(),
                                inside,
                                Status.OK,
                                "the contracts expire now, and are worth their payoff");
                          }
                          double forward = surface.forward(expiry);
                          ExpiryFit.Summary summary =
                              new ExpiryFit.Summary(
                                  forward,
                                  surface.impliedYield(expiry),
                                  surface.volatility(forward, expiry),
                                  surface.volatilityAtDelta(0.75, expiry),
                                  surface.volatilityAtDelta(0.25, expiry));
                          return new ExpiryFit(
                              surface.stock(),
                              expiry,
                              Optional.of(summary),
                              twoSided.size(),
                              inside,
                              remark.status(),
                              remark.message());
                        }));
    return line.result()
        .orElseGet(
            () ->
                new ExpiryFit(
                    first.stock(),
                    expiry,
                    Optional.empty(),
                    twoSided.size(),
                    0,
                    line.status(),
                    line.message()));
  }
}

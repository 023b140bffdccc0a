package exdiv.chain.internal;

import exdiv.calendar.StockMarket;
import exdiv.chain.Chain;
import exdiv.chain.ChainCalculator;
import exdiv.chain.ChainRow;
import exdiv.chain.Contract;
import exdiv.chain.FittedDividend;
import exdiv.core.Market;
import exdiv.core.Outcome;
import exdiv.core.Status;
import exdiv.core.internal.support.Faults;
import exdiv.core.internal.support.Pipeline;
import exdiv.pricer.ChainAnalyzer;
import exdiv.pricer.ImpliedCarry;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;

/**
 * Implies the dividends and the borrow costs that were asked for. After the dividends, any thread
 * may ask for an expiry's market.
 */
public final class CarryFits {
  private final ChainAnalyzer analyzer;
  private final Set<ChainCalculator.Extra> extras;
  private final Map<StockMarket, Outcome<ImpliedCarry>> fitted = new HashMap<>();
  private final Set<String> notices = new ConcurrentSkipListSet<>();
  private final FittedSchedules schedules = new FittedSchedules(notices::add);
  private final AtomicInteger expiries = new AtomicInteger();
  private final AtomicInteger unpaired = new AtomicInteger();

  /** Starts with nothing fitted. */
  public CarryFits(ChainAnalyzer analyzer, Set<ChainCalculator.Extra> extras) {
    this.analyzer = analyzer;
    this.extras = extras;
  }

  /** Fits the dividends of each market in a chain, if they were asked for. */
  public void fitDividends(Chain chain, int threads) {
    if (!extras.contains(ChainCalculator.Extra.IMPLIED_DIVIDENDS)) {
      return;
    }
    Pipeline.over(
        chain.quoted().stream()
            .collect(
                Collectors.groupingBy(
                    Contract.Quoted::stock,
                    LinkedHashMap::new,
                    Collectors.mapping(Contract.Quoted::quote, Collectors.toList())))
            .entrySet(),
        threads,
        quotes ->
            Map.entry(
                quotes,
                Faults.guard(
                    () ->
                        extras.contains(ChainCalculator.Extra.IMPLIED_YIELD)
                            ? analyzer.impliedCarryAndYield(
                                quotes.getValue(), quotes.getKey().market())
                            : analyzer.impliedCarry(quotes.getValue(), quotes.getKey().market()))),
        fit -> {
          StockMarket stock = fit.getKey().getKey();
          schedules.add(stock, fit.getKey().getValue().size(), fit.getValue());
          if (fit.getValue().status() != Status.NO_QUOTE) {
            fitted.put(stock, fit.getValue());
            fit.getValue()
                .result()
                .filter(carry -> carry.spot() != stock.market().spot())
                .ifPresent(carry -> notices.add(staleSpot(stock, carry.spot())));
          }
        });
  }

  /** Says that a stock's quotes are valued at another spot than the given one. */
  public static String staleSpot(StockMarket stock, double spot) {
    return String.format(
        Locale.ROOT,
        "the quotes of %s go with a spot of %.6g, and are valued at it; the given %.6g seems to be from another moment",
        stock.describe(),
        spot,
        stock.market().spot());
  }

  /**
   * Returns the market of one expiry's contracts. Volatilities on a market that contradicts the
   * quotes would be wrong, so a fit that fails takes its rows with it.
   */
  public Outcome<ChainRow.Carry> carryOf(List<Contract.Quoted> contracts) {
    StockMarket stock = contracts.get(0).stock();
    double expiry = contracts.get(0).option().expiry();
    Outcome<ImpliedCarry> carry = fitted.get(stock);
    Outcome<Market> given =
        carry == null
            ? Outcome.ok(stock.market())
            : carry.map(found -> found.applyTo(stock.market(), expiry));
    Double yieldRate =
        carry == null
            ? null
            : carry.result().map(found -> found.dividends().yields().get(expiry)).orElse(null);
    Outcome<ChainRow.Carry> found =
        given.flatMap(
            market ->
                extras.contains(ChainCalculator.Extra.IMPLIED_YIELD) && yieldRate == null
                    ? implyForward(contracts, market)
                    : Outcome.ok(
                        new ChainRow.Carry(
                            market,
                            market.forward(expiry),
                            yieldRate == null
                                ? OptionalDouble.empty()
                                : OptionalDouble.of(yieldRate))));
    if (!found.isOk()) {
      notices.add("for " + stock.describe() + ", " + found.message());
    }
    return found.result().isPresent() || found.status() == Status.INVALID
        ? found
        : Outcome.without(Status.FAILED, found.message());
  }

  /** Returns the fitted dividends. */
  public List<FittedDividend> dividends() {
    return schedules.all();
  }

  /** Returns what the user should know of the fits. */
  public List<String> notices() {
    List<String> all = new ArrayList<>(notices);
    if (unpaired.get() > 0) {
      all.add(
          unpaired
              + " of "
              + expiries
              + " expiries have no usable call and put at one strike, and keep `yield`; give the files of calls and puts together");
    }
    return all;
  }

  private Outcome<ChainRow.Carry> implyForward(List<Contract.Quoted> contracts, Market market) {
    double expiry = contracts.get(0).option().expiry();
    Outcome<Market> implied =
        expiry == 0
            ? Outcome.without(Status.NO_QUOTE, "")
            : Faults.guard(() -> analyzer.impliedMarket(InOrder.quotes(contracts), market));
    expiries.incrementAndGet();
    if (implied.status() == Status.NO_QUOTE) {
      unpaired.addAndGet(expiry > 0 ? 1 : 0);
      return Outcome.ok(new ChainRow.Carry(market, market.forward(expiry), OptionalDouble.empty()));
    }
    boolean lastDay = market.clock().interestYears(expiry) == 0;
    if (lastDay && implied.isOk()) {
      notices.add(
          "no yield accrues on an expiry's last day, so its contracts are valued at the forward that their calls and puts imply");
    }
    return implied.map(
        found ->
            new ChainRow.Carry(
                found,
                found.forward(expiry),
                lastDay ? OptionalDouble.empty() : OptionalDouble.of(found.yield().value(0))));
  }
}

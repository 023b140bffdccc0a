package exdiv.cli.internal.chain;

import exdiv.cli.internal.common.Pipeline;
import exdiv.core.Market;
import exdiv.core.Outcome;
import exdiv.core.Status;
import exdiv.files.internal.chain.Contract;
import exdiv.files.internal.text.Notices;
import exdiv.pricer.ChainAnalyzer;
import exdiv.pricer.Pricer;
import exdiv.pricer.Quote;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;

/** Fits the yields and the dividends that were asked for to a portion of contracts. */
final class ChainFit {
  /**
   * The market of an expiry.
   *
   * @param market with what was fitted
   * @param yieldRate the flat yield, if that was fitted
   */
  record Fitted(Market market, OptionalDouble yieldRate) {}

  private final Set<Extra> extras;
  private final int threads;
  private final Notices notices;
  private final FittedDividends dividends;

  ChainFit(Set<Extra> extras, int threads, Notices notices, FittedDividends dividends) {
    this.extras = extras;
    this.threads = threads;
    this.notices = notices;
    this.dividends = dividends;
  }

  /**
   * Returns what was found for each expiry. One that is left out keeps the market that was given.
   */
  Map<Snapshot.Expiry, Outcome<Fitted>> of(Pricer pricer, List<Contract> portion)
      throws IOException {
    Map<Snapshot.Expiry, Outcome<Fitted>> found = new HashMap<>();
    if (extras.contains(Extra.DIVIDENDS)) {
      fitDividends(new ChainAnalyzer(pricer), portion, found);
    } else if (extras.contains(Extra.YIELD)) {
      fitYields(new ChainAnalyzer(pricer), portion, found);
    }
    return found;
  }

  private void fitYields(
      ChainAnalyzer analyzer, List<Contract> portion, Map<Snapshot.Expiry, Outcome<Fitted>> found)
      throws IOException {
    Map<Snapshot.Expiry, List<Contract.Quoted>> expiries =
        Snapshot.group(portion, Snapshot.Expiry::new);
    Pipeline.over(
        expiries.entrySet(),
        threads,
        expiry -> {
          Market market = expiry.getValue().get(0).market();
          return Map.entry(
              expiry.getKey(),
              analyzer
                  .tryImpliedYield(quotes(expiry.getValue()), market)
                  .map(
                      value ->
                          new Fitted(
                              market.toBuilder().yield(value).build(), OptionalDouble.of(value))));
        },
        fit -> {
          if (fit.getValue().status() != Status.NO_QUOTE) {
            found.put(fit.getKey(), checked(fit.getValue(), fit.getKey().snapshot()));
          }
        });
    if (found.size() < expiries.size()) {
      notices.add(
          (expiries.size() - found.size())
              + " of "
              + expiries.size()
              + " expiries have no usable call and put at one strike, and keep --yield; give the files of calls and puts together");
    }
  }

  private void fitDividends(
      ChainAnalyzer analyzer, List<Contract> portion, Map<Snapshot.Expiry, Outcome<Fitted>> found)
      throws IOException {
    Pipeline.over(
        Snapshot.group(portion, Snapshot::new).values(),
        threads,
        contracts -> {
          Market market = contracts.get(0).market();
          return Map.entry(
              contracts,
              extras.contains(Extra.YIELD)
                  ? analyzer.impliedDividendsAndYield(quotes(contracts), market)
                  : analyzer.impliedDividends(quotes(contracts), market));
        },
        fit -> {
          Contract.Quoted first = fit.getKey().get(0);
          dividends.add(first.setting(), fit.getKey().size(), fit.getValue().result(), notices);
          if (fit.getValue().status() == Status.NO_QUOTE) {
            notices.add(
                first.setting().stockDay()
                    + " keeps the given dividends and yield: "
                    + fit.getValue().message());
            return;
          }
          for (Contract.Quoted contract : fit.getKey()) {
            found.computeIfAbsent(
                new Snapshot.Expiry(contract),
                expiry ->
                    checked(
                        fit.getValue()
                            .map(
                                implied ->
                                    new Fitted(
                                        implied.applyTo(first.market(), expiry.years()),
                                        Optional.ofNullable(implied.yields().get(expiry.years()))
                                            .map(OptionalDouble::of)
                                            .orElse(OptionalDouble.empty()))),
                        expiry.snapshot()));
          }
        });
  }

  /**
   * Volatilities on a market that contradicts the quotes would be wrong, so a fit that fails takes
   * its rows with it.
   */
  private Outcome<Fitted> checked(Outcome<Fitted> fit, Snapshot snapshot) {
    if (fit.status() == Status.OK) {
      return fit;
    }
    notices.add("for " + snapshot.setting().stockDay() + ", " + fit.message());
    return fit.result().isPresent() ? fit : Outcome.without(Status.FAILED, fit.message());
  }

  private static List<Quote> quotes(List<Contract.Quoted> contracts) {
    return contracts.stream().map(Snapshot::quote).toList();
  }
}

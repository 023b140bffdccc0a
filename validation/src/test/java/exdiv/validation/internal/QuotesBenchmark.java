package exdiv.validation.internal;

import exdiv.chain.Chain;
import exdiv.chain.Contract;
import exdiv.core.Market;
import exdiv.core.Option;
import exdiv.loader.Loader;
import exdiv.pricer.ChainAnalyzer;
import exdiv.pricer.Pricer;
import exdiv.pricer.Quote;
import exdiv.pricer.QuoteAnalysis;
import exdiv.surface.FittedMarket;
import exdiv.surface.SurfaceFitter;
import exdiv.validation.internal.chains.DrawnChain;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;

/**
 * The time for one contract of a whole chain of quotes.
 *
 * <p>The chain is a drawn one like SPY's, or any file of one stock and day: {@code -p chain=FILE -p
 * dividends=FILE -p rate=4%}, on the NYSE's calendar.
 */
public class QuotesBenchmark extends Timed {
  /** Counts the contracts, since a chain's size is not known beforehand. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.OPERATIONS)
  public static class Done {
    public long contracts;
  }

  @Param({"EVE", "ORDINARY"})
  public String chain;

  @Param("none")
  public String dividends;

  @Param("4%")
  public String rate;

  private final Pricer pricer = Pricer.standard();
  private final ChainAnalyzer analyzer = new ChainAnalyzer(pricer);
  private final List<Case> atOwnVolatility = new ArrayList<>();
  private Chain contracts;
  private List<Quote> quotes;
  private Market market;

  @Setup
  public void setUp() {
    if (Files.exists(Path.of(chain))) {
      Loader loader = Loader.standard().calendar("nyse").with("rate", rate);
      contracts =
          (dividends.equals("none") ? loader : loader.dividends(Path.of(dividends)))
              .chain(Path.of(chain));
    } else {
      DrawnChain drawn = DrawnChain.ofFund(DrawnChain.Day.valueOf(chain), 1);
      contracts = Chain.of(drawn.quotes(), drawn.stock());
    }
    quotes = contracts.quoted().stream().map(Contract.Quoted::quote).toList();
    market = contracts.quoted().get(0).stock().market();
    List<QuoteAnalysis> found = analyzer.analyzeAll(quotes, market);
    for (int i = 0; i < quotes.size(); i++) {
      Option option = quotes.get(i).option();
      found
          .get(i)
          .mid()
          .result()
          .ifPresent(
              mid ->
                  atOwnVolatility.add(
                      new Case(
                          "",
                          option,
                          market.toBuilder().volatility(mid.volatility()).build(),
                          null)));
    }
  }

  @Benchmark
  public List<QuoteAnalysis> analyzeAll(Done done) {
    done.contracts += quotes.size();
    return analyzer.analyzeAll(quotes, market);
  }

  @Benchmark
  public void oneByOne(Done done, Blackhole sink) {
    done.contracts += quotes.size();
    quotes.forEach(quote -> sink.consume(analyzer.analyze(quote, market)));
  }

  @Benchmark
  public void price(Done done, Blackhole sink) {
    done.contracts += atOwnVolatility.size();
    atOwnVolatility.forEach(
        subject -> sink.consume(pricer.price(subject.option(), subject.market())));
  }

  @Benchmark
  public FittedMarket fit(Done done) {
    done.contracts += quotes.size();
    return SurfaceFitter.of(pricer).withThreads(1).fit(contracts).market();
  }
}

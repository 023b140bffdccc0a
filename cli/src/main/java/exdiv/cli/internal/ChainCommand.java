package exdiv.cli.internal;

import exdiv.cli.internal.input.ChainReader;
import exdiv.cli.internal.input.Column;
import exdiv.cli.internal.input.Contract;
import exdiv.cli.internal.input.DividendFile;
import exdiv.cli.internal.input.Flags;
import exdiv.cli.internal.output.Digits;
import exdiv.cli.internal.output.Field;
import exdiv.cli.internal.output.Results;
import exdiv.core.Market;
import exdiv.core.Option;
import exdiv.core.Price;
import exdiv.core.Status;
import exdiv.pricer.ChainAnalyzer;
import exdiv.pricer.Quote;
import exdiv.pricer.QuoteAnalysis;
import exdiv.validation.internal.Figure;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code exdiv chain}. */
@Command(
    sortOptions = false,
    abbreviateSynopsis = true,
    description = {
      "Turn a downloaded option chain into implied volatilities and Greeks.",
      "It reads Cboe's quote table, yfinance's, and any CSV with one contract a row."
    },
    footer = {
      "%nExample:",
      "  exdiv chain examples/chain.csv --rate 4%% \\",
      "    --dividends examples/dividends.csv --plot smiles.png"
    })
final class ChainCommand implements Callable<Integer> {
  private static final String FIELDS =
      "id type #strike expiry #bid #ask #bid_vol #implied_vol #ask_vol #early_exercise_premium #european_price"
          + GreekCells.FIELDS;

  /** About the characters of a price row that cost as much as one contract. */
  private static final int WEIGHT = 1000;

  /** The contracts that share a borrow cost. */
  private record Expiry(Market market, double years) {
    Expiry(Contract.Quoted contract) {
      this(contract.market(), contract.quote().option().expiry());
    }
  }

  private record Line(Contract contract, List<String> cells, Status status, double volatility) {}

  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description =
          "The chain, or - for standard input. Several files, such as calls and puts, are taken together.")
  private List<Path> files = List.of();

  @CommandLine.Option(
      names = "--rate",
      required = true,
      paramLabel = "R",
      description = ColumnFlags.RATE_HELP)
  private String rate = "";

  @CommandLine.Option(
      names = "--dividends",
      paramLabel = "FILE",
      description = "A CSV file of ex_date,amount (default: no dividends).")
  private @Nullable Path dividends;

  @CommandLine.Option(
      names = "--spot",
      paramLabel = "S",
      description = "The stock's price. It overrides the file's.")
  private String spot = "";

  @CommandLine.Option(
      names = "--yield",
      paramLabel = "Q",
      description = "The borrow cost, written like a rate (default 0).")
  private String yieldRate = "";

  @CommandLine.Option(
      names = "--imply-yield",
      description =
          "For each expiry, use the borrow cost at which calls and puts agree near the money.")
  private boolean implyYield;

  @CommandLine.Option(
      names = "--style",
      paramLabel = "STYLE",
      description = "american (default) or european.")
  private String style = "";

  @Mixin private final SharedFlags shared = new SharedFlags();
  private final Console console;

  ChainCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    ChainAnalyzer analyzer = new ChainAnalyzer(shared.pricerFor(files.get(0)));
    List<Contract> contracts = read();
    Progress progress = new Progress(console);
    StrikePlot smiles = new StrikePlot();
    try (Results results =
        shared.results(
            console,
            FIELDS
                + (implyYield ? " #implied_yield" : "")
                + " #error_estimate method status message")) {
      Map<Expiry, Double> yields = implyYield ? impliedYields(analyzer, contracts) : Map.of();
      Pipeline.run(
          Pipeline.of(contracts),
          contract -> WEIGHT,
          shared.threads(),
          contract -> line(analyzer, contract, yields),
          line -> {
            results.add(line.cells);
            progress.add(line.status);
            if (line.contract instanceof Contract.Quoted quoted && !Double.isNaN(line.volatility)) {
              Option option = quoted.quote().option();
              smiles.add(
                  option,
                  quoted
                      .expiryDate()
                      .map(LocalDate::toString)
                      .orElse(StrikePlot.label(option.expiry())),
                  100 * line.volatility);
            }
          });
      progress.clear();
      results.finish();
    }
    var unused = progress.summarise();
    shared.plot(console, () -> smiles.figures("mid volatility (%)", Figure.Style.LINE_AND_POINTS));
    // A real chain always has contracts without a usable quote.
    return progress.count(Status.INVALID)
                + progress.count(Status.FAILED)
                + progress.count(Status.INEXACT)
            == 0
        ? Main.ALL_OK
        : Main.SOME_NOT_OK;
  }

  private List<Contract> read() {
    Flags flags =
        shared.flags(
            Map.of(
                Column.RATE,
                rate,
                Column.SPOT,
                spot,
                Column.YIELD,
                yieldRate,
                Column.STYLE,
                style));
    ChainReader reader =
        new ChainReader(
            flags,
            dividends == null
                ? null
                : console.read(dividends, in -> new DividendFile(in, shared.settings())));
    for (Path file : files) {
      console.read(
          file,
          in -> {
            reader.read(in);
            return reader;
          });
    }
    return reader.contracts();
  }

  private Map<Expiry, Double> impliedYields(ChainAnalyzer analyzer, List<Contract> contracts)
      throws IOException {
    Map<Expiry, List<Quote>> quotes = new LinkedHashMap<>();
    for (Contract contract : contracts) {
      if (contract instanceof Contract.Quoted quoted) {
        quotes.computeIfAbsent(new Expiry(quoted), unused -> new ArrayList<>()).add(quoted.quote());
      }
    }
    Map<Expiry, Double> yields = new HashMap<>();
    Pipeline.run(
        Pipeline.of(quotes.entrySet()),
        entry -> Pipeline.BATCH,
        shared.threads(),
        entry ->
            Map.entry(
                entry.getKey(), analyzer.impliedYield(entry.getValue(), entry.getKey().market)),
        found -> found.getValue().ifPresent(value -> yields.put(found.getKey(), value)));
    if (yields.size() < quotes.size()) {
      console
          .err()
          .println(
              "exdiv: "
                  + (quotes.size() - yields.size())
                  + " of "
                  + quotes.size()
                  + " expiries have no usable call and put at one strike, and keep --yield; give the files of calls and puts together");
    }
    return yields;
  }

  private Line line(ChainAnalyzer analyzer, Contract contract, Map<Expiry, Double> yields) {
    List<String> cells = new ArrayList<>(List.of(contract.id()));
    if (!(contract instanceof Contract.Quoted quoted)) {
      cells.addAll(Collections.nCopies(Field.list(FIELDS).size() + (implyYield ? 2 : 1), ""));
      cells.addAll(List.of(Status.INVALID.toString(), ((Contract.Unreadable) contract).message()));
      return new Line(contract, cells, Status.INVALID, Double.NaN);
    }
    Quote quote = quoted.quote();
    Option option = quote.option();
    double impliedYield =
        yields.isEmpty() ? Double.NaN : yields.getOrDefault(new Expiry(quoted), Double.NaN);
    QuoteAnalysis analysis =
        analyzer.analyze(
            quote,
            Double.isNaN(impliedYield)
                ? quoted.market()
                : quoted.market().toBuilder().yield(impliedYield).build());
    Optional<QuoteAnalysis.Mid> mid = analysis.mid().result();
    Optional<Price> price = mid.map(found -> found.greeks().price());
    double volatility = mid.map(QuoteAnalysis.Mid::volatility).orElse(Double.NaN);
    double stock = quoted.market().spot();
    cells.addAll(
        List.of(
            option.type().name().toLowerCase(Locale.ROOT),
            Digits.result(option.strike()),
            quoted.expiryDate().map(LocalDate::toString).orElse(Digits.result(option.expiry())),
            Digits.result(quote.bid()),
            Digits.result(quote.ask()),
            Digits.result(analysis.bidVolatility()),
            Digits.result(volatility),
            Digits.result(analysis.askVolatility()),
            Digits.price(
                mid.map(QuoteAnalysis.Mid::earlyExercisePremium).orElse(Double.NaN), stock),
            Digits.price(mid.map(QuoteAnalysis.Mid::europeanPrice).orElse(Double.NaN), stock)));
    GreekCells.add(cells, mid.map(QuoteAnalysis.Mid::greeks));
    if (implyYield) {
      cells.add(Digits.result(impliedYield));
    }
    String message = analysis.mid().message();
    cells.addAll(
        List.of(
            price.map(found -> Digits.estimate(found.errorEstimate())).orElse(""),
            price.map(found -> found.method().toString()).orElse(""),
            analysis.mid().status().toString(),
            message.isEmpty() ? "" : "line " + quoted.line() + ": " + message));
    return new Line(contract, cells, analysis.mid().status(), volatility);
  }
}

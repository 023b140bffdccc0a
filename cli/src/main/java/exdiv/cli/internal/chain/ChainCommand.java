package exdiv.cli.internal.chain;

import exdiv.batch.Detail;
import exdiv.batch.internal.schema.ChainSchemas;
import exdiv.chain.ChainCalculator;
import exdiv.chain.ChainResult;
import exdiv.chain.ChainRow;
import exdiv.chain.FittedDividend;
import exdiv.cli.internal.common.Console;
import exdiv.cli.internal.common.Progress;
import exdiv.cli.internal.common.SharedFlags;
import exdiv.loader.internal.chain.ChainReader;
import exdiv.report.internal.figures.SmilePlot;
import exdiv.report.internal.output.Destination;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code exdiv chain}. */
@Command(
    sortOptions = false,
    abbreviateSynopsis = true,
    description = {
      "Turn option chains into implied volatilities and Greeks.",
      "It reads the common vendors' files unedited, and any table with one contract a row, of any number of stocks and days."
    },
    footer = {
      "%nExample:",
      "  exdiv chain examples/chain.csv --rate 4%% --calendar nyse \\",
      "    --dividends examples/dividends.csv --plot smiles.png"
    })
public final class ChainCommand implements Callable<Integer> {
  @Mixin private final ChainFlags chain = new ChainFlags();

  @CommandLine.Option(
      names = "--imply-yield",
      description =
          "For each expiry, use the borrow cost at which calls and puts agree near the money.")
  private boolean implyYield;

  @CommandLine.Option(
      names = "--exercise",
      description = "Add today's decision, its critical spot, and the cost of the wrong choice.")
  private boolean exercise;

  @Mixin private final SharedFlags shared = new SharedFlags();

  private final Console console;

  /** Sets up the command. */
  public ChainCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    Set<ChainCalculator.Extra> extras = extras();
    int threads = shared.threads();
    Progress progress = new Progress(console);
    SmilePlot smiles = new SmilePlot();
    List<FittedDividend> dividends = new ArrayList<>();
    try (LazyResults<ChainRow> results =
            new LazyResults<>(() -> shared.output.results(console, ChainSchemas.rows(extras)));
        Destination dividendFile = chain.dividendFile(console, shared).orElse(null)) {
      boolean alone = Set.of(ChainCalculator.Extra.ALL_GREEKS).containsAll(extras);
      chain.read(
          console,
          shared,
          alone ? ChainReader.Grouping.NONE : ChainReader.Grouping.STOCK_DAY,
          (portion, pricer) -> {
            ChainResult result =
                ChainCalculator.of(pricer)
                    .with(extras.toArray(ChainCalculator.Extra[]::new))
                    .withThreads(threads)
                    .analyze(
                        portion,
                        row -> {
                          results.get().add(row);
                          progress.add(row.status());
                          if (shared.output.plots()) {
                            smiles.add(row);
                          }
                        });
            dividends.addAll(result.dividends());
            result.notices().forEach(console.notices()::add);
          });
      progress.clear();
      results.get().finish();
      if (dividendFile != null) {
        ChainFlags.write(dividends, dividendFile);
      }
    }
    progress.summarise();
    shared.output.plot(console, () -> smiles.figures(console.notices()));
    return progress.exitOfChain();
  }

  private Set<ChainCalculator.Extra> extras() {
    Set<ChainCalculator.Extra> extras = EnumSet.noneOf(ChainCalculator.Extra.class);
    Map.of(
            ChainCalculator.Extra.IMPLIED_YIELD,
            implyYield,
            ChainCalculator.Extra.IMPLIED_DIVIDENDS,
            chain.impliesDividends(),
            ChainCalculator.Extra.EXERCISE,
            exercise,
            ChainCalculator.Extra.ALL_GREEKS,
            shared.detail() == Detail.ALL_GREEKS)
        .forEach((extra, asked) -> extras.addAll(asked ? Set.of(extra) : Set.of()));
    return extras;
  }
}

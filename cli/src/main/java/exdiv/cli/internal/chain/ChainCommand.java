package exdiv.cli.internal.chain;

import exdiv.batch.Detail;
import exdiv.cli.internal.common.Console;
import exdiv.cli.internal.common.Exit;
import exdiv.cli.internal.common.Job;
import exdiv.cli.internal.common.Pipeline;
import exdiv.cli.internal.common.Progress;
import exdiv.cli.internal.common.SharedFlags;
import exdiv.core.Status;
import exdiv.files.internal.chain.ChainReader;
import exdiv.files.internal.chain.Contract;
import exdiv.files.internal.chain.MarketData;
import exdiv.files.internal.output.Destination;
import exdiv.files.internal.output.Results;
import exdiv.files.internal.text.BadInput;
import exdiv.pricer.Pricer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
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
      "Turn option chains into implied volatilities and Greeks.",
      "It reads the common vendors' files unedited, and any table with one contract a row, of any number of stocks and days."
    },
    footer = {
      "%nExample:",
      "  exdiv chain examples/chain.csv --rate 4%% --calendar nyse \\",
      "    --dividends examples/dividends.csv --plot smiles.png"
    })
public final class ChainCommand implements Callable<Integer> {
  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description =
          "The chain, or - for standard input. Several files, such as calls and puts, are taken together.")
  private List<Path> files = List.of();

  @Mixin private final MarketFlags markets = new MarketFlags();

  @CommandLine.Option(
      names = "--imply-yield",
      description =
          "For each expiry, use the borrow cost at which calls and puts agree near the money.")
  private boolean implyYield;

  @CommandLine.Option(
      names = "--imply-dividends",
      paramLabel = "FILE",
      description = "Fit the dividends' amounts to the quotes, use them, and write them to FILE.")
  private @Nullable Path impliedDividends;

  @CommandLine.Option(
      names = "--exercise",
      description = "Add today's decision, its critical spot, and the cost of the wrong choice.")
  private boolean exercise;

  @Mixin private final SharedFlags shared = new SharedFlags();

  private final Console console;
  private final Progress progress;
  private final SmilePlot smiles = new SmilePlot();
  private final FittedDividends fitted = new FittedDividends();
  private Pricer pricer = Pricer.scalar();

  /** Sets up the command. */
  public ChainCommand(Console console) {
    this.console = console;
    progress = new Progress(console);
  }

  @Override
  public Integer call() throws IOException {
    pricer = shared.configure(pricer);
    Set<Extra> extras = extras();
    MarketData data = markets.read(console, shared);
    if (impliedDividends != null) {
      shared.output.requireApart("--imply-dividends", impliedDividends);
      for (Path input : Stream.concat(files.stream(), markets.files()).toList()) {
        if (Destination.isSameFile(input, impliedDividends)) {
          throw new BadInput(
              "--imply-dividends names the file to write, and would replace the input " + input);
        }
      }
    }
    ChainFit fit = new ChainFit(extras, shared.threads(), console.notices(), fitted);
    // The output is opened with the first rows, so that a file that is refused leaves none.
    try (LazyResults results =
            new LazyResults(() -> shared.output.results(console, ChainRows.fields(extras)));
        Destination dividendFile =
            impliedDividends == null ? null : Destination.open(impliedDividends, console.out())) {
      ChainReader reader =
          new ChainReader(
              data,
              extras.stream().anyMatch(Extra::needsNeighbours)
                  ? ChainReader.Grouping.STOCK_DAY
                  : ChainReader.Grouping.NONE,
              portion ->
                  write(
                      portion,
                      new ChainRows(pricer, extras, fit.of(pricer, portion), portion),
                      results.get()));
      for (Path file : files) {
        console.read(
            file,
            in -> {
              try (Job job = Job.of(file, in, Job.Work.CHAIN)) {
                pricer = file.equals(files.get(0)) ? shared.configure(job.pricer()) : pricer;
                reader.read(job.in());
              }
              return reader;
            });
      }
      reader.finish();
      progress.clear();
      results.get().finish();
      if (dividendFile != null) {
        fitted.write(dividendFile);
      }
    }
    var unused = progress.summarise();
    shared.output.plot(console, () -> smiles.figures(console.notices()));
    // A real chain always has contracts without a usable quote.
    return progress.count(Status.INVALID)
                + progress.count(Status.FAILED)
                + progress.count(Status.INEXACT)
            == 0
        ? Exit.ALL_OK
        : Exit.SOME_NOT_OK;
  }

  private Set<Extra> extras() {
    Set<Extra> extras = EnumSet.noneOf(Extra.class);
    Map.of(
            Extra.YIELD,
            implyYield,
            Extra.DIVIDENDS,
            impliedDividends != null,
            Extra.EXERCISE,
            exercise,
            Extra.ALL_GREEKS,
            shared.detail() == Detail.ALL_GREEKS)
        .forEach((extra, asked) -> extras.addAll(asked ? Set.of(extra) : Set.of()));
    return extras;
  }

  private void write(List<Contract> portion, ChainRows rows, Results results) throws IOException {
    Pipeline.over(
        portion,
        shared.threads(),
        rows::line,
        line -> {
          results.add(line.cells());
          progress.add(line.status());
          if (shared.output.plots()) {
            line.point().ifPresent(smiles::add);
          }
        });
  }
}

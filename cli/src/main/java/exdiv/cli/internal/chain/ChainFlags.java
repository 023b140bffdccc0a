package exdiv.cli.internal.chain;

import exdiv.batch.internal.schema.ChainSchemas;
import exdiv.chain.Chain;
import exdiv.chain.FittedDividend;
import exdiv.cli.internal.common.Console;
import exdiv.cli.internal.common.Job;
import exdiv.cli.internal.common.SharedFlags;
import exdiv.cli.internal.common.SideFileFlags;
import exdiv.columns.internal.row.Column;
import exdiv.columns.internal.text.BadInput;
import exdiv.columns.internal.text.Cell;
import exdiv.loader.internal.Inputs;
import exdiv.loader.internal.chain.ChainReader;
import exdiv.loader.internal.market.MarketData;
import exdiv.pricer.Pricer;
import exdiv.report.internal.output.Destination;
import exdiv.report.internal.output.Format;
import exdiv.report.internal.output.Results;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/**
 * The files of a chain, and the flags that give its markets. They override the files' own columns.
 */
final class ChainFlags {
  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description =
          "The chain, or - for standard input. Several files, such as calls and puts, are taken together.")
  private List<Path> files = List.of();

  @CommandLine.Option(
      names = "--rate",
      paramLabel = "R",
      description = "0.05 or 5%%, or zero rates such as%n'1M:4.93%% 1Y:4.5%%'.")
  private String rate = "";

  @Mixin private final SideFileFlags sideFiles = new SideFileFlags();

  @CommandLine.Option(
      names = "--events",
      paramLabel = "LIST",
      description = "Earnings, as WHEN:MOVE items. Volatilities are then net of them.")
  private String events = "";

  @CommandLine.Option(
      names = "--spot",
      paramLabel = "S",
      description = "The stock's price. It overrides the file's.")
  private String spot = "";

  @CommandLine.Option(
      names = "--expiry",
      paramLabel = "DATE",
      description = "For a file of one expiry that does not name it.")
  private String expiry = "";

  @CommandLine.Option(
      names = "--yield",
      paramLabel = "Q",
      description = "The borrow cost, written like a rate (default 0).")
  private String yieldRate = "";

  @CommandLine.Option(
      names = "--style",
      paramLabel = "STYLE",
      description = "american or european (default: european for a known index, else american).")
  private String style = "";

  @CommandLine.Option(
      names = "--imply-dividends",
      paramLabel = "FILE",
      description = "Fit the dividends' amounts to the quotes, use them, and write them to FILE.")
  private @Nullable Path impliedDividends;

  boolean impliesDividends() {
    return impliedDividends != null;
  }

  /** Opens the file for the fitted dividends, if they were asked for. */
  Optional<Destination> dividendFile(Console console, SharedFlags shared) {
    return Optional.ofNullable(impliedDividends)
        .map(file -> output("--imply-dividends", file, console, shared));
  }

  /** Opens a further output of the run, unless it would replace another of its files. */
  Destination output(String flag, Path file, Console console, SharedFlags shared) {
    shared.output.requireApart(flag, file);
    for (Path input : Stream.concat(files.stream(), sideFiles.files()).toList()) {
      if (Destination.isSameFile(input, file)) {
        throw new BadInput(flag + " names the file to write, and would replace the input " + input);
      }
    }
    if (impliedDividends != null
        && !flag.equals("--imply-dividends")
        && Destination.isSameFile(impliedDividends, file)) {
      throw new BadInput(flag + " and --imply-dividends name the same file, " + file);
    }
    return Destination.open(file, console.out());
  }

  static void write(List<FittedDividend> dividends, Destination file) {
    Results<FittedDividend> results =
        new Results<>(file, Format.CSV, ChainSchemas.dividends(dividends));
    dividends.forEach(results::add);
    results.finish();
  }

  /**
   * Reads the files, and hands on each portion with the pricer that suits the first file's size.
   */
  void read(
      Console console,
      SharedFlags shared,
      ChainReader.Grouping grouping,
      BiConsumer<Chain, Pricer> sink) {
    Inputs inputs = new Inputs();
    Map.of(
            Column.RATE,
            rate,
            Column.SPOT,
            spot,
            Column.YIELD,
            yieldRate,
            Column.STYLE,
            style,
            Column.EXPIRY,
            expiry,
            Column.EVENTS,
            events)
        .forEach((column, text) -> inputs.value(column, Cell.of(text)));
    sideFiles.addTo(inputs, console);
    MarketData data = shared.open(inputs, console);
    Job first = Job.of(console, files.get(0), Job.Work.CHAIN);
    Pricer pricer = shared.configure(first.pricer());
    ChainReader reader =
        new ChainReader(
            data, grouping, contracts -> sink.accept(new Chain(contracts, List.of()), pricer));
    reader.read(first.source());
    files.subList(1, files.size()).forEach(file -> reader.read(console.source(file)));
    reader.finish();
  }
}

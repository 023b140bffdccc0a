package exdiv.cli.internal.common;

import exdiv.loader.internal.Inputs;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** The files of rates, dividends and spots. They override the rows' own columns. */
public final class SideFileFlags {
  @CommandLine.Option(
      names = "--rates",
      paramLabel = "FILE",
      description = "The US Treasury's daily par yields, in place of --rate.")
  private @Nullable Path rates;

  @CommandLine.Option(
      names = "--dividends",
      paramLabel = "FILE",
      description =
          "A file of ex_date,amount, with any underlying and pay_date (default: no dividends).")
  private @Nullable Path dividends;

  @CommandLine.Option(
      names = "--project-dividends",
      description =
          "Continue the dividend file's history on its own cycle and last regular amount.")
  private boolean project;

  @CommandLine.Option(
      names = "--spots",
      paramLabel = "FILE",
      description = "A file of underlying,date,spot, for many stocks or days.")
  private @Nullable Path spots;

  /** Returns the files that are named. */
  public Stream<Path> files() {
    return Stream.of(rates, dividends, spots).flatMap(Stream::ofNullable);
  }

  /** Adds them. */
  public void addTo(Inputs inputs, Console console) {
    Optional.ofNullable(rates)
        .ifPresent(file -> inputs.file(Inputs.SideFile.RATES, console.source(file)));
    Optional.ofNullable(dividends)
        .ifPresent(file -> inputs.file(Inputs.SideFile.DIVIDENDS, console.source(file)));
    Optional.ofNullable(spots)
        .ifPresent(file -> inputs.file(Inputs.SideFile.SPOTS, console.source(file)));
    if (project) {
      inputs.projectDividends();
    }
  }
}

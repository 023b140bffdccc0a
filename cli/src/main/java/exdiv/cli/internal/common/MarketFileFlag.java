package exdiv.cli.internal.common;

import exdiv.loader.internal.Inputs;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** The saved market, for the commands that take one. */
public final class MarketFileFlag {
  @CommandLine.Option(
      names = "--market",
      paramLabel = "FILE",
      description =
          "A market that 'exdiv fit --save' wrote. It gives whatever a row and the flags leave out.")
  private @Nullable Path file;

  /** Adds the file, if there is one. */
  public void addTo(Inputs inputs, Console console) {
    if (file != null) {
      inputs.file(Inputs.SideFile.MARKET, console.source(file));
    }
  }
}

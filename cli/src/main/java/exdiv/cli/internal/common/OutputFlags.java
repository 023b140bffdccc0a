package exdiv.cli.internal.common;

import exdiv.batch.internal.schema.Schema;
import exdiv.columns.internal.text.BadInput;
import exdiv.report.internal.output.Destination;
import exdiv.report.internal.output.Format;
import exdiv.report.internal.output.Results;
import exdiv.report.internal.plot.Figure;
import exdiv.report.internal.plot.Plots;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** The flags that say where results and plots go. */
public final class OutputFlags {
  @CommandLine.Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write the results here, whole or not at all.")
  private @Nullable Path output;

  @CommandLine.Option(
      names = "--format",
      paramLabel = "csv|json|table",
      description = "Default: table on a terminal, json for a .json file, else csv.")
  private @Nullable Format format;

  @CommandLine.Option(
      names = "--plot",
      paramLabel = "FILE",
      description = "Draw the results to a .png or .svg file.")
  private @Nullable Path plot;

  /** Returns whether a plot was asked for. */
  public boolean plots() {
    return plot != null;
  }

  /** Refuses another file of the run that the results or the plot would replace. */
  public void requireApart(String flag, Path other) {
    if (Stream.of(output, plot)
        .anyMatch(path -> path != null && Destination.isSameFile(path, other))) {
      throw new BadInput(flag + " names the same file as --output or --plot, " + other);
    }
  }

  /** Opens the output; the plot's name is checked now too, before any long work. */
  public <R> Results<R> results(Console console, Schema<R> schema) {
    checkPlot();
    Format implied =
        output == null
            ? (console.outIsTerminal() ? Format.TABLE : Format.CSV)
            : (endsWith(output, ".json") ? Format.JSON : Format.CSV);
    return new Results<>(
        Destination.open(output, console.out()), format != null ? format : implied, schema);
  }

  /** Writes a whole table. */
  public <R> void write(Console console, Schema<R> schema, List<R> rows) {
    try (Results<R> results = results(console, schema)) {
      rows.forEach(results::add);
      results.finish();
    }
  }

  /** Draws the figures, if a plot was asked for. */
  public void plot(Console console, Supplier<List<Figure>> figures) {
    if (plot == null) {
      return;
    }
    checkPlot();
    List<Figure> drawn = figures.get();
    if (drawn.isEmpty()) {
      throw new BadInput("--plot " + plot + ": there is nothing to draw");
    }
    boolean svg = endsWith(plot, ".svg");
    try (Destination destination = Destination.open(plot, console.out())) {
      destination.write(() -> Plots.draw(drawn, svg, destination.stream()));
      destination.commit();
    } catch (LinkageError | InternalError e) {
      throw new BadInput(
          "--plot needs a Java runtime with fonts; on Debian, install fontconfig and fonts-dejavu-core");
    }
  }

  private void checkPlot() {
    if (plot != null && !endsWith(plot, ".png") && !endsWith(plot, ".svg")) {
      throw new BadInput("--plot " + plot + ": the name must end in .png or .svg");
    }
    if (plot != null && output != null && Destination.isSameFile(plot, output)) {
      throw new BadInput("--plot and --output name the same file, " + plot);
    }
  }

  private static boolean endsWith(Path path, String suffix) {
    return path.toString().toLowerCase(Locale.ROOT).endsWith(suffix);
  }
}

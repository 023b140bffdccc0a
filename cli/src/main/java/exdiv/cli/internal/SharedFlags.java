package exdiv.cli.internal;

import exdiv.cli.internal.input.BadInput;
import exdiv.cli.internal.input.Column;
import exdiv.cli.internal.input.Fields;
import exdiv.cli.internal.input.Flags;
import exdiv.cli.internal.input.InputSettings;
import exdiv.cli.internal.output.Destination;
import exdiv.cli.internal.output.Field;
import exdiv.cli.internal.output.Format;
import exdiv.cli.internal.output.Plots;
import exdiv.cli.internal.output.Results;
import exdiv.core.InvalidInputException;
import exdiv.core.Method;
import exdiv.pricer.Pricer;
import exdiv.validation.internal.Figure;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** The flags that every command takes, and what they open. */
final class SharedFlags {
  private static final int MAX_THREADS = 1024;
  private static final int SMALL_FILE = 16_384;

  @CommandLine.Option(
      names = "--method",
      paramLabel = "NAME",
      completionCandidates = MethodNames.class,
      description =
          "auto (default), fdm, fdm-direct; for European options black, lehman, eg-1 to ll-3, zhang-1, zhang-2, gs, hhl, convolution; for American ones vn-eg-1 to vn-ll-3, vn-exact.")
  private String method = "auto";

  @CommandLine.Option(
      names = "--tolerance",
      paramLabel = "X",
      description =
          "The largest price error as a fraction of spot, from 1e-4 to 1e-8 (default 1e-6).")
  private double tolerance = 1e-6;

  @CommandLine.Option(
      names = "--greeks",
      description =
          "Add delta, gamma, vega, theta, rho, yield_rho and dividend_delta to price and implied-vol; chain always has them.")
  boolean greeks;

  @CommandLine.Option(
      names = "--threads",
      paramLabel = "N",
      description = "Threads to price on (default: all cores).")
  private int threads = Runtime.getRuntime().availableProcessors();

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

  @CommandLine.Option(
      names = "--valuation-date",
      paramLabel = "DATE",
      description = "Today, which dates are counted from. It overrides the file's.")
  private @Nullable String valuationDate;

  @CommandLine.Option(
      names = "--decimal",
      paramLabel = "point|comma",
      description = "The decimal mark, where the input does not show it.")
  private InputSettings.@Nullable DecimalMark decimalMark;

  @CommandLine.Option(
      names = "--date-order",
      paramLabel = "dmy|mdy",
      description = "Whether day or month comes first, where the input does not show it.")
  private InputSettings.@Nullable DateOrder dateOrder;

  @CommandLine.Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The code page of a file that is not Unicode (default windows-1252).")
  private @Nullable String encoding;

  @CommandLine.Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  /** The names that the shell completes. */
  static final class MethodNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Arrays.stream(Method.values()).map(Method::toString).iterator();
    }
  }

  /** Returns the pricer for a file, or for the flags' one option if the file is null. */
  Pricer pricerFor(@Nullable Path file) {
    // Until the JIT has compiled them, the vector kernels are far slower than the scalar ones.
    if (file == null || (Files.isRegularFile(file) && file.toFile().length() < SMALL_FILE)) {
      System.getProperties().putIfAbsent("exdiv.kernels", "scalar");
    }
    return pricer();
  }

  Pricer pricer() {
    try {
      return Pricer.standard().withMethod(Method.named(method)).withTolerance(tolerance);
    } catch (InvalidInputException e) {
      throw new BadInput("--" + e.getMessage());
    }
  }

  int threads() {
    if (threads < 1 || threads > MAX_THREADS) {
      throw new BadInput("--threads " + threads + ": must be from 1 to " + MAX_THREADS);
    }
    return threads;
  }

  InputSettings settings() {
    try {
      return new InputSettings(
          decimalMark, dateOrder, encoding == null ? null : Charset.forName(encoding));
    } catch (IllegalArgumentException e) {
      throw new BadInput(
          "--encoding "
              + BadInput.quote(String.valueOf(encoding))
              + ": not a known encoding, such as windows-1250");
    }
  }

  /** Returns the columns given as flags, with the valuation date. */
  Flags flags(Map<Column, String> columns) {
    Map<Column, String> all = new HashMap<>(columns);
    if (valuationDate != null) {
      all.put(Column.VALUATION_DATE, valuationDate);
    }
    Flags flags = new Flags(all, settings());
    Fields.check(flags);
    return flags;
  }

  boolean plots() {
    return plot != null;
  }

  /** Opens the output; the plot's name is checked now too, before any long work. */
  Results results(Console console, String fields) throws IOException {
    if (plot != null && !endsWith(plot, ".png") && !endsWith(plot, ".svg")) {
      throw new BadInput("--plot " + plot + ": the name must end in .png or .svg");
    }
    if (plot != null
        && output != null
        && plot.toAbsolutePath().normalize().equals(output.toAbsolutePath().normalize())) {
      throw new BadInput("--plot and --output name the same file, " + plot);
    }
    Format implied =
        output == null
            ? (console.outIsTerminal() ? Format.TABLE : Format.CSV)
            : (endsWith(output, ".json") ? Format.JSON : Format.CSV);
    return new Results(
        Destination.open(output, console.out()),
        format != null ? format : implied,
        Field.list(fields));
  }

  /** Draws the figures, if a plot was asked for. */
  void plot(Console console, Supplier<List<Figure>> figures) {
    if (plot == null) {
      return;
    }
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

  private static boolean endsWith(Path path, String suffix) {
    return path.toString().toLowerCase(Locale.ROOT).endsWith(suffix);
  }
}

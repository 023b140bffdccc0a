package exdiv.cli.internal.common;

import exdiv.batch.Detail;
import exdiv.columns.internal.text.BadInput;
import exdiv.columns.internal.text.Conventions;
import exdiv.core.InvalidInputException;
import exdiv.core.Method;
import exdiv.core.internal.support.Pipeline;
import exdiv.loader.internal.Inputs;
import exdiv.loader.internal.market.MarketData;
import exdiv.pricer.Pricer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;

/** The flags that every command takes, and what they open. */
public final class SharedFlags {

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
  private boolean greeks;

  @CommandLine.Option(
      names = "--all-greeks",
      description = "Add those, and vanna, volga, charm and theta_day.")
  private boolean allGreeks;

  @CommandLine.Option(
      names = "--threads",
      paramLabel = "N",
      description = "Threads to price on (default: all cores).")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Mixin public final OutputFlags output = new OutputFlags();
  @Mixin private final TimeFlags time = new TimeFlags();

  @CommandLine.Option(
      names = "--column",
      paramLabel = "NAME=HEADER",
      description = "Read the column NAME from under the file's HEADER. Repeatable.")
  private List<String> columns = new ArrayList<>();

  @CommandLine.Option(
      names = "--decimal",
      paramLabel = "point|comma",
      description = "The decimal mark, where the input does not show it.")
  private Conventions.@Nullable DecimalMark decimalMark;

  @CommandLine.Option(
      names = "--date-order",
      paramLabel = "dmy|mdy",
      description = "Whether day or month comes first, where the input does not show it.")
  private Conventions.@Nullable DateOrder dateOrder;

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

  /** Returns a pricer with the method and the tolerance that were asked for. */
  public Pricer configure(Pricer kernels) {
    try {
      return kernels.withMethod(Method.named(method)).withTolerance(tolerance);
    } catch (InvalidInputException e) {
      throw new BadInput("--" + e.getMessage());
    }
  }

  /** Returns the threads that were asked for. */
  public int threads() {
    try {
      return Pipeline.threads(threads);
    } catch (InvalidInputException e) {
      throw new BadInput("--" + e.getMessage());
    }
  }

  /** Returns the Greeks that were asked for. */
  public Detail detail() {
    return allGreeks ? Detail.ALL_GREEKS : greeks ? Detail.GREEKS : Detail.VALUE;
  }

  /** Adds these flags to a command's own, checks them all, and reads their files. */
  public MarketData open(Inputs inputs, Console console) {
    time.addTo(inputs, console);
    for (String pair : columns) {
      int equals = pair.indexOf('=');
      inputs.column(pair.substring(0, Math.max(0, equals)), pair.substring(equals + 1));
    }
    Optional.ofNullable(decimalMark).ifPresent(mark -> inputs.decimal(mark.name()));
    Optional.ofNullable(dateOrder).ifPresent(order -> inputs.dateOrder(order.name()));
    Optional.ofNullable(encoding).ifPresent(inputs::encoding);
    return inputs.open(console.notices());
  }
}

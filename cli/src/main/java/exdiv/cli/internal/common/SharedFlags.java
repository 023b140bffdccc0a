package exdiv.cli.internal.common;

import exdiv.batch.Detail;
import exdiv.core.InvalidInputException;
import exdiv.core.Method;
import exdiv.files.internal.market.Calendars;
import exdiv.files.internal.market.Fields;
import exdiv.files.internal.table.Column;
import exdiv.files.internal.table.Flags;
import exdiv.files.internal.text.BadInput;
import exdiv.files.internal.text.InputSettings;
import exdiv.pricer.Pricer;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;

/** The flags that every command takes, and what they open. */
public final class SharedFlags {
  private static final int MAX_THREADS = 1024;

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
  @Mixin private final CalendarFlags time = new CalendarFlags();

  @CommandLine.Option(
      names = "--column",
      paramLabel = "NAME=HEADER",
      description = "Read the column NAME from under the file's HEADER. Repeatable.")
  private List<String> columns = new ArrayList<>();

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

  /** Returns a pricer with the method and the tolerance that were asked for. */
  public Pricer configure(Pricer kernels) {
    try {
      return kernels.withMethod(Method.named(method)).withTolerance(tolerance);
    } catch (InvalidInputException e) {
      throw new BadInput("--" + e.getMessage());
    }
  }

  public int threads() {
    if (threads < 1 || threads > MAX_THREADS) {
      throw new BadInput("--threads " + threads + ": must be from 1 to " + MAX_THREADS);
    }
    return threads;
  }

  /** Returns the Greeks that were asked for. */
  public Detail detail() {
    return allGreeks ? Detail.ALL_GREEKS : greeks ? Detail.GREEKS : Detail.VALUE;
  }

  /** Returns how files are to be read. */
  public InputSettings settings(Console console) {
    Map<String, String> chosen = chosenColumns();
    try {
      return new InputSettings(
          decimalMark,
          dateOrder,
          encoding == null ? null : Charset.forName(encoding),
          chosen,
          console.notices());
    } catch (IllegalArgumentException e) {
      throw new BadInput(
          "--encoding "
              + BadInput.quote(String.valueOf(encoding))
              + ": not a known encoding, such as windows-1250");
    }
  }

  /** Returns the calendars, with the user's holidays and settlement. */
  public Calendars calendars(Console console) {
    return time.calendars(console, settings(console));
  }

  /** Returns the columns given as flags, with those of time, all checked. */
  public Flags flags(Console console, Map<Column, String> given) {
    Map<Column, String> all = new HashMap<>(given);
    all.putAll(time.columns());
    Flags flags = new Flags(all, settings(console));
    Fields.check(flags, Calendars.STANDARD);
    return flags;
  }

  private Map<String, String> chosenColumns() {
    Map<String, String> chosen = new LinkedHashMap<>();
    for (String pair : columns) {
      int equals = pair.indexOf('=');
      Column column =
          Column.named(pair.substring(0, Math.max(0, equals)))
              .orElseThrow(
                  () ->
                      new BadInput(
                          "--column "
                              + BadInput.quote(pair)
                              + ": must be NAME=HEADER, with a NAME among "
                              + Arrays.stream(Column.values())
                                  .map(Column::toString)
                                  .collect(Collectors.joining(", "))));
      if (chosen.put(column.toString(), pair.substring(equals + 1).strip()) != null) {
        throw new BadInput("--column names " + column + " twice");
      }
    }
    return chosen;
  }
}

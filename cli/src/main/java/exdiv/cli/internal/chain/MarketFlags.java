package exdiv.cli.internal.chain;

import exdiv.cli.internal.common.Console;
import exdiv.cli.internal.common.SharedFlags;
import exdiv.files.internal.chain.MarketData;
import exdiv.files.internal.market.DividendFile;
import exdiv.files.internal.market.SpotFile;
import exdiv.files.internal.market.TreasuryRates;
import exdiv.files.internal.table.Column;
import exdiv.files.internal.table.Flags;
import exdiv.files.internal.text.BadInput;
import exdiv.files.internal.text.InputSettings;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** The flags that give a chain's markets. They override the files' own columns. */
final class MarketFlags {
  @CommandLine.Option(
      names = "--rate",
      paramLabel = "R",
      description = "0.05 or 5%%, or zero rates such as%n'1M:4.93%% 1Y:4.5%%'.")
  private String rate = "";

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
      names = "--spots",
      paramLabel = "FILE",
      description = "A file of underlying,date,spot, for many stocks or days.")
  private @Nullable Path spots;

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
      description = "american (default) or european.")
  private String style = "";

  /** Returns the files that are named. */
  Stream<Path> files() {
    return Stream.of(rates, dividends, spots).flatMap(Stream::ofNullable);
  }

  /** Reads the flags and their files. */
  MarketData read(Console console, SharedFlags shared) {
    if ((rates != null && !rate.isEmpty()) || (spots != null && !spot.isEmpty())) {
      throw new BadInput(
          rates != null && !rate.isEmpty()
              ? "give one of --rate and --rates"
              : "give one of --spot and --spots");
    }
    if (project && dividends == null) {
      throw new BadInput("--project-dividends needs the history of --dividends FILE");
    }
    Flags flags =
        shared.flags(
            console,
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
                events));
    InputSettings plain = flags.settings.withoutColumns();
    Map<String, String> ofDividends = new HashMap<>(flags.settings.columns());
    ofDividends
        .keySet()
        .retainAll(
            Set.of(
                Column.EX_DATE.toString(), Column.AMOUNT.toString(), Column.PAY_DATE.toString()));
    InputSettings chosen =
        new InputSettings(
            plain.decimalMark(), plain.dateOrder(), plain.encoding(), ofDividends, plain.notices());
    return new MarketData(
        flags,
        shared.calendars(console),
        Optional.ofNullable(dividends)
            .map(file -> console.read(file, in -> new DividendFile(in, chosen))),
        project ? MarketData.History.CONTINUES : MarketData.History.ENDS,
        Optional.ofNullable(spots).map(file -> console.read(file, in -> new SpotFile(in, plain))),
        Optional.ofNullable(rates)
            .map(file -> console.read(file, in -> new TreasuryRates(in, plain))));
  }
}

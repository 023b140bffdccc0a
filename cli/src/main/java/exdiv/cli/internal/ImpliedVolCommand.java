package exdiv.cli.internal;

import exdiv.batch.internal.RowPricer;
import exdiv.cli.internal.common.Console;
import exdiv.columns.internal.row.Column;
import exdiv.loader.internal.Inputs;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** {@code exdiv implied-vol}. */
@Command(
    sortOptions = false,
    abbreviateSynopsis = true,
    description = "Find the volatility that gives each row's price.",
    footer = {
      "%nExamples:",
      "  exdiv implied-vol examples/quotes.csv",
      "  exdiv implied-vol --type put --spot 100 --strike 100 --expiry 1 \\",
      "    --price 10.5 --rate 5%% --dividends '0.1:0.6 0.35:0.6'"
    })
final class ImpliedVolCommand extends RowCommand {
  @CommandLine.Option(
      names = "--price",
      order = -14,
      paramLabel = "P",
      description = "The option's price.")
  private @Nullable String price;

  ImpliedVolCommand(Console console) {
    super(console, RowPricer.Sought.IMPLIED_VOL);
  }

  @Override
  Inputs given() {
    return columns.with(Column.PRICE, price, console);
  }
}

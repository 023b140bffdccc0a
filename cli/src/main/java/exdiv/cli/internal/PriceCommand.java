package exdiv.cli.internal;

import exdiv.batch.internal.RowPricer;
import exdiv.cli.internal.common.Console;
import exdiv.cli.internal.common.VolFlag;
import exdiv.columns.internal.row.Column;
import exdiv.loader.internal.Inputs;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code exdiv price}. */
@Command(
    sortOptions = false,
    abbreviateSynopsis = true,
    description = "Price each row of a file, or one option given by flags.",
    footer = {
      "%nExamples:",
      "  exdiv price examples/options.csv --greeks",
      "  exdiv price --type put --spot 100 --strike 100 --expiry 1 --vol 30%% \\",
      "    --rate 5%% --dividends '0.1:0.6 0.35:0.6'"
    })
final class PriceCommand extends RowCommand {
  @Mixin private final VolFlag vol = new VolFlag();

  PriceCommand(Console console) {
    super(console, RowPricer.Sought.PRICE);
  }

  @Override
  Inputs given() {
    return columns.with(Column.VOL, vol.text, console);
  }
}

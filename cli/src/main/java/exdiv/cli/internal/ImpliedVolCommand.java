package exdiv.cli.internal;

import exdiv.cli.internal.input.Column;
import exdiv.cli.internal.input.Fields;
import exdiv.cli.internal.output.Digits;
import exdiv.core.Market;
import exdiv.core.Option;
import exdiv.core.Outcome;
import exdiv.pricer.Pricer;
import java.util.Optional;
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
    super(console, Column.PRICE, "implied_vol");
  }

  @Override
  @Nullable String givenFlag() {
    return price;
  }

  @Override
  Outcome<Answer> answer(Pricer pricer, Option option, Fields fields) {
    Market market = fields.market(false);
    return pricer
        .tryImpliedVolatility(option, market, fields.price(Column.PRICE))
        .map(
            implied ->
                new Answer(
                    implied.value(),
                    Digits.result(implied.value()),
                    implied.errorEstimate(),
                    implied.method(),
                    shared.greeks
                        ? pricer
                            .tryGreeks(
                                option, market.toBuilder().volatility(implied.value()).build())
                            .result()
                        : Optional.empty()));
  }
}

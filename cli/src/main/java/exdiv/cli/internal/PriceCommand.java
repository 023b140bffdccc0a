package exdiv.cli.internal;

import exdiv.cli.internal.input.Column;
import exdiv.cli.internal.input.Fields;
import exdiv.cli.internal.output.Digits;
import exdiv.core.Greeks;
import exdiv.core.Market;
import exdiv.core.Option;
import exdiv.core.Outcome;
import exdiv.core.Price;
import exdiv.pricer.Pricer;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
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
    super(console, Column.VOL, "price");
  }

  @Override
  @Nullable String givenFlag() {
    return vol.text;
  }

  @Override
  Outcome<Answer> answer(Pricer pricer, Option option, Fields fields) {
    Market market = fields.market(true);
    return shared.greeks
        ? pricer
            .tryGreeks(option, market)
            .map(greeks -> answer(greeks.price(), market, Optional.of(greeks)))
        : pricer.tryPrice(option, market).map(price -> answer(price, market, Optional.empty()));
  }

  private static Answer answer(Price price, Market market, Optional<Greeks> greeks) {
    return new Answer(
        price.value(),
        Digits.price(price.value(), market.spot()),
        price.errorEstimate(),
        price.method(),
        greeks);
  }
}

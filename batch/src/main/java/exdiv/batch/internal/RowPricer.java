package exdiv.batch.internal;

import exdiv.batch.Detail;
import exdiv.core.Greeks;
import exdiv.core.Market;
import exdiv.core.Option;
import exdiv.core.Outcome;
import exdiv.core.Price;
import exdiv.core.Status;
import exdiv.files.internal.market.Calendars;
import exdiv.files.internal.market.Fields;
import exdiv.files.internal.market.OptionFile;
import exdiv.files.internal.table.Column;
import exdiv.files.internal.table.Row;
import exdiv.files.internal.text.BadInput;
import exdiv.pricer.Pricer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Computes rows of an option file. Any thread may use it.
 *
 * @param pricer for a row that names no method
 * @param sought the main result
 * @param detail the Greeks that come with it
 * @param calendars those that a row may name
 */
public record RowPricer(Pricer pricer, Sought sought, Detail detail, Calendars calendars) {
  /** The main result of a row. */
  public enum Sought {
    PRICE(OptionFile.Use.PRICE),
    IMPLIED_VOL(OptionFile.Use.IMPLIED_VOL);

    public final OptionFile.Use use;

    Sought(OptionFile.Use use) {
      this.use = use;
    }

    /** Returns the name of its column. */
    public String column() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Returns a row's answer, or the status and the message of whatever is wrong with it. */
  public Outcome<Answer> tryAnswer(Row row) {
    try {
      return answer(row);
    } catch (RuntimeException e) {
      return RowFaults.outcome(e, row::locate);
    }
  }

  /**
   * Returns a row's answer.
   *
   * @throws BadInput if the row cannot be read
   */
  public Outcome<Answer> answer(Row row) {
    Fields fields = new Fields(row, calendars);
    Option option = fields.option();
    Pricer chosen = fields.method().map(pricer::withMethod).orElse(pricer);
    Outcome<Answer> outcome =
        sought == Sought.PRICE
            ? price(chosen, option, fields.marketWithVolatility(), fields)
            : impliedVolatility(chosen, option, fields);
    return new Outcome<>(outcome.status(), outcome.result(), row.locate(outcome.message()));
  }

  private Outcome<Answer> price(Pricer chosen, Option option, Market market, Fields fields) {
    BiFunction<Price, List<Double>, Answer> answer =
        (price, greeks) ->
            new Answer(
                option,
                market.spot(),
                price.value(),
                price.errorEstimate(),
                price.method(),
                greeks);
    Function<Greeks, List<Double>> columns =
        greeks -> Answer.columns(fields.isOnForward() ? greeks.onForward() : greeks);
    return switch (detail) {
      case VALUE -> chosen.tryPrice(option, market).map(price -> answer.apply(price, List.of()));
      case GREEKS ->
          chosen
              .tryGreeks(option, market)
              .map(greeks -> answer.apply(greeks.price(), columns.apply(greeks)));
      case ALL_GREEKS ->
          chosen
              .tryAllGreeks(option, market)
              .map(
                  all ->
                      answer.apply(
                          all.greeks().price(),
                          Stream.concat(
                                  columns.apply(all.greeks()).stream(),
                                  Answer.higherColumns(all).stream())
                              .toList()));
    };
  }

  private Outcome<Answer> impliedVolatility(Pricer chosen, Option option, Fields fields) {
    Market market = fields.market();
    Outcome<Answer> implied =
        chosen
            .tryImpliedVolatility(option, market, fields.price(Column.PRICE))
            .map(
                found ->
                    new Answer(
                        option,
                        market.spot(),
                        found.value(),
                        found.errorEstimate(),
                        found.method(),
                        List.of()));
    if (detail == Detail.VALUE || implied.result().isEmpty()) {
      return implied;
    }
    Answer bare = implied.result().get();
    Outcome<Answer> priced =
        price(chosen, option, market.toBuilder().volatility(bare.value()).build(), fields);
    Outcome<Answer> worse = implied.status() == Status.OK ? priced : implied;
    return new Outcome<>(
        worse.status(),
        Optional.of(
            new Answer(
                option,
                bare.spot(),
                bare.value(),
                bare.estimate(),
                bare.method(),
                priced.result().map(Answer::greeks).orElse(List.of()))),
        worse.message());
  }
}

package exdiv.cli.internal.risk;

import exdiv.core.Curve;
import exdiv.core.ImpliedVolatility;
import exdiv.core.Market;
import exdiv.core.Option;
import exdiv.core.Outcome;
import exdiv.core.Status;
import exdiv.files.internal.market.Calendars;
import exdiv.files.internal.market.Fields;
import exdiv.files.internal.market.Payment;
import exdiv.files.internal.market.Tickers;
import exdiv.files.internal.table.Column;
import exdiv.files.internal.table.Row;
import exdiv.files.internal.text.BadInput;
import exdiv.pricer.Pricer;
import exdiv.risk.Position;
import java.util.Locale;
import java.util.Map;

/**
 * A row of a book that could be read.
 *
 * @param position under the key of its stock's name
 * @param quantity as the row gives it
 * @param pricer with the row's method
 * @param fields the row
 */
record BookRow(Position position, double quantity, Pricer pricer, Fields fields) {
  /** The name of the whole book in a report. */
  static final String TOTAL = "TOTAL";

  /** The shares of a listed equity option. */
  private static final double STANDARD_MULTIPLIER = 100;

  /**
   * Reads a row.
   *
   * @throws BadInput if it is bad, or its price has no volatility
   */
  static BookRow of(Row row, Calendars calendars, Pricer asked) {
    Fields fields = new Fields(row, calendars);
    String underlying =
        row.required(
            Column.UNDERLYING,
            (text, notation, unit) -> {
              if (Tickers.key(text).equals(Tickers.key(TOTAL))) {
                throw new BadInput("that is the name of the whole book; give the stock another");
              }
              return Tickers.key(text);
            });
    boolean stock = row.text(Column.TYPE).toLowerCase(Locale.ROOT).matches("stock|shares?|equity");
    double quantity =
        row.required(
            Column.QUANTITY,
            (text, notation, unit) ->
                bounded(notation.money(text), -1e15, "must be a number of contracts or shares"));
    double multiplier =
        row.has(Column.MULTIPLIER)
            ? row.required(
                Column.MULTIPLIER,
                (text, notation, unit) ->
                    bounded(
                        notation.money(text),
                        0,
                        "must be positive; a short position has a negative quantity"))
            : stock ? 1 : STANDARD_MULTIPLIER;
    Pricer pricer = fields.method().map(asked::withMethod).orElse(asked);
    return new BookRow(
        stock
            ? new Position.InStock(underlying, quantity * multiplier, stockMarket(fields))
            : options(underlying, quantity * multiplier, fields, pricer),
        quantity,
        pricer,
        fields);
  }

  private static Position options(String underlying, double units, Fields fields, Pricer pricer) {
    Row row = fields.row();
    Option option = fields.option();
    Market market =
        row.has(Column.VOL) || !row.has(Column.PRICE)
            ? fields.marketWithVolatility()
            : fields.market();
    if (!row.has(Column.VOL)) {
      Outcome<ImpliedVolatility> implied =
          pricer.tryImpliedVolatility(option, market, fields.price(Column.PRICE));
      if (implied.status() != Status.OK) {
        throw new BadInput(row.locate(implied.message() + "; give this position a vol"));
      }
      market = market.toBuilder().volatility(implied.orElseThrow().value()).build();
    } else if (row.has(Column.PRICE)) {
      row.notices().add("a position with both 'vol' and 'price' is valued at its vol");
    }
    return new Position.InOption(
        underlying,
        units,
        option,
        market,
        fields.isOnForward() ? Position.Underlier.FORWARD : Position.Underlier.STOCK,
        fields.valuation().isEmpty()
            ? Map.of()
            : Payment.declared(fields.payments(), fields.scale(), market.rate()));
  }

  private static Market stockMarket(Fields fields) {
    Market.Builder market = Market.builder().spot(fields.spot()).rate(0);
    return (fields.row().hasSome(Column.DIVIDENDS)
            ? market.clock(fields.scale().clock()).dividends(fields.dividends(Curve.flat(0)))
            : market)
        .build();
  }

  private static double bounded(double value, double above, String rule) {
    if (!(value > above && value < 1e15)) {
      throw new BadInput(rule);
    }
    return value;
  }
}

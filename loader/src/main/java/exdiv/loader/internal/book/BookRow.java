package exdiv.loader.internal.book;

import exdiv.calendar.internal.Tickers;
import exdiv.columns.internal.option.ContractSymbol;
import exdiv.columns.internal.option.RowContract;
import exdiv.columns.internal.option.RowMarket;
import exdiv.columns.internal.row.Column;
import exdiv.columns.internal.row.Row;
import exdiv.columns.internal.text.BadInput;
import exdiv.columns.internal.text.Cell;
import exdiv.columns.internal.text.Notation;
import exdiv.columns.internal.text.Numbers;
import exdiv.columns.internal.text.Value;
import exdiv.core.internal.Limits;
import exdiv.core.internal.support.Quoting;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.regex.Pattern;

/** What one row of a book is, and how much of it is held. Its market is read elsewhere. */
final class BookRow {
  /** What a row holds. */
  enum Kind {
    OPTION,
    STOCK,
    /** A bond, a future or anything else that the model does not value. */
    OTHER,
    CASH,
    TOTAL,
    /** A footer, a heading, or a row that repeats others. */
    NOTE
  }

  /** The shares of a listed equity option. */
  private static final double STANDARD_MULTIPLIER = 100;

  private static final Set<String> OPTION_WORDS = Set.of("call", "c", "calls", "put", "p", "puts");
  private static final Pattern STOCK_WORDS =
      Pattern.compile(
          "stocks?|shares?|equity|equities|stk|common.*|etfs?\\b.*|adr|reit|mutual fund");
  private static final Pattern OTHER_WORDS =
      Pattern.compile(
          ".*(bond|fixed income|treasur|futur|warrant|crypto|forex|commodit|swap).*|fut|fop|cfd|war|bill|cd|fx");
  private static final Pattern CASH_WORDS = Pattern.compile("cash.*|.*money market.*|currency");
  private static final Pattern CASH_NAMES =
      Pattern.compile(
          "(?i).*\\*\\*|.*\\bcash\\b.+|.+\\bcash|pending activity|(usd|eur|gbp|chf|jpy|cad|aud) ?(balance|cash)");
  private static final Pattern MONEY_FUND = Pattern.compile("[A-Z]{3}XX");
  private static final Pattern TOTALS =
      Pattern.compile(
          "(?i)((account|grand|portfolio|positions?) |sub-?)?totals?\\b.*|summe|gesamt");
  private static final Pattern TICKER =
      Pattern.compile("[\\^$]?[A-Za-z]{1,6}(?:[.\\-/ ](?!CFD)[A-Za-z]{1,3})?");

  final Row row;
  final RowContract contract;
  final Kind kind;
  private final Broker broker;
  private final String instrument;

  BookRow(Row row, Broker broker) {
    this.row = row;
    this.broker = broker;
    Cell named = broker.instrument(row);
    RowContract found = new RowContract(row, named);
    // Some exports spell the contract out in a description alone.
    contract =
        found.symbol().isPresent() || !row.cell(Column.TYPE).isNothing()
            ? found
            : new RowContract(row, row.cell(row.header().find("description", 0)));
    instrument = named.isNothing() ? row.cell(Column.UNDERLYING).text() : named.text();
    kind = broker.isAside(row) ? Kind.NOTE : kind();
  }

  /** Returns the name of the stock, or of an instrument that cannot be valued. */
  String underlying() {
    String name = kind == Kind.OTHER ? "" : contract.underlying();
    return name.isEmpty() ? instrument : name;
  }

  /** Returns the name under which a sum lacks this row; empty if that might be any. */
  Optional<String> sumName() {
    return Optional.of(row.isWhole() ? underlying() : "")
        .filter(name -> !name.isEmpty() && !isWholeBook(name));
  }

  /** Returns the name of the stock, after checking it. */
  String requireUnderlying() {
    String name = underlying();
    if (name.isEmpty()) {
      return row.required(Column.UNDERLYING, Value::text);
    }
    if (isWholeBook(name)) {
      throw row.fault(
          Quoting.quote(name) + " is the name of the whole book; give the stock another");
    }
    contract
        .symbol()
        .map(ContractSymbol::underlying)
        .filter(named -> !Tickers.key(named).equals(Tickers.key(name)))
        .ifPresent(
            named -> {
              if (TICKER.matcher(name).matches() && name.equals(name.toUpperCase(Locale.ROOT))) {
                throw row.fault(
                    "the underlying "
                        + Quoting.quote(name)
                        + " is not that of the contract's symbol, "
                        + Quoting.quote(named));
              }
            });
    if (kind == Kind.STOCK && contract.symbol().isPresent()) {
      throw row.fault("the row is a stock's, but its symbol is an option's");
    }
    return name;
  }

  /** Returns the fault of a row that cannot be valued. */
  BadInput unvalued() {
    String word = assetWord();
    return row.fault(
        Quoting.quote(instrument)
            + (OTHER_WORDS.matcher(word).matches()
                ? " is of the kind " + Quoting.quote(word)
                : " is neither a stock's ticker nor a listed option's symbol")
            + ", so it cannot be valued; only stocks and options on them can");
  }

  /** Returns the contracts or the shares; negative when short. */
  double quantity() {
    double written =
        row.required(
            Column.QUANTITY,
            given -> bounded(given.money(), -1e15, "must be a number of contracts or shares"));
    return row.optional(
            Column.SIDE,
            given -> {
              if (!Column.SIDE.fits(given.text())) {
                throw new BadInput("must be long, short, buy or sell");
              }
              boolean isShort = given.word().startsWith("s");
              if (isShort
                  ? row.cell(Column.QUANTITY) instanceof Cell.Text text
                      && text.text().startsWith("+")
                  : written < 0) {
                throw new BadInput(
                    "it contradicts the sign of the quantity, " + row.text(Column.QUANTITY));
              }
              return isShort ? -Math.abs(written) : written;
            })
        .orElse(written);
  }

  /** Returns the shares that one unit of the quantity is on. */
  double multiplier() {
    return row.optional(
            Column.MULTIPLIER,
            given ->
                bounded(
                    given.money(), 0, "must be positive; a short position has a negative quantity"))
        .orElse(kind == Kind.STOCK ? 1 : STANDARD_MULTIPLIER);
  }

  /**
   * Returns the currency that the row names, or that its prices are written in; empty if there is
   * none.
   */
  String currency() {
    if (row.hasSome(Column.CURRENCY)) {
      String named = row.text(Column.CURRENCY);
      return named.length() == 3 && Character.isLetter(named.charAt(2))
          ? named.toUpperCase(Locale.ROOT)
          : Numbers.currency(named);
    }
    for (Column column : List.of(Column.SPOT, Column.PRICE, Column.STRIKE)) {
      String found =
          row.cell(column) instanceof Cell.Text text ? Numbers.currency(text.text()) : "";
      if (!found.isEmpty()) {
        return found;
      }
    }
    return "";
  }

  /** Returns the price of one share, or of the option on one: the row's own, or else its mid. */
  OptionalDouble mark(DoubleSupplier spot) {
    Function<Value, Double> reader =
        given -> Limits.price("price", RowContract.amount(broker.price(given), spot));
    if (row.hasSome(Column.PRICE)) {
      return OptionalDouble.of(row.required(Column.PRICE, reader));
    }
    return row.hasSome(Column.BID) && row.hasSome(Column.ASK)
        ? OptionalDouble.of(
            0.5 * (row.required(Column.BID, reader) + row.required(Column.ASK, reader)))
        : OptionalDouble.empty();
  }

  /** Returns the stock's price, if the row has it. A stock's own row may have it as its mark. */
  OptionalDouble ownSpot() {
    if (row.hasSome(Column.SPOT)) {
      return OptionalDouble.of(row.required(Column.SPOT, RowMarket::spot));
    }
    OptionalDouble mark = kind == Kind.STOCK ? mark(() -> 0) : OptionalDouble.empty();
    return mark.isPresent()
        ? OptionalDouble.of(row.located(() -> Limits.positive("spot", mark.getAsDouble())))
        : mark;
  }

  private Kind kind() {
    String type = row.cell(Column.TYPE).text().toLowerCase(Locale.ROOT);
    String asset = assetWord();
    if (!asset.isEmpty() && !OPTION_WORDS.contains(asset) && OTHER_WORDS.matcher(asset).matches()) {
      return Kind.OTHER;
    }
    if (OPTION_WORDS.contains(type)) {
      return Kind.OPTION;
    }
    if (STOCK_WORDS.matcher(asset).matches()
        && (row.hasSome(Column.SPOT) || !MONEY_FUND.matcher(instrument).matches())) {
      return Kind.STOCK;
    }
    if (contract.symbol().isPresent()
        || (row.hasSome(Column.STRIKE) && row.hasSome(Column.EXPIRY))) {
      return Kind.OPTION;
    }
    if (CASH_WORDS.matcher(asset).matches()
        || CASH_NAMES.matcher(instrument).matches()
        || MONEY_FUND.matcher(instrument).matches()) {
      return Kind.CASH;
    }
    if (row.cells().stream()
            .filter(cell -> !cell.isNothing())
            .limit(3)
            .anyMatch(cell -> TOTALS.matcher(cell.text()).matches())
        && (TOTALS.matcher(instrument).matches() || !TICKER.matcher(instrument).matches())) {
      return Kind.TOTAL;
    }
    boolean ticker = TICKER.matcher(instrument).matches();
    boolean counted = Numbers.isNumber(row.cell(Column.QUANTITY).text());
    if (!counted
        && Notation.isNothing(asset)
        && !Numbers.isNumber(row.cell(Column.PRICE).text())
        && !Numbers.isNumber(row.cell(Column.SPOT).text())
        && !(ticker && instrument.equals(instrument.toUpperCase(Locale.ROOT)))) {
      return Kind.NOTE;
    }
    if (!Notation.isNothing(type) && !type.contains("opt")) {
      // Reading it as an option reports the type as the fault that it is.
      return Kind.OPTION;
    }
    return ticker && Notation.isNothing(asset) ? Kind.STOCK : Kind.OTHER;
  }

  /** Returns the row's word for its kind of instrument, in lower case. */
  private String assetWord() {
    return (row.cell(Column.ASSET_TYPE).isNothing()
            ? row.cell(Column.TYPE)
            : row.cell(Column.ASSET_TYPE))
        .text()
        .toLowerCase(Locale.ROOT);
  }

  private static boolean isWholeBook(String name) {
    return Tickers.key(name).equals("TOTAL");
  }

  private static double bounded(double value, double above, String rule) {
    if (!(value > above && value < 1e15)) {
      throw new BadInput(rule);
    }
    return value;
  }
}

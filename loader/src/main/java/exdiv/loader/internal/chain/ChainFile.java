package exdiv.loader.internal.chain;

import exdiv.calendar.StockMarket;
import exdiv.chain.Contract;
import exdiv.columns.internal.option.ContractSymbol;
import exdiv.columns.internal.option.OptionColumns;
import exdiv.columns.internal.option.RowContract;
import exdiv.columns.internal.option.RowMarket;
import exdiv.columns.internal.option.TimeScale;
import exdiv.columns.internal.row.Column;
import exdiv.columns.internal.row.Header;
import exdiv.columns.internal.row.Row;
import exdiv.columns.internal.row.Settings;
import exdiv.columns.internal.row.UnreadColumns;
import exdiv.columns.internal.text.BadInput;
import exdiv.columns.internal.text.Digits;
import exdiv.columns.internal.text.Moment;
import exdiv.columns.internal.text.Notation;
import exdiv.columns.internal.text.Notices;
import exdiv.columns.internal.text.Numbers;
import exdiv.core.ExerciseStyle;
import exdiv.core.Option;
import exdiv.core.OptionType;
import exdiv.core.internal.Limits;
import exdiv.core.internal.support.Quoting;
import exdiv.loader.Source;
import exdiv.loader.internal.layout.Layout;
import exdiv.loader.internal.layout.Side;
import exdiv.loader.internal.layout.Titles;
import exdiv.loader.internal.market.MarketData;
import exdiv.loader.internal.source.Table;
import exdiv.pricer.Quote;
import java.io.IOException;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One file of a chain: finds its layout, checks that nothing is missing, and reads its contracts a
 * row at a time.
 */
final class ChainFile {
  /** A strike that is this many spots is in other units, unless its symbol confirms it. */
  private static final double HIGHEST_STRIKE = 100;

  private static final Set<Column> MARKET =
      EnumSet.copyOf(
          Stream.concat(StockMarkets.MARKET.stream(), Stream.of(Column.SETTLEMENT)).toList());
  private static final Set<Column> WANTED = wanted();
  private static final Pattern TICKER =
      Pattern.compile("[\\^$]?[A-Za-z]{1,6}(?:[.\\-/ ][A-Za-z]{1,3})?");

  private final Table table;
  private final Header header;
  private final MarketData data;
  private final StockMarkets markets;
  private final Layout layout;
  private final List<Side> sides;
  private final Notation notation;
  private final Titles titles;

  /** Whether the column of the underlying may as well hold each contract's own name. */
  private final boolean looseUnderlying;

  static Table open(Source source, MarketData data) throws IOException {
    return Table.open(
        source, WANTED, candidate -> Layout.of(candidate).matches(candidate), data.settings());
  }

  ChainFile(Table table, MarketData data, StockMarkets markets) {
    this.table = table;
    this.data = data;
    this.markets = markets;
    header = table.header;
    header.requireChosen(data.settings().conventions.columns(), WANTED);
    layout = Layout.of(header);
    settleColumns(data.settings().notices);
    sides = layout.sides(header);
    Notation inferred =
        table.notation(
            sides.stream().flatMapToInt(side -> IntStream.of(side.bid(), side.ask())).toArray());
    notation =
        layout.writesAmericanDates() && header.delimiter == ',' ? inferred.american() : inferred;
    titles = layout.titles(table, notation);
    looseUnderlying =
        header.has(Column.UNDERLYING)
            && header.indexOf(Column.UNDERLYING) == header.indexOf(Column.ID);
    requireAll();
    if (layout.isEuropean() && !data.gives(Column.STYLE)) {
      data.settings()
          .notices
          .add(
              "this exchange's options are European, but are priced as American; give `style=european`");
    }
    markets.forget();
  }

  /**
   * Hands on the contracts of a row, which are numbered by {@code number} where they have no id.
   */
  void read(Table.Entry entry, Consumer<Contract> sink, LongSupplier number) {
    if (layout.skips(entry.record())) {
      return;
    }
    Row row = table.row(entry, notation);
    for (Side side : sides) {
      long next = number.getAsLong();
      String id = row.cell(side.id()).isEmpty() ? Long.toString(next) : row.cell(side.id()).text();
      try {
        sink.accept(contract(id, row, side));
      } catch (BadInput e) {
        sink.accept(new Contract.Unreadable(id, e.reason()));
      }
    }
  }

  private static Set<Column> wanted() {
    Set<Column> wanted =
        EnumSet.of(
            Column.ID,
            Column.TYPE,
            Column.STYLE,
            Column.SPOT,
            Column.STRIKE,
            Column.EXPIRY,
            Column.PRICE,
            Column.VALUATION_DATE,
            Column.UNDERLYING,
            Column.OCC_SYMBOL,
            Column.ROOT);
    wanted.addAll(EnumSet.range(Column.BID, Column.PUT_ASK));
    wanted.addAll(MARKET);
    return wanted;
  }

  private void settleColumns(Notices notices) {
    OptionColumns.settleUnderlying(header, table.sample());
    layout.nameColumns(table);
    if (!header.has(Column.ID)
        && header.has(Column.OCC_SYMBOL)
        && OptionColumns.hasSymbols(header, table.sample())) {
      header.place(Column.ID, header.indexOf(Column.OCC_SYMBOL));
    }
    if (!header.has(Column.VALUATION_DATE)) {
      header.prefer(
          Column.VALUATION_DATE, List.of("quotedatetime", "datadate", "tradedate", "snapshotdate"));
    }
    for (Column column : MARKET) {
      boolean given =
          data.gives(column) && column != Column.CALENDAR && column != Column.TRADING_SHARE;
      // In a chain, one letter is as likely a quantity or an exchange.
      if (header.has(column) && (given || header.heading(column).name().length() == 1)) {
        if (given) {
          UnreadColumns.ignored(
              header.heading(column), Settings.name(column) + " or its file gives it", notices);
        }
        header.drop(column);
      }
    }
    table.allowOtherContent(MARKET);
    if (data.settings().has(Column.EXPIRY) && header.has(Column.EXPIRY)) {
      throw new BadInput(
          "`expiry` is for a file that does not name its expiry, and this one has the column "
              + Quoting.quote(header.heading(Column.EXPIRY).text()));
    }
    UnreadColumns.report(
        header, EnumSet.of(Column.RATE, Column.YIELD, Column.BORROW, Column.DIVIDENDS), notices);
  }

  /** Names at once all that neither the file nor a setting gives. */
  private void requireAll() {
    List<List<String>> sample = table.sample();
    boolean symbols =
        OptionColumns.hasSymbols(header, sample)
            || sides.stream()
                .anyMatch(
                    side ->
                        side.id() >= 0
                            && (sample.isEmpty()
                                || Header.filled(side.id(), sample).stream()
                                    .anyMatch(cell -> ContractSymbol.read(cell).isPresent())));
    Map<Column, String> lacking = new LinkedHashMap<>();
    if (sides.isEmpty()) {
      lacking.put(Column.BID, "'bid' and 'ask'");
    }
    if (!header.has(Column.STRIKE) && !symbols) {
      lacking.put(Column.STRIKE, "'strike'");
    }
    if (!header.has(Column.TYPE)
        && !symbols
        && (sides.isEmpty() || sides.get(0).type().isEmpty())) {
      lacking.put(Column.TYPE, "'type'");
    }
    if (!header.has(Column.EXPIRY) && !symbols && !data.gives(Column.EXPIRY)) {
      lacking.put(Column.EXPIRY, "the expiry (give it with `expiry`)");
    }
    if (!header.has(Column.SPOT)
        && titles.spot().isEmpty()
        && !layout.derivesSpot()
        && !data.gives(Column.SPOT)) {
      lacking.put(
          Column.SPOT,
          "the stock's price (give it with `spot`, or with `spots=FILE` for several stocks or days)");
    }
    boolean inYears =
        header.has(Column.EXPIRY)
            && sample.stream()
                .limit(1)
                .allMatch(
                    cells ->
                        header.indexOf(Column.EXPIRY) >= cells.size()
                            || Numbers.plain(
                                    cells.get(header.indexOf(Column.EXPIRY)).replace(',', '.'),
                                    0,
                                    cells.get(header.indexOf(Column.EXPIRY)).length())
                                < 1e7);
    if (!header.has(Column.VALUATION_DATE)
        && titles.quoted().isEmpty()
        && !inYears
        && !data.gives(Column.VALUATION_DATE)) {
      lacking.put(Column.VALUATION_DATE, "the date of its quotes (give it with `valuation_date`)");
    }
    if (!header.has(Column.RATE) && !data.gives(Column.RATE)) {
      lacking.put(Column.RATE, "the interest rate (give it with `rate`, or with `rates=FILE`)");
    }
    if (!lacking.isEmpty()) {
      throw new BadInput(
          "the file lacks "
              + String.join(", and ", lacking.values())
              + "; "
              + header.wayOut(lacking.keySet().iterator().next()));
    }
  }

  private Contract contract(String id, Row row, Side side) {
    row.requireWhole();
    RowContract terms = new RowContract(row, row.cell(side.id()));
    String underlying = underlying(row, terms);
    StockMarkets.Shared shared = markets.of(row, underlying, titles.quoted(), layout.beforeClose());
    double spot = spot(row, underlying, shared.scale);
    if (layout.isAdjusted(row)) {
      throw RowContract.adjusted(row);
    }
    OptionType type = side.type().orElseGet(terms::type);
    double expiry = terms.expiry(shared.scale);
    data.requireProjected(row, expiry);
    Option option =
        terms.option(type, strike(row, terms, spot), expiry, underlying, ExerciseStyle.AMERICAN);
    OptionalDouble forward = layout.forward(row, underlying);
    StockMarket stock =
        forward.isEmpty()
            ? shared.at(spot)
            : row.located(
                () -> StockMarkets.withForward(shared.at(spot), expiry, forward.getAsDouble()));
    if (forward.isPresent()) {
      row.notices()
          .add(
              "for an index this vendor gives each expiry's forward, which is used in place of any yield and dividends");
    }
    new RowMarket(row, shared.scale).requireFit(option, stock.market());
    return new Contract.Quoted(
        id,
        row.line(),
        new Quote(
            option,
            price(row, side.bid(), Column.BID, spot),
            price(row, side.ask(), Column.ASK, spot)),
        stock);
  }

  private String underlying(Row row, RowContract terms) {
    String cell = row.cell(Column.UNDERLYING).text();
    if (!cell.isEmpty() && (!looseUnderlying || TICKER.matcher(cell).matches())) {
      return terms.underlying();
    }
    return titles.underlying().isEmpty()
        ? terms.symbol().map(ContractSymbol::underlying).orElse("")
        : titles.underlying();
  }

  private double spot(Row row, String underlying, TimeScale scale) {
    if (data.settings().has(Column.SPOT)) {
      return row.overridden(Column.SPOT, RowMarket::spot);
    }
    if (data.spots().isPresent()) {
      return row.located(
          () -> data.spots().get().of(underlying, scale.valuation().map(Moment::date)));
    }
    return titles
        .spot()
        .orElseGet(
            () -> layout.spot(row).orElseGet(() -> row.required(Column.SPOT, RowMarket::spot)));
  }

  private double strike(Row row, RowContract terms, double spot) {
    double written = terms.strike(() -> spot);
    double strike =
        row.cell(Column.STRIKE).isNothing()
            ? written
            : layout.strike(written, spot, terms.symbol());
    if (terms.symbol().isEmpty() && strike > HIGHEST_STRIKE * spot) {
      throw row.fault(
          "strike "
              + Digits.result(strike)
              + " is over 100 times the spot, "
              + Digits.result(spot)
              + "; it may be in thousandths, or belong to another stock");
    }
    return strike;
  }

  private static double price(Row row, int position, Column column, double spot) {
    return row.cell(position).isNothing()
        ? 0
        : row.at(
            position,
            column,
            given ->
                Limits.price(
                    "price", given.unit().isFraction() ? spot * given.fraction() : given.money()));
  }
}

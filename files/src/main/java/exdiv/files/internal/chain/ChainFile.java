package exdiv.files.internal.chain;

import exdiv.core.Option;
import exdiv.core.OptionType;
import exdiv.files.internal.layout.ContractSymbol;
import exdiv.files.internal.layout.Layout;
import exdiv.files.internal.layout.Side;
import exdiv.files.internal.layout.Titles;
import exdiv.files.internal.market.DividendProjection;
import exdiv.files.internal.market.Fields;
import exdiv.files.internal.output.Digits;
import exdiv.files.internal.table.Column;
import exdiv.files.internal.table.Header;
import exdiv.files.internal.table.Row;
import exdiv.files.internal.table.Table;
import exdiv.files.internal.table.UnreadColumns;
import exdiv.files.internal.text.BadInput;
import exdiv.files.internal.text.InputSettings;
import exdiv.files.internal.text.Moment;
import exdiv.files.internal.text.Notation;
import exdiv.files.internal.text.Notices;
import exdiv.files.internal.text.Numbers;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * One file of a chain: finds its layout, checks that nothing is missing, and reads its contracts a
 * row at a time.
 */
final class ChainFile implements Closeable {
  /** A strike that is this many spots is in other units, unless its symbol confirms it. */
  private static final double HIGHEST_STRIKE = 100;

  private static final Set<Column> MARKET =
      EnumSet.of(
          Column.RATE,
          Column.YIELD,
          Column.BORROW,
          Column.DIVIDENDS,
          Column.EVENTS,
          Column.CALENDAR,
          Column.TRADING_SHARE);
  private static final Set<Column> WANTED = wanted();
  private static final Pattern TICKER =
      Pattern.compile("[\\^$]?[A-Za-z]{1,6}(?:[.\\-/ ][A-Za-z]{1,3})?");

  private final Table table;
  private final Header header;
  private final MarketData data;
  private final Settings settings;
  private final Layout layout;
  private final List<Side> sides;
  private final Notation notation;
  private final Titles titles;

  /** Whether the column of the underlying may as well hold each contract's own name. */
  private final boolean looseUnderlying;

  ChainFile(InputStream in, MarketData data, Settings settings) throws IOException {
    this.data = data;
    this.settings = settings;
    InputSettings input = data.flags().settings;
    table = new Table(in, WANTED, candidate -> Layout.of(candidate).matches(candidate), input);
    header = table.header;
    header.requireChosen(input.columns(), WANTED);
    layout = Layout.of(header);
    settleColumns(input.notices());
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
      input
          .notices()
          .add(
              "this exchange's options are European, but are priced as American; give --style european");
    }
    settings.forget();
  }

  /** Adds the next row's contracts to a list; returns false at the end. */
  boolean read(Consumer<Contract> sink, LongSupplier number) throws IOException {
    Table.Entry entry = table.next();
    if (entry != null && !layout.skips(entry.text())) {
      Row row = new Row(entry, header, notation, data.flags());
      for (Side side : sides) {
        long next = number.getAsLong();
        String id = row.cell(side.id()).isEmpty() ? Long.toString(next) : row.cell(side.id());
        try {
          sink.accept(contract(id, entry.line(), row, side));
        } catch (BadInput e) {
          sink.accept(new Contract.Unreadable(id, e.reason()));
        }
      }
    }
    return entry != null;
  }

  @Override
  public void close() throws IOException {
    table.close();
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
            Column.UNDERLYING);
    wanted.addAll(EnumSet.range(Column.BID, Column.PUT_ASK));
    wanted.addAll(MARKET);
    return wanted;
  }

  private void settleColumns(Notices notices) {
    if (header.has(Column.SPOT) && header.heading(Column.SPOT).name().equals("underlying")) {
      // It is the stock's price in some files, and its name in others.
      Column wrong = table.holdsSomethingElse(Column.SPOT) ? Column.SPOT : Column.UNDERLYING;
      header.drop(wrong);
      header.prefer(
          wrong,
          wrong == Column.SPOT
              ? List.of("s0", "s")
              : List.of("underlyingsymbol", "underlyingticker", "ticker", "symbol"));
    }
    layout.nameColumns(table);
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
          UnreadColumns.ignored(header.heading(column), "the command line gives it", notices);
        }
        header.drop(column);
      }
    }
    table.allowOtherContent(MARKET);
    if (data.flags().has(Column.EXPIRY) && header.has(Column.EXPIRY)) {
      throw new BadInput(
          "--expiry is for a file that does not name its expiry, and this one has the column "
              + BadInput.quote(header.heading(Column.EXPIRY).text()));
    }
    UnreadColumns.report(
        header, EnumSet.of(Column.RATE, Column.YIELD, Column.BORROW, Column.DIVIDENDS), notices);
  }

  /** Names at once all that neither the file nor the command line gives. */
  private void requireAll() {
    List<List<String>> sample = table.sampleRows();
    boolean symbols =
        sides.stream()
            .anyMatch(
                side ->
                    side.id() >= 0
                        && (sample.isEmpty()
                            || sample.stream()
                                .anyMatch(
                                    cells ->
                                        side.id() < cells.size()
                                            && ContractSymbol.read(cells.get(side.id()))
                                                .isPresent())));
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
      lacking.put(Column.EXPIRY, "the expiry (give it with --expiry)");
    }
    if (!header.has(Column.SPOT)
        && titles.spot().isEmpty()
        && !layout.derivesSpot()
        && !data.gives(Column.SPOT)) {
      lacking.put(
          Column.SPOT,
          "the stock's price (give it with --spot, or with --spots FILE for several stocks or days)");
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
      lacking.put(Column.VALUATION_DATE, "the date of its quotes (give it with --valuation-date)");
    }
    if (!header.has(Column.RATE) && !data.gives(Column.RATE)) {
      lacking.put(Column.RATE, "the interest rate (give it with --rate, or with --rates FILE)");
    }
    if (!lacking.isEmpty()) {
      throw new BadInput(
          "the file lacks "
              + String.join(", and ", lacking.values())
              + "; "
              + header.wayOut(lacking.keySet().iterator().next()));
    }
  }

  private Contract contract(String id, long line, Row row, Side side) {
    row.requireWhole();
    Optional<ContractSymbol> symbol = ContractSymbol.read(row.cell(side.id()));
    Setting setting =
        settings.of(row, underlying(row, symbol), titles.quoted(), layout.timeOfDay());
    double spot = spot(row, setting.stockDay());
    if (symbol.filter(found -> ContractSymbol.isAdjusted(found.root())).isPresent()
        || layout.isAdjusted(row)) {
      throw new BadInput(
          row.locate(
              "an adjusted contract: a corporate action has changed what it delivers, so it is not priced as a standard one"));
    }
    Fields fields = Fields.on(row, setting.scale());
    OptionType type =
        side.type()
            .or(() -> symbol.filter(found -> !row.has(Column.TYPE)).map(ContractSymbol::type))
            .orElseGet(fields::type);
    double expiry =
        !row.cell(Column.EXPIRY).isEmpty() || symbol.isEmpty()
            ? fields.expiry()
            : row.at(
                side.id(),
                Column.ID,
                (text, source, unit) -> fields.expiry(Moment.of(symbol.get().expiry())));
    if (expiry > DividendProjection.YEARS - 1 && data.projected() == MarketData.History.CONTINUES) {
      throw new BadInput(row.locate("dividends are projected for expiries of up to 14 years"));
    }
    Option option = fields.option(type, strike(row, fields, spot, symbol), expiry);
    if (symbol.isPresent() && symbol.get().type() != type) {
      throw new BadInput(row.locate("the type is not that of the symbol " + BadInput.quote(id)));
    }
    return new Contract.Quoted(
        id,
        line,
        option,
        price(row, side.bid(), Column.BID, spot),
        price(row, side.ask(), Column.ASK, spot),
        spot,
        setting);
  }

  private String underlying(Row row, Optional<ContractSymbol> symbol) {
    String cell = row.cell(Column.UNDERLYING);
    if (!cell.isEmpty() && (!looseUnderlying || TICKER.matcher(cell).matches())) {
      return ContractSymbol.read(cell).map(ContractSymbol::underlying).orElse(cell);
    }
    return titles.underlying().isEmpty()
        ? symbol.map(ContractSymbol::underlying).orElse("")
        : titles.underlying();
  }

  private double spot(Row row, StockDay stockDay) {
    if (data.flags().has(Column.SPOT)) {
      return row.overridden(Column.SPOT, Fields::spot);
    }
    if (data.spots().isPresent()) {
      return Settings.located(
          row, () -> data.spots().get().of(stockDay.underlying(), stockDay.day()));
    }
    return titles
        .spot()
        .orElseGet(() -> layout.spot(row).orElseGet(() -> row.required(Column.SPOT, Fields::spot)));
  }

  private double strike(Row row, Fields fields, double spot, Optional<ContractSymbol> symbol) {
    double strike =
        !header.has(Column.STRIKE) && symbol.isPresent() && symbol.get().strike() > 0
            ? symbol.get().strike()
            : layout.strike(fields.strike(), spot, symbol);
    if (symbol.isPresent() && Math.abs(symbol.get().strike() - strike) > 0.006) {
      throw new BadInput(
          row.locate(
              "strike "
                  + Digits.result(strike)
                  + " is not that of the contract's symbol, "
                  + Digits.result(symbol.get().strike())));
    }
    if (symbol.isEmpty() && strike > HIGHEST_STRIKE * spot) {
      throw new BadInput(
          row.locate(
              "strike "
                  + Digits.result(strike)
                  + " is over 100 times the spot, "
                  + Digits.result(spot)
                  + "; it may be in thousandths, or belong to another stock"));
    }
    return strike;
  }

  private static double price(Row row, int position, Column column, double spot) {
    return Notation.isNothing(row.cell(position))
        ? 0
        : row.at(
            position,
            column,
            (text, notation, unit) ->
                Fields.nonNegative(
                    unit.isFraction()
                        ? spot * Notation.fraction(text, unit)
                        : notation.money(text)));
  }
}

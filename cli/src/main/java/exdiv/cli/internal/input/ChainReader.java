package exdiv.cli.internal.input;

import exdiv.core.Market;
import exdiv.core.Option;
import exdiv.core.OptionType;
import exdiv.pricer.Quote;
import java.io.IOException;
import java.io.InputStream;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads downloaded option chains: calls and puts side by side as Cboe has them, or one a row. */
public final class ChainReader {
  private static final int MAX_CONTRACTS = 200_000;
  private static final int MAX_MARKETS = 1000;
  private static final Set<Column> WANTED =
      EnumSet.of(
          Column.ID,
          Column.TYPE,
          Column.STYLE,
          Column.SPOT,
          Column.STRIKE,
          Column.EXPIRY,
          Column.BID,
          Column.ASK,
          Column.PRICE,
          Column.VALUATION_DATE);

  /** The clearing house's symbol: root, expiry as yymmdd, C or P, and the strike in thousandths. */
  private static final Pattern SYMBOL =
      Pattern.compile("(?i)[a-z0-9.:]{1,8} *([0-9]{6})([cp])[0-9]{8}(?:-[a-z]+)?");

  /**
   * Where one contract's cells are in a row.
   *
   * @param type null if a cell or the symbol gives it
   */
  private record Side(@Nullable OptionType type, int id, int bid, int ask) {}

  private record MarketKey(double spot, @Nullable LocalDate date) {}

  private final Flags flags;
  private final @Nullable DividendFile dividends;
  private final List<Contract> contracts = new ArrayList<>();
  private final Map<MarketKey, Market> markets = new HashMap<>();

  /** Prepares to read chains with the market data of the flags. */
  public ChainReader(Flags flags, @Nullable DividendFile dividends) {
    this.flags = flags;
    this.dividends = dividends;
  }

  /** Returns the contracts of all files read so far. */
  public List<Contract> contracts() {
    return contracts;
  }

  /** Reads one file. */
  public void read(InputStream in) throws IOException {
    try (Table table = new Table(in, WANTED, 4, flags.settings)) {
      Header header = table.header;
      List<Side> sides = sides(header);
      boolean cboe = header.find("calls", 0) >= 0;
      Notation inferred = table.notation(flags.settings);
      Notation notation =
          cboe && inferred.order() == null && header.delimiter == ','
              ? new Notation(inferred.mark(), true, InputSettings.DateOrder.MDY)
              : inferred;
      CboeTitles titles = new CboeTitles(cboe ? table.titles : List.of(), header.delimiter);
      OptionalDouble spot =
          flags.has(Column.SPOT)
              ? OptionalDouble.of(flags.asRow().flag(Column.SPOT, ChainReader::spot))
              : titles.spot(notation);
      if (spot.isEmpty() && !header.has(Column.SPOT)) {
        throw new BadInput("the file does not give the stock's price; give it with --spot");
      }
      LocalDate titleDate = titles.date();
      boolean dated =
          titleDate != null
              || flags.has(Column.VALUATION_DATE)
              || header.has(Column.VALUATION_DATE);
      for (Table.Entry entry = table.next(); entry != null; entry = table.next()) {
        Row row = new Row(entry, header, notation, flags);
        if (!dated
            && entry.number() == 1
            && Double.isNaN(
                Numbers.plain(
                    row.text(Column.EXPIRY).replace(',', '.'),
                    0,
                    row.text(Column.EXPIRY).length()))) {
          throw new BadInput(
              "the file does not give the date of its quotes; give it with --valuation-date");
        }
        for (Side side : sides) {
          add(row, entry.line(), side, spot, titleDate);
        }
      }
    }
  }

  private static List<Side> sides(Header header) {
    List<Side> sides = new ArrayList<>();
    for (OptionType type : OptionType.values()) {
      String name = type.name().toLowerCase(Locale.ROOT);
      int symbol = header.find(name + "s", 0);
      Side side =
          symbol >= 0
              ? new Side(type, symbol, header.find("bid", symbol), header.find("ask", symbol))
              : new Side(type, -1, header.find(name + "bid", 0), header.find(name + "ask", 0));
      if (side.bid >= 0 && side.ask >= 0) {
        sides.add(side);
      }
    }
    if (sides.isEmpty()) {
      header.requireDistinct();
      boolean twoSided = header.has(Column.BID) && header.has(Column.ASK);
      if (!twoSided && !header.has(Column.PRICE)) {
        throw new BadInput("the header lacks 'bid' and 'ask'");
      }
      if (!header.has(Column.ID) && !(header.has(Column.TYPE) && header.has(Column.EXPIRY))) {
        throw new BadInput(
            "the header lacks 'type' or 'expiry', and has no contract symbol to take them from");
      }
      sides.add(
          new Side(
              null,
              header.indexOf(Column.ID),
              header.indexOf(twoSided ? Column.BID : Column.PRICE),
              header.indexOf(twoSided ? Column.ASK : Column.PRICE)));
    }
    if (!header.has(Column.STRIKE)) {
      throw new BadInput("the header lacks 'strike'");
    }
    return sides;
  }

  private void add(
      Row row, long line, Side side, OptionalDouble spot, @Nullable LocalDate titleDate) {
    if (contracts.size() == MAX_CONTRACTS) {
      throw new BadInput("there are more than the limit of 200,000 contracts");
    }
    String symbol = row.cell(side.id);
    String id = symbol.isEmpty() ? Integer.toString(contracts.size() + 1) : symbol;
    Quote quote;
    MarketKey key;
    Fields fields;
    try {
      fields = new Fields(row, () -> titleDate);
      quote =
          new Quote(
              option(row, fields, side),
              price(row, side.bid, Column.BID),
              price(row, side.ask, Column.ASK));
      key =
          new MarketKey(
              spot.isPresent() ? spot.getAsDouble() : row.required(Column.SPOT, ChainReader::spot),
              fields.valuationDate());
    } catch (BadInput e) {
      contracts.add(new Contract.Unreadable(id, e.reason()));
      return;
    }
    if (markets.size() == MAX_MARKETS) {
      markets.clear();
    }
    contracts.add(
        new Contract.Quoted(
            id,
            line,
            quote,
            markets.computeIfAbsent(key, unused -> market(key, fields)),
            key.date));
  }

  private static Option option(Row row, Fields fields, Side side) {
    Matcher symbol = SYMBOL.matcher(row.cell(side.id));
    OptionType type = side.type;
    if (type == null) {
      type =
          !row.has(Column.TYPE) && symbol.matches()
              ? Fields.type(symbol.group(2))
              : row.required(Column.TYPE, (text, notation, divisor) -> Fields.type(text));
    }
    if (row.has(Column.EXPIRY) || !symbol.matches()) {
      return fields.option(type);
    }
    return fields.option(
        type,
        fields.strike(),
        row.at(
            side.id,
            Column.ID,
            (text, notation, divisor) -> fields.expiry("20" + symbol.group(1), notation, 1)));
  }

  private Market market(MarketKey key, Fields fields) {
    Market.Builder market = Market.builder().spot(key.spot).volatility(0);
    fields.readRates(market);
    return (dividends == null ? market : market.dividends(dividends.from(key.date))).build();
  }

  private static double spot(String text, Notation notation, double divisor) {
    double spot = notation.money(text);
    var unused = Market.builder().spot(spot);
    return spot;
  }

  private static double price(Row row, int position, Column column) {
    return Fields.isNothing(row.cell(position))
        ? 0
        : row.at(position, column, (text, notation, divisor) -> Fields.price(text, notation));
  }
}

package exdiv.columns.internal.option;

import exdiv.columns.internal.row.Column;
import exdiv.columns.internal.row.Header;
import exdiv.columns.internal.row.Settings;
import exdiv.columns.internal.row.UnreadColumns;
import exdiv.columns.internal.text.BadInput;
import exdiv.core.internal.support.Quoting;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The columns of a table with one option and its market in each row, by what a command needs of it.
 */
public enum OptionColumns {
  /** A volatility. */
  PRICE(EnumSet.of(Column.VOL), EnumSet.noneOf(Column.class)),
  /** A price. */
  IMPLIED_VOL(EnumSet.of(Column.PRICE), EnumSet.noneOf(Column.class)),
  /** A volatility, and any reference. */
  VALIDATE(EnumSet.of(Column.VOL), EnumSet.of(Column.REF_PRICE, Column.REF_UNCERTAINTY));

  /** The columns that say which contract a row is, besides its type, strike and expiry. */
  public static final Set<Column> TERMS =
      Set.of(
          Column.ID,
          Column.STYLE,
          Column.UNDERLYING,
          Column.OCC_SYMBOL,
          Column.ROOT,
          Column.SETTLEMENT);

  /** The columns of the market that came after the first version of the format. */
  public static final Set<Column> LATER =
      Set.of(
          Column.FORWARD,
          Column.EVENTS,
          Column.CALENDAR,
          Column.TRADING_SHARE,
          Column.SETTLEMENT,
          Column.EXERCISE_DATES,
          Column.EXERCISE_FROM,
          Column.DIVIDEND_MODEL);

  private static final Set<Column> CONTRACT = Set.of(Column.TYPE, Column.STRIKE, Column.EXPIRY);
  private static final Set<Column> MARKET = Set.of(Column.SPOT, Column.RATE);
  private static final Set<Column> OPTIONAL =
      Set.of(Column.YIELD, Column.BORROW, Column.DIVIDENDS, Column.METHOD, Column.VALUATION_DATE);

  @SuppressWarnings("ImmutableEnumChecker") // Never changed.
  private final Set<Column> needed;

  @SuppressWarnings("ImmutableEnumChecker")
  private final Set<Column> optional;

  OptionColumns(Set<Column> needed, Set<Column> optional) {
    this.needed = needed;
    this.optional = optional;
  }

  /** Returns all the columns that are read. */
  public Set<Column> wanted() {
    Set<Column> wanted = EnumSet.copyOf(CONTRACT);
    Stream.of(MARKET, TERMS, OPTIONAL, LATER, needed, optional).forEach(wanted::addAll);
    return wanted;
  }

  /** Returns the columns that a table must have, since nothing else gives them. */
  public Set<Column> required(Settings settings, Backdrop backdrop) {
    Set<Column> required = EnumSet.copyOf(CONTRACT);
    required.addAll(MARKET);
    required.addAll(needed);
    required.removeIf(
        column ->
            settings.has(column)
                || (backdrop.hasMarkets() && (MARKET.contains(column) || column == Column.VOL)));
    return required;
  }

  /** Returns the header of columns that a program gives by name, checked as a file's is. */
  public Header header(
      List<String> names, List<List<String>> sample, Settings settings, Backdrop backdrop) {
    Header header = Header.of(names, wanted());
    header.allowOtherContent(Column.NEWEST, sample, settings.notices);
    settleUnderlying(header, sample);
    check(header, sample, settings, backdrop, column -> header.found());
    return header;
  }

  /** The column "underlying" is the stock's price in some tables, and its name in others. */
  public static void settleUnderlying(Header header, List<List<String>> sample) {
    if (header.has(Column.SPOT) && header.heading(Column.SPOT).name().equals("underlying")) {
      Column wrong =
          header.holdsSomethingElse(Column.SPOT, sample) ? Column.SPOT : Column.UNDERLYING;
      header.drop(wrong);
      header.prefer(
          wrong,
          wrong == Column.SPOT
              ? List.of("s0", "s")
              : List.of("underlyingsymbol", "underlyingticker", "ticker", "symbol"));
    }
  }

  /**
   * Returns whether some of the first rows have a contract's symbol in one of the usual columns.
   */
  public static boolean hasSymbols(Header header, List<List<String>> sample) {
    return Stream.of(Column.OCC_SYMBOL, Column.ID, Column.UNDERLYING)
        .anyMatch(
            column ->
                Header.filled(header.indexOf(column), sample).stream()
                    .anyMatch(cell -> ContractSymbol.read(cell).isPresent()));
  }

  /**
   * Refuses a header that is unclear or lacks a column, and names the columns that are ignored.
   *
   * @param wayOut says what to do about a missing column
   */
  public void check(
      Header header,
      List<List<String>> sample,
      Settings settings,
      Backdrop backdrop,
      Function<Column, String> wayOut) {
    UnreadColumns.requireNoSlip(header, wanted());
    header.requireClear();
    Set<Column> missing = required(settings, backdrop);
    missing.removeIf(
        column ->
            header.has(column)
                || (column == Column.SPOT
                    && (header.has(Column.FORWARD) || settings.has(Column.FORWARD))));
    if (!missing.isEmpty() && hasSymbols(header, sample)) {
      missing.removeAll(CONTRACT);
    }
    if (!missing.isEmpty()) {
      throw new BadInput(
          "the header lacks "
              + missing.stream().map(column -> "'" + column + "'").collect(Collectors.joining(", "))
              + "; "
              + wayOut.apply(missing.iterator().next()));
    }
    UnreadColumns.report(header, wanted(), settings.notices);
    if (this == IMPLIED_VOL
        && header.has(Column.PRICE)
        && header.heading(Column.PRICE).name().startsWith("last")
        && header.hasAll("bid", "ask")) {
      settings.notices.add(
          "the price is read from "
              + Quoting.quote(header.heading(Column.PRICE).text())
              + ", which may be an old trade; 'bid' and 'ask' are ignored, so give their mid as 'price', or use chain");
    }
  }
}

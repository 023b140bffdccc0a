package exdiv.loader.internal.book;

import exdiv.columns.internal.option.OptionColumns;
import exdiv.columns.internal.row.Column;
import exdiv.columns.internal.row.Header;
import exdiv.columns.internal.row.UnreadColumns;
import exdiv.columns.internal.text.BadInput;
import exdiv.columns.internal.text.Notices;
import exdiv.core.internal.support.Quoting;
import exdiv.loader.internal.market.MarketData;
import exdiv.loader.internal.source.Table;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Settles which column of a book is which, and names each unread one that could change a position.
 */
final class BookColumns {
  static final Set<Column> WANTED = wanted();

  /** Names that would change a position's sign, size or currency. */
  private static final Pattern CHANGES_A_POSITION =
      Pattern.compile(
          ".*(multipl|deliverable|lotsize|contractsize|notional|shortq|longq|qtyshort|qtylong|quantityshort|quantitylong|fxrate|exchangerate).*|size|factor|.*(conversion|contract|scale|price)(factor|ratio)|ratio|lots?|units|sign|(is)?short|(is)?long|fx");

  /** Long and short are also the terms of a holding period. */
  private static final Pattern ABOUT_TAX =
      Pattern.compile(".*(term|period|tax|gain|horizon|tenor).*");

  private BookColumns() {}

  static boolean isHeader(Header header) {
    return header.has(Column.QUANTITY)
        && (header.has(Column.UNDERLYING)
            || header.has(Column.OCC_SYMBOL)
            || header.recognised() >= 4);
  }

  static void settle(Table table, Broker broker, MarketData data) {
    Header header = table.header;
    Notices notices = data.settings().notices;
    List<List<String>> sample = table.sample();
    if (header.has(Column.SPOT) && header.heading(Column.SPOT).name().equals("underlying")) {
      header.drop(Column.SPOT);
      header.prefer(Column.SPOT, List.of("s0", "s"));
    }
    fillIn(header, Column.SPOT, "underlyinglastprice", "underlyingmark", "undprice");
    fillIn(header, Column.PRICE, "markprice", "closeprice", "currentprice", "close");
    broker.nameColumns(header);
    settleKinds(header, sample);
    header.requireChosen(data.settings().conventions.columns(), WANTED);
    table.allowOtherContent(OptionColumns.LATER);
    table.allowOtherContent(EnumSet.of(Column.SIDE, Column.CURRENCY));
    findSide(header, sample, notices);
    boolean plain = header.has(Column.TYPE) && header.has(Column.SPOT) && !broker.matches(header);
    try {
      UnreadColumns.requireNoSlip(header, WANTED);
    } catch (BadInput slip) {
      // An export has whatever columns its owner has chosen to see.
      if (plain) {
        throw slip;
      }
      if (!broker.matches(header)) {
        notices.add(slip.reason().replaceFirst(" looks like", " is ignored, but looks like"));
      }
    }
    header.requireClear();
    require(header, Column.QUANTITY, header.has(Column.QUANTITY));
    require(
        header,
        Column.UNDERLYING,
        header.has(Column.UNDERLYING)
            || header.has(Column.OCC_SYMBOL)
            || OptionColumns.hasSymbols(header, sample));
    if (!plain
        && !header.has(Column.RATE)
        && !data.gives(Column.RATE)
        && !data.backdrop().hasMarkets()
        && OptionColumns.hasSymbols(header, sample)) {
      throw new BadInput(
          "the file lacks the interest rate; give it with `rate`, `rates=FILE` or `market=FILE`");
    }
    if (!broker.matches(header)) {
      UnreadColumns.report(header, WANTED, notices);
    }
    for (int i = 0; i < header.headings.size(); i++) {
      if (!header.isRead(i)
          && CHANGES_A_POSITION.matcher(header.headings.get(i).name()).matches()) {
        UnreadColumns.ignored(
            header.headings.get(i),
            "it may change a position's sign, size or currency; if it does, name it with `column`",
            notices);
      }
    }
  }

  private static Set<Column> wanted() {
    Set<Column> wanted = OptionColumns.PRICE.wanted();
    wanted.addAll(
        List.of(
            Column.PRICE,
            Column.BID,
            Column.ASK,
            Column.QUANTITY,
            Column.MULTIPLIER,
            Column.SIDE,
            Column.CURRENCY,
            Column.ASSET_TYPE));
    return Collections.unmodifiableSet(wanted);
  }

  private static void fillIn(Header header, Column column, String... names) {
    if (!header.has(column)) {
      header.prefer(column, List.of(names));
    }
  }

  /**
   * Beside a column of calls and puts, "type" is the kind of instrument; and beside a quantity,
   * "position" may be its side.
   */
  private static void settleKinds(Header header, List<List<String>> sample) {
    int type = header.indexOf(Column.TYPE);
    if (type >= 0
        && Header.filled(type, sample).stream()
            .noneMatch(cell -> cell.matches("(?i)c|p|calls?|puts?"))) {
      header.prefer(Column.TYPE, List.of("callput", "putcall", "optiontype", "right", "cp"));
      if (header.indexOf(Column.TYPE) != type && !header.has(Column.ASSET_TYPE)) {
        header.place(Column.ASSET_TYPE, type);
      }
    }
    if (holdsSides(header.indexOf(Column.QUANTITY), sample)) {
      header.prefer(Column.QUANTITY, List.of("contracts", "shares"));
    }
  }

  /** Brokers put the side under many names, so a column that holds nothing but sides is the one. */
  private static void findSide(Header header, List<List<String>> sample, Notices notices) {
    for (int i = 0;
        i < header.headings.size() && (!header.has(Column.SIDE) || header.isDormant(Column.SIDE));
        i++) {
      if (!header.isRead(i)
          && holdsSides(i, sample)
          && !ABOUT_TAX.matcher(header.headings.get(i).name()).matches()) {
        header.place(Column.SIDE, i);
        notices.add(
            "column "
                + Quoting.quote(header.headings.get(i).text())
                + " is read as the side of each position");
        return;
      }
    }
  }

  private static boolean holdsSides(int position, List<List<String>> sample) {
    List<String> cells = Header.filled(position, sample);
    return cells.stream().allMatch(Column.SIDE::fits)
        && cells.stream().anyMatch(cell -> cell.length() > 1 || cell.equalsIgnoreCase("s"));
  }

  private static void require(Header header, Column column, boolean present) {
    if (!present) {
      throw new BadInput(
          "the header lacks '" + column + "'; add the column; " + header.wayOut(column));
    }
  }
}

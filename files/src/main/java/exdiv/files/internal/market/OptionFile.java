package exdiv.files.internal.market;

import exdiv.files.internal.table.Column;
import exdiv.files.internal.table.Flags;
import exdiv.files.internal.table.Header;
import exdiv.files.internal.table.Row;
import exdiv.files.internal.table.Table;
import exdiv.files.internal.table.UnreadColumns;
import exdiv.files.internal.text.BadInput;
import exdiv.files.internal.text.Notation;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A file with one option and its market in each row. */
public final class OptionFile implements Closeable {
  /** What a command needs besides the contract and its market. */
  public enum Use {
    /** A volatility. */
    PRICE(EnumSet.of(Column.VOL), EnumSet.noneOf(Column.class)),
    /** A price. */
    IMPLIED_VOL(EnumSet.of(Column.PRICE), EnumSet.noneOf(Column.class)),
    /** A volatility, and any reference. */
    VALIDATE(EnumSet.of(Column.VOL), EnumSet.of(Column.REF_PRICE, Column.REF_UNCERTAINTY)),
    /** A position, which may be in the stock alone. */
    BOOK(
        EnumSet.of(Column.UNDERLYING, Column.QUANTITY),
        EnumSet.of(Column.VOL, Column.PRICE, Column.MULTIPLIER));

    @SuppressWarnings("ImmutableEnumChecker") // Never changed.
    private final Set<Column> needed;

    @SuppressWarnings("ImmutableEnumChecker")
    private final Set<Column> optional;

    Use(Set<Column> needed, Set<Column> optional) {
      this.needed = needed;
      this.optional = optional;
    }

    /** Returns all the columns that are read. */
    public Set<Column> wanted() {
      Set<Column> wanted = EnumSet.copyOf(CONTRACT);
      Stream.of(OPTIONAL, LATER, needed, optional).forEach(wanted::addAll);
      return wanted;
    }
  }

  private static final Set<Column> CONTRACT =
      EnumSet.of(Column.TYPE, Column.SPOT, Column.STRIKE, Column.EXPIRY, Column.RATE);
  private static final Set<Column> OPTIONAL =
      EnumSet.of(
          Column.ID,
          Column.STYLE,
          Column.YIELD,
          Column.BORROW,
          Column.DIVIDENDS,
          Column.METHOD,
          Column.VALUATION_DATE);

  /** Columns that came after the first version of the format. */
  private static final Set<Column> LATER =
      EnumSet.of(Column.FORWARD, Column.EVENTS, Column.CALENDAR, Column.TRADING_SHARE);

  private final Table table;
  private final Notation notation;
  private final Flags flags;

  /** Opens a file and checks its header. */
  public OptionFile(InputStream in, Flags flags, Use use) throws IOException {
    this.flags = flags;
    table =
        Table.of(
            in,
            use.wanted(),
            Math.max(1, Math.min(4, required(use, flags).size())),
            flags.settings);
    Header header = table.header;
    // "underlying" is the stock's price in some files, and its name in others.
    if (header.has(Column.SPOT)
        && header.heading(Column.SPOT).name().equals("underlying")
        && (use == Use.BOOK || table.holdsSomethingElse(Column.SPOT))) {
      header.drop(Column.SPOT);
      header.prefer(Column.SPOT, List.of("s0", "s"));
    }
    header.requireChosen(flags.settings.columns(), use.wanted());
    table.allowOtherContent(LATER);
    check(
        header,
        flags,
        use,
        column ->
            "add the column"
                + (use == Use.BOOK
                    ? ""
                    : ", or give one value for all rows with " + Flags.name(column))
                + "; "
                + table.header.wayOut(column));
    notation = table.notation();
  }

  /** Returns the header of columns that a program gives by name, checked as a file's is. */
  public static Header header(List<String> names, Flags flags, Use use) {
    Header header = Header.of(names, use.wanted());
    check(header, flags, use, column -> header.found());
    return header;
  }

  /** Returns the records. */
  public Table table() {
    return table;
  }

  /** Splits a record; any thread may. */
  public Row row(Table.Entry entry) {
    return new Row(entry, table.header, notation, flags);
  }

  @Override
  public void close() throws IOException {
    table.close();
  }

  private static Set<Column> required(Use use, Flags flags) {
    Set<Column> required =
        use == Use.BOOK ? EnumSet.of(Column.TYPE, Column.SPOT) : EnumSet.copyOf(CONTRACT);
    required.addAll(use.needed);
    required.removeIf(flags::has);
    return required;
  }

  private static void check(Header header, Flags flags, Use use, Function<Column, String> wayOut) {
    UnreadColumns.requireNoSlip(header, use.wanted());
    header.requireClear();
    Set<Column> missing = required(use, flags);
    missing.removeIf(
        column ->
            header.has(column)
                || (column == Column.SPOT
                    && (header.has(Column.FORWARD) || flags.has(Column.FORWARD))));
    if (!missing.isEmpty()) {
      Column first = missing.iterator().next();
      throw new BadInput(
          "the header lacks "
              + missing.stream().map(column -> "'" + column + "'").collect(Collectors.joining(", "))
              + "; "
              + wayOut.apply(first));
    }
    UnreadColumns.report(header, use.wanted(), flags.settings.notices());
  }
}

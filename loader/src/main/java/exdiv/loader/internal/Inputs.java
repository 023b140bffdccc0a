package exdiv.loader.internal;

import exdiv.calendar.ExchangeCalendar;
import exdiv.columns.internal.option.Backdrop;
import exdiv.columns.internal.option.Calendars;
import exdiv.columns.internal.option.SettingsCheck;
import exdiv.columns.internal.row.Column;
import exdiv.columns.internal.row.Settings;
import exdiv.columns.internal.text.BadInput;
import exdiv.columns.internal.text.Cell;
import exdiv.columns.internal.text.Conventions;
import exdiv.columns.internal.text.Notices;
import exdiv.columns.internal.text.Numbers;
import exdiv.core.internal.support.Quoting;
import exdiv.loader.Source;
import exdiv.loader.internal.market.DividendFile;
import exdiv.loader.internal.market.HolidayFile;
import exdiv.loader.internal.market.MarketData;
import exdiv.loader.internal.market.MarketReader;
import exdiv.loader.internal.market.SpotFile;
import exdiv.loader.internal.market.TreasuryFile;
import exdiv.loader.internal.source.Sources;
import exdiv.surface.FittedMarket;
import java.io.IOException;
import java.nio.charset.Charset;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Collects what a front end is told besides its rows, and then reads and checks it all. It belongs
 * to one thread.
 */
public final class Inputs {
  /** The files that are read beside the rows. */
  public enum SideFile {
    DIVIDENDS,
    SPOTS,
    RATES,
    HOLIDAYS,
    MARKET
  }

  private final Map<Column, Cell> values = new EnumMap<>(Column.class);
  private final Map<SideFile, Source> files = new EnumMap<>(SideFile.class);
  private final Map<String, String> columns = new LinkedHashMap<>();
  private final List<FittedMarket> markets = new ArrayList<>();
  private Optional<Conventions.DecimalMark> decimalMark = Optional.empty();
  private Optional<Conventions.DateOrder> dateOrder = Optional.empty();
  private Optional<Charset> encoding = Optional.empty();
  private OptionalInt settlementDays = OptionalInt.empty();
  private MarketData.History projected = MarketData.History.ENDS;

  /** Gives a column's value for all rows. */
  public void value(Column column, Cell value) {
    values.put(column, value);
  }

  /**
   * Gives a setting by its name: how files are written, the settlement lag, or a column's value.
   *
   * @param settable the columns that may be given
   */
  public void setting(String name, Cell value, Set<Column> settable) {
    switch (name) {
      case "decimal" -> decimal(value.text());
      case "date_order" -> dateOrder(value.text());
      case "encoding" -> encoding(value.text());
      case "settlement_days" -> settlementDays(wholeNumber(name, value));
      default ->
          value(
              settable.stream()
                  .filter(column -> column.toString().equals(name))
                  .findFirst()
                  .orElseThrow(() -> new BadInput(Quoting.quote(name) + " is no setting here")),
              value);
    }
  }

  /** Reads a setting that counts something. */
  public static int wholeNumber(String setting, Cell value) {
    double number =
        value instanceof Cell.Numeric given
            ? given.value()
            : Numbers.plain(value.text(), 0, value.text().length());
    if (number != (int) number) {
      throw new BadInput(
          "`" + setting + "` " + Quoting.quote(value.text()) + ": must be a whole number");
    }
    return (int) number;
  }

  /** Gives a file. */
  public void file(SideFile kind, Source source) {
    files.put(kind, source);
  }

  /** Gives fitted markets. */
  public void markets(List<FittedMarket> fitted) {
    markets.addAll(fitted);
  }

  /** Continues the dividend file's history. */
  public void projectDividends() {
    projected = MarketData.History.CONTINUES;
  }

  /** Overrides the calendars' settlement lag. */
  public void settlementDays(int days) {
    settlementDays = OptionalInt.of(days);
  }

  /** Reads one of our columns from under a header of the file. */
  public void column(String name, String header) {
    Column column =
        Column.named(name)
            .orElseThrow(
                () ->
                    new BadInput(
                        "`column` "
                            + Quoting.quote(name + "=" + header)
                            + ": must be NAME=HEADER, with a NAME among "
                            + Arrays.stream(Column.values())
                                .map(Column::toString)
                                .collect(Collectors.joining(", "))));
    if (columns.put(column.toString(), header.strip()) != null) {
      throw new BadInput("`column` names " + column + " twice");
    }
  }

  /** Settles the decimal mark: point or comma. */
  public void decimal(String name) {
    decimalMark = Optional.of(choice("decimal", Conventions.DecimalMark.class, name));
  }

  /** Settles the order of day and month: dmy or mdy. */
  public void dateOrder(String name) {
    dateOrder = Optional.of(choice("date_order", Conventions.DateOrder.class, name));
  }

  /** Settles the code page. */
  public void encoding(String name) {
    try {
      encoding = Optional.of(Charset.forName(name));
    } catch (IllegalArgumentException e) {
      throw new BadInput(
          "`encoding` " + Quoting.quote(name) + ": not a known encoding, such as windows-1250");
    }
  }

  /** Returns the constant that a setting names, such as {@code sticky-strike}. */
  public static <E extends Enum<E>> E choice(String setting, Class<E> kind, String name) {
    Function<E, String> word =
        constant -> constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    return Stream.of(kind.getEnumConstants())
        .filter(constant -> word.apply(constant).equalsIgnoreCase(name.replace('_', '-')))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInput(
                    "`"
                        + setting
                        + "` "
                        + Quoting.quote(name)
                        + ": must be one of "
                        + Stream.of(kind.getEnumConstants())
                            .map(word)
                            .collect(Collectors.joining(", "))));
  }

  /** Checks the values and reads the files. */
  public MarketData open(Notices notices) {
    Settings settings =
        new Settings(
            values,
            new Conventions(decimalMark, dateOrder, encoding, Map.copyOf(columns)),
            notices);
    if (settings.has(Column.RATE) && files.containsKey(SideFile.RATES)) {
      throw new BadInput("give one of `rate` and `rates`");
    }
    if (settings.has(Column.SPOT) && files.containsKey(SideFile.SPOTS)) {
      throw new BadInput("give one of `spot` and `spots`");
    }
    if (projected == MarketData.History.CONTINUES && !files.containsKey(SideFile.DIVIDENDS)) {
      throw new BadInput("`project_dividends` needs the history of `dividends=FILE`");
    }
    SettingsCheck.run(settings);
    List<FittedMarket> all =
        Stream.concat(
                markets.stream(),
                read(SideFile.MARKET, MarketReader::read).orElse(List.of()).stream())
            .toList();
    return new MarketData(
        settings,
        new Backdrop(calendars(settings.forSideFile()), all),
        read(
            SideFile.DIVIDENDS,
            source ->
                new DividendFile(
                    source, settings.forSideFile(Column.EX_DATE, Column.AMOUNT, Column.PAY_DATE))),
        projected,
        read(SideFile.SPOTS, source -> new SpotFile(source, settings.forSideFile())),
        read(SideFile.RATES, source -> new TreasuryFile(source, settings.forSideFile())));
  }

  private interface Parser<T> {
    T parse(Source source) throws IOException;
  }

  private <T> Optional<T> read(SideFile kind, Parser<T> parser) {
    return Optional.ofNullable(files.get(kind))
        .map(source -> Sources.named(source, () -> parser.parse(source)));
  }

  private Calendars calendars(Settings settings) {
    Optional<List<LocalDate>> closed =
        read(SideFile.HOLIDAYS, source -> HolidayFile.read(source, settings));
    OptionalInt lag = settlementDays;
    if (lag.isPresent()
        && (lag.getAsInt() < 0 || lag.getAsInt() > ExchangeCalendar.MAX_SETTLEMENT_DAYS)) {
      throw new BadInput(
          "`settlement_days` "
              + lag.getAsInt()
              + ": must be from 0 to "
              + ExchangeCalendar.MAX_SETTLEMENT_DAYS);
    }
    return closed.isEmpty() && lag.isEmpty()
        ? Calendars.STANDARD
        : new Calendars(
            standard ->
                (lag.isEmpty() ? standard : standard.withSettlementDays(lag.getAsInt()))
                    .withHolidays(closed.orElse(List.of())));
  }
}

package exdiv.loader;

import exdiv.chain.Chain;
import exdiv.columns.internal.row.Column;
import exdiv.columns.internal.text.BadInput;
import exdiv.columns.internal.text.Cell;
import exdiv.columns.internal.text.Notices;
import exdiv.core.InvalidInputException;
import exdiv.loader.internal.Inputs;
import exdiv.loader.internal.book.BookFile;
import exdiv.loader.internal.book.ScenarioFile;
import exdiv.loader.internal.chain.ChainReader;
import exdiv.loader.internal.market.MarketData;
import exdiv.risk.Book;
import exdiv.risk.BookEntry;
import exdiv.risk.Scenario;
import exdiv.surface.FittedMarket;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.Temporal;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Reads chains, books and scenarios as the command line does. Its settings are the command line's
 * flags. A loader is immutable, and threads can share it.
 *
 * <pre>{@code
 * Chain chain = Loader.standard().rate(0.04).calendar("nyse").dividends(Path.of("dividends.csv")).chain(Path.of("chain.csv"));
 * }</pre>
 *
 * <p>A row that cannot be read stays in its place, with the reason. A bad setting, or a file that
 * is unusable as a whole, is an {@link InvalidInputException} when something is read. Messages name
 * a setting in backticks.
 */
public final class Loader {
  private static final Loader STANDARD = new Loader(List.of());

  /** The columns that a setting can give for all rows. */
  private static final Set<Column> SETTABLE =
      Set.of(
          Column.RATE,
          Column.YIELD,
          Column.SPOT,
          Column.EXPIRY,
          Column.STYLE,
          Column.SETTLEMENT,
          Column.EVENTS,
          Column.VALUATION_DATE,
          Column.CALENDAR,
          Column.TRADING_SHARE,
          Column.EXERCISE_DATES,
          Column.EXERCISE_FROM,
          Column.DIVIDEND_MODEL);

  private final List<Consumer<Inputs>> steps;

  private Loader(List<Consumer<Inputs>> steps) {
    this.steps = steps;
  }

  /** Returns the loader without settings. */
  public static Loader standard() {
    return STANDARD;
  }

  /** Sets a flat interest rate (0.05 is 5%). */
  public Loader rate(double rate) {
    return then(inputs -> inputs.value(Column.RATE, new Cell.Share(rate)));
  }

  /** Sets the stock's price, for a chain of one stock and day. */
  public Loader spot(double spot) {
    return then(inputs -> inputs.value(Column.SPOT, new Cell.Numeric(spot)));
  }

  /** Sets the calendar: nyse or eurex. */
  public Loader calendar(String name) {
    return with("calendar", name);
  }

  /** Sets today: a date, or a date and a time with or without a zone. It overrides the files'. */
  public Loader valuationDate(Temporal when) {
    return then(
        inputs ->
            inputs.value(
                Column.VALUATION_DATE,
                new Cell.Time(
                    when instanceof Instant instant ? instant.atOffset(ZoneOffset.UTC) : when)));
  }

  /** Sets the file of dividends. */
  public Loader dividends(Path file) {
    return with("dividends", Source.of(file));
  }

  /** Continues that file's history on its own cycle. */
  public Loader projectingDividends() {
    return then(Inputs::projectDividends);
  }

  /** Sets fitted markets, which give a book whatever its rows leave out. */
  public Loader markets(List<FittedMarket> markets) {
    List<FittedMarket> copy = List.copyOf(markets);
    return then(inputs -> inputs.markets(copy));
  }

  /** Reads one of exdiv's columns from under another header. */
  public Loader column(String name, String header) {
    return then(inputs -> inputs.column(name, header));
  }

  /**
   * Sets any setting that is text, as its flag takes it: {@code rate}, {@code yield}, {@code spot},
   * {@code expiry}, {@code style}, {@code settlement}, {@code events}, {@code valuation_date},
   * {@code calendar}, {@code trading_share}, {@code settlement_days}, {@code exercise_dates},
   * {@code exercise_from}, {@code dividend_model}, {@code decimal}, {@code date_order} or {@code
   * encoding}.
   */
  public Loader with(String setting, String text) {
    return then(inputs -> inputs.setting(setting, Cell.of(text), SETTABLE));
  }

  /**
   * Sets any setting that is a file: {@code dividends}, {@code spots}, {@code rates}, {@code
   * holidays} or {@code market}.
   */
  public Loader with(String setting, Source file) {
    return then(inputs -> inputs.file(Inputs.choice("file", Inputs.SideFile.class, setting), file));
  }

  /** Reads a chain. Several files, such as calls and puts, are taken together. */
  public Chain chain(Path... files) {
    return chain(Stream.of(files).map(Source::of).toList());
  }

  /** Does the same from any sources. */
  public Chain chain(List<Source> sources) {
    return reporting(() -> ChainReader.all(open(), sources));
  }

  /**
   * Reads a history that need not fit in memory, and hands it on in portions that keep each stock
   * and day together.
   *
   * @return what was ignored or assumed
   */
  public List<String> history(List<Source> sources, Consumer<Chain> portions) {
    return reporting(
        () -> {
          MarketData data = open();
          ChainReader reader =
              new ChainReader(
                  data,
                  ChainReader.Grouping.STOCK_DAY,
                  contracts -> portions.accept(new Chain(contracts, List.of())));
          sources.forEach(reader::read);
          reader.finish();
          return data.settings().notices.all();
        });
  }

  /**
   * Returns a book or a broker's export. The file is read when the book is visited, and each report
   * has its notices.
   */
  public Book book(Path file) {
    return book(Source.of(file));
  }

  /** Does the same from any source. */
  public Book book(Source source) {
    BookFile file = reporting(() -> new BookFile(source, open()));
    return new Book() {
      @Override
      public <R> List<String> visit(int threads, Function<BookEntry, R> work, Consumer<R> sink) {
        return reporting(() -> file.visit(threads, work, sink));
      }
    };
  }

  /** Reads a file of scenarios, in each of which some calendar days pass. */
  public List<Scenario> scenarios(Source source, int days) {
    return reporting(
        () ->
            ScenarioFile.of(
                Optional.of(source), Cell.Text.EMPTY, Cell.Text.EMPTY, days, open().settings()));
  }

  static <T> T reporting(Supplier<T> reading) {
    try {
      return reading.get();
    } catch (BadInput e) {
      throw InvalidInputException.withMessage(e.reason());
    }
  }

  private Loader then(Consumer<Inputs> step) {
    return new Loader(Stream.concat(steps.stream(), Stream.of(step)).toList());
  }

  private MarketData open() {
    Inputs inputs = new Inputs();
    steps.forEach(step -> step.accept(inputs));
    return inputs.open(new Notices());
  }
}

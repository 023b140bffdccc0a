package exdiv.loader.internal.book;

import exdiv.calendar.internal.Tickers;
import exdiv.columns.internal.text.BadInput;
import exdiv.columns.internal.text.Notation;
import exdiv.core.internal.support.LineNotices;
import exdiv.core.internal.support.Pipeline;
import exdiv.core.internal.support.Quoting;
import exdiv.loader.Source;
import exdiv.loader.internal.market.MarketData;
import exdiv.loader.internal.market.OneStockOneDay;
import exdiv.loader.internal.source.Sources;
import exdiv.loader.internal.source.Table;
import exdiv.risk.Book;
import exdiv.risk.BookEntry;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;

/** A book or a broker's export. It is read anew on each visit, so it need not fit in memory. */
public final class BookFile implements Book {
  private static final int MOST_NAMED = 30;

  private final Source source;
  private final MarketData data;

  /** Takes a source that can be opened more than once. */
  public BookFile(Source source, MarketData data) {
    this.source = source;
    this.data = data;
  }

  /** An open file, with its columns settled. */
  private record Open(Table table, Broker broker, Notation notation) {
    BookRow row(Table.Entry entry) {
      return new BookRow(table.row(entry, notation), broker);
    }
  }

  /** What a thread has made of a row. */
  private record Step<R>(BookRow row, Holdings.Aside aside, Optional<R> result) {}

  @Override
  public <R> List<String> visit(int threads, Function<BookEntry, R> work, Consumer<R> sink) {
    LineNotices leftOut = new LineNotices();
    Set<String> withoutDividends = new LinkedHashSet<>();
    OneStockOneDay guard = new OneStockOneDay(data, "book");
    StockPrices prices = new StockPrices();
    long[] positions = {0};
    read(
        file -> {
          Holdings holdings = new Holdings(data, file.broker.time(file.table.titles), prices::of);
          Pipeline.over(
              file.table.iterator(),
              Table.Entry::weight,
              threads,
              entry -> {
                BookRow row = file.row(entry);
                Holdings.Read read =
                    isPosition(row)
                        ? holdings.read(row)
                        : new Holdings.Read(Optional.empty(), Holdings.Aside.NONE);
                return new Step<>(row, read.aside(), read.entry().map(work));
              },
              step -> {
                // A row that is left out is named by its place alone, since it may hold an
                // account's number.
                String place =
                    step.row.row.line() > 0
                        ? "line " + step.row.row.line()
                        : "row " + step.row.row.number();
                if (!isPosition(step.row)) {
                  leftOut.add(
                      "rows that are no positions are left out",
                      place + " (" + step.row.kind.name().toLowerCase(Locale.ROOT) + ")");
                } else if (step.aside == Holdings.Aside.EXPIRED) {
                  leftOut.add(
                      "options that have expired are left out",
                      place + " (" + Quoting.quote(step.row.row.id()) + ")");
                } else if (step.row.kind != BookRow.Kind.OTHER) {
                  step.row.sumName().ifPresent(name -> guard.see(name, Optional.empty()));
                }
                if (step.aside == Holdings.Aside.NO_DIVIDENDS
                    && withoutDividends.size() <= MOST_NAMED) {
                  withoutDividends.add(Quoting.quote(step.row.underlying()));
                }
                positions[0] += step.result.isPresent() ? 1 : 0;
                step.result.ifPresent(sink);
              });
        });
    List<String> notices = new ArrayList<>(data.settings().notices.all());
    notices.addAll(leftOut.all());
    if (!withoutDividends.isEmpty()) {
      notices.add(
          "nothing says what dividends these underlyings pay, so their options are valued without any: "
              + withoutDividends.stream().limit(MOST_NAMED).collect(Collectors.joining(", "))
              + (withoutDividends.size() > MOST_NAMED ? " and more" : "")
              + "; give `dividends=FILE` or `market=FILE`");
    }
    if (positions[0] == 0) {
      notices.add("the book has no positions");
    }
    return notices;
  }

  private static boolean isPosition(BookRow row) {
    return row.kind == BookRow.Kind.OPTION
        || row.kind == BookRow.Kind.STOCK
        || row.kind == BookRow.Kind.OTHER;
  }

  private void read(Consumer<Open> use) {
    Sources.named(
        source,
        () -> {
          try (Table table =
              Table.open(source, BookColumns.WANTED, BookColumns::isHeader, data.settings())) {
            Broker broker = Broker.of(table.header);
            BookColumns.settle(table, broker, data);
            Notation inferred = table.notation();
            use.accept(
                new Open(
                    table,
                    broker,
                    broker.matches(table.header) && table.header.delimiter == ','
                        ? inferred.american()
                        : inferred));
            return table;
          }
        });
  }

  /**
   * The stocks' prices that the book itself has. A stock's row may follow its options, so the first
   * row that needs one has the whole file read for them.
   */
  private final class StockPrices {
    private final Map<String, Double> ofStocks = new HashMap<>();

    private boolean known;

    synchronized OptionalDouble of(String underlying) {
      if (!known) {
        known = true;
        read(file -> file.table.forEach(entry -> see(file.row(entry))));
      }
      Double spot = ofStocks.get(Tickers.key(underlying));
      return spot == null ? OptionalDouble.empty() : OptionalDouble.of(spot);
    }

    private void see(BookRow row) {
      try {

        if (row.row.isWhole() && row.kind == BookRow.Kind.STOCK) {
          row.ownSpot()
              .ifPresent(spot -> ofStocks.putIfAbsent(Tickers.key(row.underlying()), spot));
        }
      } catch (BadInput e) {
        // The row reports it when its turn comes.
      }
    }
  }
}

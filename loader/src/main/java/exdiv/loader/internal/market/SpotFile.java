package exdiv.loader.internal.market;

import exdiv.calendar.internal.Tickers;
import exdiv.columns.internal.option.RowMarket;
import exdiv.columns.internal.row.Column;
import exdiv.columns.internal.row.Header;
import exdiv.columns.internal.row.Row;
import exdiv.columns.internal.row.Settings;
import exdiv.columns.internal.text.BadInput;
import exdiv.core.internal.support.Quoting;
import exdiv.loader.Source;
import exdiv.loader.internal.source.Table;
import java.io.IOException;
import java.time.LocalDate;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;

/**
 * Stocks' prices with one {@code underlying,date,spot} row for each. Either of the first two may be
 * left out.
 */
public final class SpotFile {
  private record Key(String stock, Optional<LocalDate> day) {}

  private final Map<Key, Double> spots = new HashMap<>();
  private final Set<String> stocks = new HashSet<>();
  private final boolean dated;

  /** Reads and checks the file. */
  public SpotFile(Source source, Settings settings) throws IOException {
    try (Table table =
        Table.open(
            source,
            EnumSet.of(Column.UNDERLYING, Column.VALUATION_DATE, Column.SPOT),
            header -> header.recognised() >= 2,
            settings)) {
      Header header = table.header;
      header.prefer(Column.UNDERLYING, List.of("actsymbol"));
      header.drop(Column.SPOT);
      header.prefer(
          Column.SPOT,
          List.of("spot", "spotprice", "underlyingprice", "stockprice", "close", "price", "last"));
      dated = header.has(Column.VALUATION_DATE);
      if (!header.has(Column.SPOT) || !(dated || header.has(Column.UNDERLYING))) {
        throw new BadInput(
            "the header must name 'underlying', 'date' and 'spot'; " + header.found());
      }
      header.requireClear();
      table.forEachWholeRow(table.notation(), this::add);
    }
  }

  /** Returns whether the rows name their stocks. */
  public boolean namesStocks() {
    return !stocks.contains("");
  }

  /** Returns whether the rows name their days. */
  public boolean namesDays() {
    return dated;
  }

  /** Returns the price of a stock, whose name may be empty, on a day. */
  public double of(String underlying, Optional<LocalDate> day) {
    return find(underlying, day)
        .orElseThrow(
            () ->
                new BadInput(
                    "the file of spots has none for "
                        + (underlying.isEmpty()
                            ? "a stock without a name"
                            : Quoting.quote(underlying))
                        + day.map(date -> " on " + date).orElse("")));
  }

  /** Does the same, unless the file has none. */
  public OptionalDouble find(String underlying, Optional<LocalDate> day) {
    String stock =
        stocks.size() == 1 && (underlying.isEmpty() || !namesStocks())
            ? stocks.iterator().next()
            : Tickers.key(underlying);
    Double spot = spots.get(new Key(stock, dated ? day : Optional.empty()));
    return spot == null ? OptionalDouble.empty() : OptionalDouble.of(spot);
  }

  private void add(Row row) {
    Key key =
        new Key(
            Tickers.key(row.text(Column.UNDERLYING)).intern(),
            dated
                ? Optional.of(row.required(Column.VALUATION_DATE, given -> given.moment().date()))
                : Optional.empty());
    double spot = row.required(Column.SPOT, RowMarket::spot);
    Double before = spots.put(key, spot);
    if (before != null && before != spot) {
      throw new BadInput(row.locate("a second, different spot for the same stock and day"));
    }
    stocks.add(key.stock);
  }
}

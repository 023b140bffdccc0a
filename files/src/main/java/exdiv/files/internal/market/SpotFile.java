package exdiv.files.internal.market;

import exdiv.files.internal.table.Column;
import exdiv.files.internal.table.Header;
import exdiv.files.internal.table.Row;
import exdiv.files.internal.table.Table;
import exdiv.files.internal.text.BadInput;
import exdiv.files.internal.text.InputSettings;
import java.io.IOException;
import java.io.InputStream;
import java.time.LocalDate;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
  public SpotFile(InputStream in, InputSettings settings) throws IOException {
    try (Table table =
        Table.of(
            in,
            EnumSet.of(Column.UNDERLYING, Column.VALUATION_DATE, Column.SPOT),
            2,
            settings.withoutColumns())) {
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
    String stock =
        stocks.size() == 1 && (underlying.isEmpty() || !namesStocks())
            ? stocks.iterator().next()
            : Tickers.key(underlying);
    Double spot = spots.get(new Key(stock, dated ? day : Optional.empty()));
    if (spot == null) {
      throw new BadInput(
          "the file of spots has none for "
              + (underlying.isEmpty() ? "a stock without a name" : BadInput.quote(underlying))
              + day.map(date -> " on " + date).orElse(""));
    }
    return spot;
  }

  private void add(Row row) {
    Key key =
        new Key(
            Tickers.key(row.text(Column.UNDERLYING)).intern(),
            dated
                ? Optional.of(
                    row.required(
                        Column.VALUATION_DATE,
                        (text, notation, unit) -> notation.moment(text).date()))
                : Optional.empty());
    double spot = row.required(Column.SPOT, Fields::spot);
    Double before = spots.put(key, spot);
    if (before != null && before != spot) {
      throw new BadInput(row.locate("a second, different spot for the same stock and day"));
    }
    stocks.add(key.stock);
  }
}

package exdiv.loader.internal.market;

import exdiv.calendar.internal.Tickers;
import exdiv.columns.internal.option.Payment;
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
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * Dividends with one {@code ex_date,amount} row for each, of one stock or of many. Any fault makes
 * it unusable.
 */
public final class DividendFile {
  private static final int MAX_ROWS = 1_000_000;

  /** By {@link Tickers#key}; a file that names no stock has the empty key alone. */
  private final Map<String, List<Payment>> schedules = new LinkedHashMap<>();

  /** The same for a file of fitted dividends, which has a schedule for each day's quotes. */
  private final Map<List<Object>, List<Payment>> byQuoteDate = new HashMap<>();

  private final boolean splitAdjusted;
  private int rows;

  /** Reads and checks a schedule. */
  public DividendFile(Source source, Settings settings) throws IOException {
    try (Table table =
        Table.open(
            source,
            EnumSet.of(Column.EX_DATE, Column.AMOUNT, Column.PAY_DATE, Column.UNDERLYING),
            header -> header.has(Column.EX_DATE) && header.has(Column.AMOUNT),
            settings)) {
      Header header = table.header;
      if (!header.has(Column.EX_DATE) || !header.has(Column.AMOUNT)) {
        throw new BadInput(
            "the header must name 'ex_date' and 'amount'; "
                + header.wayOut(header.has(Column.EX_DATE) ? Column.AMOUNT : Column.EX_DATE));
      }
      header.requireClear();
      table.allowOtherContent(EnumSet.of(Column.PAY_DATE));
      splitAdjusted = header.hasAll("date", "dividends");
      boolean nasdaq = header.hasAll("exeffdate", "cashamount");
      table.forEachWholeRow(
          nasdaq ? table.notation().american() : table.notation(), row -> add(row, nasdaq));
    }
    if (schedules.size() > 1 && schedules.containsKey("")) {
      throw new BadInput(
          "some rows name their stock and some do not; fill in the column of the underlying");
    }
  }

  /** Returns whether the rows name their stocks. */
  public boolean namesStocks() {
    return !schedules.isEmpty() && !schedules.containsKey("");
  }

  /** Returns whether the file speaks of a stock: it names it, or names none. */
  public boolean covers(String underlying) {
    return !namesStocks() || schedules.containsKey(Tickers.key(underlying));
  }

  /**
   * Returns whether the file looks like Yahoo's, whose past amounts are adjusted for later splits.
   */
  public boolean isSplitAdjusted() {
    return splitAdjusted;
  }

  /**
   * Returns a stock's dividends.
   *
   * @param underlying empty if the chain does not name it
   */
  public List<Payment> of(String underlying) {
    if (underlying.isEmpty() && schedules.size() > 1) {
      throw new BadInput(
          "the dividend file has "
              + schedules.size()
              + " stocks, and the chain does not name its own; add an 'underlying' column to it, or give that stock's dividends alone");
    }
    return underlying.isEmpty() || !namesStocks()
        ? schedules.values().stream().findFirst().orElse(List.of())
        : schedules.getOrDefault(Tickers.key(underlying), List.of());
  }

  /** Returns a stock's dividends for the quotes of a day. */
  public List<Payment> of(String underlying, Optional<LocalDate> day) {
    List<Payment> all = of(underlying);
    if (byQuoteDate.isEmpty() || all.isEmpty()) {
      return all;
    }
    String key =
        namesStocks() && !underlying.isEmpty()
            ? Tickers.key(underlying)
            : schedules.keySet().iterator().next();
    return day.map(date -> byQuoteDate.get(List.<Object>of(key, date)))
        .orElseThrow(
            () ->
                new BadInput(
                    "the dividend file has a schedule for each quote_date, but none for "
                        + day.map(LocalDate::toString).orElse("quotes without a date")));
  }

  private void add(Row row, boolean typed) {
    if (typed
        && !row.text("type").isEmpty()
        && !row.text("type").toLowerCase(Locale.ROOT).contains("cash")) {
      throw new BadInput(
          row.locate(
              "type "
                  + Quoting.quote(row.text("type"))
                  + " is not a cash dividend; remove the row"));
    }
    Payment payment =
        row.required(Column.EX_DATE, row.required(Column.AMOUNT, Payment.Amount::of)::at);
    if (payment instanceof Payment.Dated dated && row.hasSome(Column.PAY_DATE)) {
      payment =
          new Payment.Dated(
              dated
                  .dividend()
                  .paidOn(row.required(Column.PAY_DATE, given -> given.moment().date())));
    }
    List<Payment> schedule =
        schedules.computeIfAbsent(
            Tickers.key(row.text(Column.UNDERLYING)), key -> new ArrayList<>());
    if (!row.text("quotedate").isEmpty() && !row.text("basis").isEmpty()) {
      schedule.clear();
      byQuoteDate
          .computeIfAbsent(
              List.of(
                  Tickers.key(row.text(Column.UNDERLYING)),
                  row.under("quotedate", Column.VALUATION_DATE, given -> given.moment().date())),
              key -> new ArrayList<>())
          .add(payment);
    }
    if (schedule.size() == Payment.MOST || ++rows > MAX_ROWS) {
      throw new BadInput(
          "there are more than the limit of 10,000 dividends for a stock, or a million in all");
    }
    schedule.add(payment);
  }
}

package exdiv.columns.internal.option;

import exdiv.columns.internal.row.Column;
import exdiv.columns.internal.row.Row;
import exdiv.columns.internal.row.Settings;
import exdiv.columns.internal.text.BadInput;
import exdiv.core.Curve;
import exdiv.core.internal.Limits;
import java.util.EnumMap;
import java.util.Map;

/**
 * Reads every setting before the first row, so that a bad one ends the run instead of spoiling each
 * row.
 */
public final class SettingsCheck {
  private SettingsCheck() {}

  /** Throws {@link BadInput} for the first bad setting. */
  public static void run(Settings settings) {
    Row row = settings.silent().asRow();
    row.optional(Column.TRADING_SHARE, TimeScale::tradingShare);
    row.optional(Column.CALENDAR, name -> Calendars.STANDARD.named(name.text()));
    row.optional(Column.SETTLEMENT, RowContract::settlement);
    row.optional(Column.DIVIDEND_MODEL, RowMarket::dividendModel);
    // The file may yet bring the valuation date and the calendar; an early day will do to read a
    // setting's dates.
    TimeScale scale =
        settings.has(Column.VALUATION_DATE)
            ? TimeScale.of(row, Calendars.STANDARD)
            : TimeScale.provisional();
    scale.valuation();
    RowMarket market = new RowMarket(row, scale);
    RowContract contract = new RowContract(row);
    Map<Column, Runnable> readers = new EnumMap<>(Column.class);
    readers.put(Column.TYPE, contract::type);
    readers.put(Column.STYLE, () -> row.required(Column.STYLE, RowContract::style));
    readers.put(Column.SPOT, () -> row.required(Column.SPOT, RowMarket::spot));
    readers.put(Column.FORWARD, () -> row.required(Column.FORWARD, RowMarket::spot));
    readers.put(Column.STRIKE, () -> contract.strike(() -> 1));
    readers.put(Column.EXPIRY, () -> contract.expiry(scale));
    readers.put(Column.VOL, market::volatility);
    readers.put(Column.RATE, market::rate);
    readers.put(Column.YIELD, market::yieldRate);
    readers.put(Column.DIVIDENDS, () -> market.dividends(Curve.flat(0)));
    readers.put(
        Column.PRICE,
        () ->
            row.required(
                Column.PRICE, given -> Limits.price("price", RowContract.amount(given, () -> 1))));
    readers.put(
        Column.EVENTS, () -> row.optional(Column.EVENTS, given -> Schedules.events(given, scale)));
    readers.put(
        Column.EXERCISE_FROM,
        () -> row.optional(Column.EXERCISE_FROM, given -> scale.time(given, "an exercise date")));
    if (!row.text(Column.EXERCISE_DATES).equalsIgnoreCase("daily")) {
      readers.put(
          Column.EXERCISE_DATES,
          () ->
              row.optional(Column.EXERCISE_DATES, given -> Schedules.exerciseDates(given, scale)));
    }
    readers.forEach(
        (column, reader) -> {
          if (settings.has(column)) {
            reader.run();
          }
        });
  }
}

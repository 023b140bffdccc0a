package exdiv.cli.internal.common;

import exdiv.calendar.ExchangeCalendar;
import exdiv.core.InvalidInputException;
import exdiv.files.internal.market.Calendars;
import exdiv.files.internal.table.Column;
import exdiv.files.internal.text.BadInput;
import exdiv.files.internal.text.InputSettings;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** The flags that say how dates become years. */
public final class CalendarFlags {
  @CommandLine.Option(
      names = "--valuation-date",
      paramLabel = "WHEN",
      description = "Today, with or without a time of day. It overrides the file's.")
  private String valuationDate = "";

  @CommandLine.Option(
      names = "--calendar",
      paramLabel = "nyse|eurex|none",
      description =
          "Count an exchange's time: closes, holidays and settlement (default none: whole days of Actual/365).")
  private String calendar = "";

  @CommandLine.Option(
      names = "--trading-share",
      paramLabel = "X",
      description =
          "The share of the variance that accrues in trading hours alone, from 0 (default) to 100%%.")
  private String tradingShare = "";

  @CommandLine.Option(
      names = "--holidays",
      paramLabel = "FILE",
      description = "More closed days for the calendar, one date on each line.")
  private @Nullable Path holidays;

  @CommandLine.Option(
      names = "--settlement-days",
      paramLabel = "N",
      description = "The business days from a trade to its settlement (default: the calendar's).")
  private @Nullable Integer settlementDays;

  Map<Column, String> columns() {
    return Map.of(
        Column.VALUATION_DATE,
        valuationDate,
        Column.CALENDAR,
        calendar,
        Column.TRADING_SHARE,
        tradingShare);
  }

  Calendars calendars(Console console, InputSettings settings) {
    Integer lag = settlementDays;
    if (holidays == null && lag == null) {
      return Calendars.STANDARD;
    }
    List<LocalDate> closed =
        holidays == null
            ? List.of()
            : console.read(holidays, in -> Calendars.readHolidays(in, settings));
    UnaryOperator<ExchangeCalendar> amend =
        standard ->
            (lag == null ? standard : standard.withSettlementDays(lag)).withHolidays(closed);
    try {
      var unused = amend.apply(ExchangeCalendar.nyse());
    } catch (InvalidInputException e) {
      throw new BadInput("--settlement-days " + lag + ": " + e.reason());
    }
    return new Calendars(amend);
  }
}

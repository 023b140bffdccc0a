package exdiv.cli.internal.common;

import exdiv.columns.internal.row.Column;
import exdiv.columns.internal.text.Cell;
import exdiv.loader.internal.Inputs;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/**
 * The flags that say how dates become years, when options may be exercised, and what a dividend
 * does.
 */
final class TimeFlags {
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
          "The share of the variance that accrues in trading hours, such as 70%%. The default, 0, has all hours alike, as 18.7%% does on nyse.")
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

  @CommandLine.Option(
      names = "--settlement",
      paramLabel = "am|pm",
      description =
          "Whether options are settled at the open of their last day or at its close (default: by their index's root, else pm).")
  private String settlement = "";

  @CommandLine.Option(
      names = "--exercise-dates",
      paramLabel = "LIST|daily",
      description =
          "Allow exercise only at these times, or at each close of the calendar (default: at any instant).")
  private String exerciseDates = "";

  @CommandLine.Option(
      names = "--exercise-from",
      paramLabel = "WHEN",
      description = "Allow exercise only from this time on.")
  private String exerciseFrom = "";

  @CommandLine.Option(
      names = "--dividend-model",
      paramLabel = "spot|escrowed",
      description =
          "Whether the stock itself is lognormal (default), or the stock less its dividends.")
  private String dividendModel = "";

  void addTo(Inputs inputs, Console console) {
    Map.of(
            Column.VALUATION_DATE,
            valuationDate,
            Column.CALENDAR,
            calendar,
            Column.TRADING_SHARE,
            tradingShare,
            Column.SETTLEMENT,
            settlement,
            Column.EXERCISE_DATES,
            exerciseDates,
            Column.EXERCISE_FROM,
            exerciseFrom,
            Column.DIVIDEND_MODEL,
            dividendModel)
        .forEach((column, text) -> inputs.value(column, Cell.of(text)));
    if (holidays != null) {
      inputs.file(Inputs.SideFile.HOLIDAYS, console.source(holidays));
    }
    if (settlementDays != null) {
      inputs.settlementDays(settlementDays);
    }
  }
}

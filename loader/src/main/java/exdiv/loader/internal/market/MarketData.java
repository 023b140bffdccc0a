package exdiv.loader.internal.market;

import exdiv.calendar.DatedDividend;
import exdiv.calendar.DividendCycle;
import exdiv.columns.internal.option.Backdrop;
import exdiv.columns.internal.option.Payment;
import exdiv.columns.internal.option.TimeScale;
import exdiv.columns.internal.row.Column;
import exdiv.columns.internal.row.Row;
import exdiv.columns.internal.row.Settings;
import exdiv.columns.internal.text.BadInput;
import exdiv.columns.internal.text.Digits;
import exdiv.columns.internal.text.Moment;
import exdiv.core.Curve;
import exdiv.core.InvalidInputException;
import exdiv.core.internal.support.Quoting;
import exdiv.loader.internal.source.Refusal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * What a run is told of its markets besides its rows. The files override the rows' own columns.
 *
 * @param settings the values that are given for all rows
 * @param backdrop the calendars and the fitted markets
 * @param dividends the file of dividends
 * @param projected whether a history of dividends is continued
 * @param spots the file of spots
 * @param rates the file of par yields
 */
public record MarketData(
    Settings settings,
    Backdrop backdrop,
    Optional<DividendFile> dividends,
    History projected,
    Optional<SpotFile> spots,
    Optional<TreasuryFile> rates) {
  /**
   * A calendar may take a weekend's quotes back to before an ex-date, so dividends are kept from so
   * many days ago.
   */
  private static final int DAYS_BACK = 10;

  /** What follows the last dividend of a file. */
  public enum History {
    /** Nothing. */
    ENDS,
    /** More on the same cycle. */
    CONTINUES
  }

  /** Returns whether a setting or a file gives a column. */
  public boolean gives(Column column) {
    return settings.has(column)
        || switch (column) {
          case SPOT -> spots.isPresent();
          case RATE -> rates.isPresent();
          case DIVIDENDS -> dividends.isPresent();
          case BORROW -> settings.has(Column.YIELD);
          default -> false;
        };
  }

  /** Returns the zero rates of the file of par yields, if there is one. */
  public Optional<Curve> rate(Row row, TimeScale scale) {
    return rates.map(
        file ->
            scale.onPillars(
                row.located(
                    () ->
                        file.on(
                            scale
                                .valuation()
                                .map(Moment::date)
                                .orElseThrow(
                                    () -> new BadInput("`rates` needs the valuation date"))))));
  }

  /** Refuses an expiry beyond the dividends that are projected. */
  public void requireProjected(Row row, double expiry) {
    if (expiry > DividendCycle.YEARS - 1 && projected == History.CONTINUES) {
      throw row.fault("dividends are projected for expiries of up to 14 years");
    }
  }

  /**
   * Returns the dividend file's payments of a stock that can still count on a day, with any that
   * are projected.
   */
  public List<Payment> payments(String underlying, Optional<LocalDate> day) {
    DividendFile file = dividends.orElseThrow();
    List<Payment> history = refusing("", () -> file.of(underlying, day));
    String stock = underlying.isEmpty() ? "the stock" : Quoting.quote(underlying);
    List<Payment> all = new ArrayList<>(history);
    if (projected == History.CONTINUES) {
      LocalDate today =
          day.orElseThrow(
              () ->
                  new Refusal(
                      "`project_dividends` needs the date of the quotes; give `valuation_date`"));
      Optional<DividendCycle> cycle =
          DividendCycle.of(
                  history.stream()
                      .filter(Payment.Dated.class::isInstance)
                      .map(payment -> ((Payment.Dated) payment).dividend())
                      .toList())
              .filter(found -> !found.isStaleOn(today));
      cycle.ifPresent(
          found -> found.until(today).forEach(dividend -> all.add(new Payment.Dated(dividend))));
      settings.notices.add(
          cycle
              .map(found -> "projected for " + stock + ": " + describe(found))
              .orElse(
                  "nothing is projected for "
                      + stock
                      + ": the dividend file has no regular cycle that reaches the quotes' date"));
    }
    all.removeIf(
        payment ->
            payment instanceof Payment.Dated dated
                && day.filter(
                        today -> dated.dividend().exDate().isBefore(today.minusDays(DAYS_BACK)))
                    .isPresent());
    boolean anyToCome =
        all.stream()
            .anyMatch(
                payment ->
                    payment instanceof Payment.Dated dated
                        ? day.map(dated.dividend().exDate()::isAfter).orElse(true)
                        : ((Payment.InYears) payment).dividend().time() > 0);
    if (!anyToCome) {
      settings.notices.add(
          "the dividend file has nothing for "
              + stock
              + " after the valuation date, so it is priced without dividends"
              + (history.isEmpty() || projected == History.CONTINUES
                  ? ""
                  : "; `project_dividends` continues a history"));
    }
    if (file.isSplitAdjusted()) {
      settings.notices.add(
          "if the dividend file is Yahoo's, its amounts are adjusted for later splits, and quotes from before a split need those that were paid");
    }
    return all;
  }

  /** Runs a step whose fault makes the whole run unusable. */
  public static <T> T refusing(String prefix, Supplier<T> step) {
    try {
      return step.get();
    } catch (BadInput | InvalidInputException e) {
      throw new Refusal(prefix + e.getMessage());
    }
  }

  private static String describe(DividendCycle cycle) {
    DatedDividend last = cycle.last();
    return Digits.amount(last.cash(), Digits.RESULT_DIGITS, last.proportion())
        + (cycle.months() == 0
            ? " every week"
            : cycle.months() == 1 ? " every month" : " every " + cycle.months() + " months")
        + " after "
        + last.exDate()
        + ", on "
        + cycle.until(last.exDate()).stream()
            .limit(12)
            .map(dividend -> dividend.exDate().toString())
            .collect(Collectors.joining(", "))
        + " and so on";
  }
}

package exdiv.cli.internal.chain;

import exdiv.calendar.DatedDividend;
import exdiv.core.Dividend;
import exdiv.core.Market;
import exdiv.files.internal.chain.Setting;
import exdiv.files.internal.chain.StockDay;
import exdiv.files.internal.market.Payment;
import exdiv.files.internal.output.Destination;
import exdiv.files.internal.output.Digits;
import exdiv.files.internal.output.Field;
import exdiv.files.internal.output.Format;
import exdiv.files.internal.output.Results;
import exdiv.files.internal.text.Notices;
import exdiv.pricer.ImpliedDividends;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** Collects the fitted dividends of each stock and day, and writes them as a dividend file. */
final class FittedDividends {
  private record Schedule(int quotes, List<Map<String, String>> rows) {}

  private final Map<StockDay, Schedule> schedules = new LinkedHashMap<>();

  /** Adds a snapshot's fit. Of several on one day, the one with the most quotes is kept. */
  void add(Setting setting, int quotes, Optional<ImpliedDividends> fit, Notices notices) {
    Schedule known = schedules.get(setting.stockDay());
    if (known != null) {
      notices.add(
          "quotes at different times or spots are fitted apart; the file of --imply-dividends has the largest fit of each day");
    }
    if (known != null && known.quotes >= quotes) {
      return;
    }
    Market market = setting.market();
    Map<Dividend, DatedDividend> declared =
        Payment.declared(setting.payments(), setting.scale(), market.rate());
    List<Map<String, String>> rows = new ArrayList<>();
    for (int i = 0; i < market.dividends().size(); i++) {
      Dividend given = market.dividends().get(i);
      if (given.time() > 0) {
        ImpliedDividends.Estimate estimate =
            fit.isPresent()
                ? fit.get().dividends().get(i)
                : new ImpliedDividends.Estimate(given, 0, ImpliedDividends.Basis.NOT_SPANNED);
        Map<String, String> row = row(setting, Optional.ofNullable(declared.get(given)), estimate);
        rows.add(row);
        if (estimate.isFitted()
            && estimate.standardError() > Math.max(given.cash(), estimate.dividend().cash())) {
          notices.add(
              "the quotes say little of some fitted dividends, whose standard errors pass their amounts");
        }
        remark(estimate.basis())
            .ifPresent(
                why -> notices.add(why + "; the column 'basis' of --imply-dividends shows which"));
      }
    }
    if (rows.isEmpty()) {
      notices.add(
          "there is no coming ex-date to fit an amount to for "
              + setting.stockDay()
              + "; give the dates in --dividends FILE");
    }
    schedules.put(setting.stockDay(), new Schedule(quotes, rows));
  }

  /** Writes the file, with only those further columns that it needs. */
  void write(Destination destination) throws IOException {
    List<Map<String, String>> rows =
        schedules.values().stream().flatMap(schedule -> schedule.rows.stream()).toList();
    StringBuilder names = new StringBuilder("ex_date #amount #standard_error basis");
    Predicate<String> varies =
        name -> rows.stream().map(row -> row.get(name)).distinct().count() > 1;
    names.append(
        schedules.keySet().stream().map(StockDay::underlying).distinct().count() > 1
            ? " underlying"
            : "");
    names.append(varies.test("quote_date") ? " quote_date" : "");
    names.append(rows.stream().anyMatch(row -> row.containsKey("pay_date")) ? " pay_date" : "");
    List<Field> fields = Field.list(names.toString());
    try (Results results = new Results(destination, Format.CSV, fields)) {
      rows.forEach(
          row ->
              results.add(
                  fields.stream().map(field -> row.getOrDefault(field.name(), "")).toList()));
      results.finish();
    }
  }

  private static Map<String, String> row(
      Setting setting, Optional<DatedDividend> declared, ImpliedDividends.Estimate estimate) {
    // The drop is the amount discounted from its pay date.
    double discount =
        declared
            .map(
                dated ->
                    setting
                        .scale()
                        .dividend(
                            new DatedDividend(dated.exDate(), 1, 0, dated.payDate()),
                            setting.market().rate())
                        .cash())
            .orElse(1.0);
    Dividend dividend = estimate.dividend();
    Map<String, String> row = new HashMap<>();
    row.put(
        "ex_date",
        declared
            .map(dated -> dated.exDate().toString())
            .orElse(Digits.significant(dividend.time(), 12)));
    row.put(
        "amount",
        Digits.significant(dividend.cash() / discount, estimate.isFitted() ? 6 : 10)
            + (dividend.proportion() > 0
                ? "+" + Digits.result(100 * dividend.proportion()) + "%"
                : ""));
    row.put(
        "standard_error",
        estimate.isFitted() ? Digits.significant(estimate.standardError() / discount, 2) : "");
    row.put("basis", estimate.basis().name().toLowerCase(Locale.ROOT).replace('_', '-'));
    row.put("underlying", setting.stockDay().underlying());
    row.put("quote_date", setting.stockDay().day().map(LocalDate::toString).orElse(""));
    declared
        .filter(dated -> dated.payDate().isAfter(dated.exDate()))
        .ifPresent(dated -> row.put("pay_date", dated.payDate().toString()));
    return row;
  }

  private static Optional<String> remark(ImpliedDividends.Basis basis) {
    return switch (basis) {
      case FITTED -> Optional.empty();
      case FITTED_WITH_NEIGHBOURS ->
          Optional.of("some dividends have no expiry between them, so only their sum was fitted");
      case NOT_SPANNED ->
          Optional.of(
              "some dividends keep their given amounts, since no usable quote expires after them");
      case LIKE_BORROW ->
          Optional.of(
              "some dividends keep their given amounts, since no expiries lie close enough on both sides to tell them from the borrow cost");
    };
  }
}

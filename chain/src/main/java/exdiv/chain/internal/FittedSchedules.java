package exdiv.chain.internal;

import exdiv.calendar.StockMarket;
import exdiv.chain.FittedDividend;
import exdiv.core.Dividend;
import exdiv.core.Outcome;
import exdiv.core.Status;
import exdiv.pricer.ImpliedCarry;
import exdiv.pricer.ImpliedDividends;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Collects the fitted dividends of each stock and day. It belongs to one thread. */
public final class FittedSchedules {
  private record Schedule(int quotes, List<FittedDividend> dividends) {}

  private final Map<List<Object>, Schedule> schedules = new LinkedHashMap<>();
  private final Consumer<String> notices;

  /** Starts with none. */
  public FittedSchedules(Consumer<String> notices) {
    this.notices = notices;
  }

  /**
   * Adds the fit of one market's quotes. Of several on one day, the one with the most quotes is
   * kept.
   */
  public void add(StockMarket stock, int quotes, Outcome<ImpliedCarry> fit) {
    if (fit.status() == Status.NO_QUOTE) {
      notices.accept(stock.describe() + " keeps the given dividends and yield: " + fit.message());
    }
    List<Object> day = List.of(stock.underlying(), stock.dayCount().today());
    Schedule known = schedules.get(day);
    if (known != null) {
      notices.accept(
          "quotes at different times or spots are fitted apart; `imply_dividends` gives the largest fit of each day");
      if (known.quotes >= quotes) {
        return;
      }
    }
    List<Dividend> given = stock.market().dividends();
    List<FittedDividend> dividends =
        IntStream.range(0, given.size())
            .filter(i -> given.get(i).time() > 0)
            .mapToObj(
                i ->
                    of(
                        stock,
                        given.get(i),
                        fit.result()
                            .map(found -> found.dividends().dividends().get(i))
                            .orElse(
                                new ImpliedDividends.Estimate(
                                    given.get(i), 0, ImpliedDividends.Basis.NOT_SPANNED))))
            .toList();
    if (dividends.isEmpty()) {
      notices.accept(
          "there is no coming ex-date to fit an amount to for "
              + stock.describe()
              + "; give the dates in `dividends=FILE`");
    }
    schedules.put(day, new Schedule(quotes, dividends));
  }

  /** Returns them all, by stock and day. */
  public List<FittedDividend> all() {
    return schedules.values().stream().flatMap(schedule -> schedule.dividends.stream()).toList();
  }

  private FittedDividend of(StockMarket stock, Dividend given, ImpliedDividends.Estimate estimate) {
    if (estimate.isFitted()
        && estimate.standardError() > Math.max(given.cash(), estimate.dividend().cash())) {
      notices.accept(
          "the quotes say little of some fitted dividends, whose standard errors pass their amounts");
    }
    remark(estimate.basis())
        .ifPresent(
            why -> notices.accept(why + "; the column 'basis' of `imply_dividends` shows which"));
    double drop = stock.dropPerCash(given);
    return new FittedDividend(
        stock,
        Optional.ofNullable(stock.declared().get(given)),
        given.time(),
        estimate.dividend().cash() / drop,
        given.proportion(),
        estimate.isFitted()
            ? OptionalDouble.of(estimate.standardError() / drop)
            : OptionalDouble.empty(),
        estimate.basis());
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

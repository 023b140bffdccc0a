package exdiv.calendar;

import exdiv.core.internal.support.Medians;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Continues a history of dividends on its own cycle, at its last regular amount.
 *
 * @param months between two dividends; 0 for a weekly cycle
 * @param last the last regular dividend
 */
public record DividendCycle(int months, DatedDividend last) {
  /** No listed option is longer. */
  public static final int YEARS = 15;

  /** The cycle and the usual amount are those of this many last dividends. */
  private static final int RECENT = 9;

  /** An amount above this multiple of its neighbours' is a special dividend. */
  private static final double SPECIAL = 1.8;

  private static final double MONTH = 365.25 / 12;
  private static final List<Integer> CYCLES = List.of(0, 1, 3, 6, 12);

  /** Finds the cycle of a history, unless it has fewer than two regular dividends. */
  public static Optional<DividendCycle> of(List<DatedDividend> history) {
    List<DatedDividend> dated =
        history.stream()
            .sorted(
                Comparator.comparing(DatedDividend::exDate)
                    .thenComparingDouble(DatedDividend::cash))
            .toList();
    List<DatedDividend> recent = dated.subList(Math.max(0, dated.size() - RECENT), dated.size());
    List<DatedDividend> regular = new ArrayList<>();
    for (int i = 0; i < recent.size(); i++) {
      // A lasting rise is as large as the dividend after it.
      double usual =
          Math.max(
              i > 0
                  ? median(
                      recent.subList(Math.max(0, i - 3), i).stream()
                          .mapToDouble(DatedDividend::cash))
                  : 0,
              i + 1 < recent.size() ? recent.get(i + 1).cash() : 0);
      boolean sameDay =
          !regular.isEmpty()
              && regular.get(regular.size() - 1).exDate().equals(recent.get(i).exDate());
      boolean confirmed =
          !regular.isEmpty()
              && recent.get(i).cash() <= SPECIAL * regular.get(regular.size() - 1).cash();
      if (!sameDay && (confirmed || recent.get(i).cash() <= SPECIAL * usual)) {
        regular.add(recent.get(i));
      }
    }
    if (regular.size() < 2) {
      return Optional.empty();
    }
    double gap =
        median(
            IntStream.range(1, regular.size())
                .mapToDouble(
                    i ->
                        ChronoUnit.DAYS.between(
                            regular.get(i - 1).exDate(), regular.get(i).exDate())));
    int months =
        CYCLES.stream()
            .min(Comparator.comparingDouble(cycle -> Math.abs(Math.log(gap / days(cycle)))))
            .orElseThrow();
    int last = regular.size() - 1;
    // An extra between two regular dividends does not move the cycle.
    boolean offCycle =
        ChronoUnit.DAYS.between(regular.get(last - 1).exDate(), regular.get(last).exDate())
            < 0.55 * days(months);
    return Optional.of(new DividendCycle(months, regular.get(offCycle ? last - 1 : last)));
  }

  /**
   * Returns whether two dividends have been due since the last one, so that the stock may have
   * stopped paying.
   */
  public boolean isStaleOn(LocalDate today) {
    return ChronoUnit.DAYS.between(last.exDate(), today) > 2.2 * days(months);
  }

  /**
   * Returns the dividends after the history, to {@link #YEARS} after a day. Each is on the weekday
   * of the last.
   */
  public List<DatedDividend> until(LocalDate today) {
    List<DatedDividend> projected = new ArrayList<>();
    long delay = ChronoUnit.DAYS.between(last.exDate(), last.payDate());
    for (long k = 1; ; k++) {
      double days =
          months == 0
              ? 7 * k
              : ChronoUnit.DAYS.between(last.exDate(), last.exDate().plusMonths(k * months));
      LocalDate exDate = last.exDate().plusWeeks(Math.round(days / 7));
      if (exDate.isAfter(today.plusYears(YEARS))) {
        return projected;
      }
      projected.add(
          new DatedDividend(exDate, last.cash(), last.proportion(), exDate.plusDays(delay)));
    }
  }

  private static double days(int months) {
    return months == 0 ? 7 : months * MONTH;
  }

  private static double median(DoubleStream values) {
    return Medians.lower(values.toArray());
  }
}

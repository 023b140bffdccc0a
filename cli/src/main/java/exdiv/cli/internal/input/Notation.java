package exdiv.cli.internal.input;

import exdiv.cli.internal.input.InputSettings.DateOrder;
import exdiv.cli.internal.input.InputSettings.DecimalMark;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * How one source writes its numbers and dates.
 *
 * @param mark null if neither the user nor the source has settled it
 * @param pointIsUsual whether 1.250 is one and a quarter when the mark is not settled
 * @param order null if neither has settled it
 */
record Notation(@Nullable DecimalMark mark, boolean pointIsUsual, @Nullable DateOrder order) {
  private static final double DAYS_A_YEAR = 365;

  /** Collects what a source's cells prove. A source that contradicts itself proves nothing. */
  static final class Evidence {
    private final Set<DecimalMark> marks = EnumSet.noneOf(DecimalMark.class);
    private final Set<DateOrder> orders = EnumSet.noneOf(DateOrder.class);

    void see(Column.Kind kind, String cell) {
      switch (kind) {
        case TEXT -> {}
        case SCHEDULE -> Pairs.forEachLeniently(cell, (when, amount) -> seeDate(when));
        case TIME, MONEY, FRACTION -> {
          if (kind == Column.Kind.TIME) {
            seeDate(cell);
          }
          DecimalMark mark =
              Numbers.evidence(
                  isPercentage(cell) ? withoutPercent(cell) : cell,
                  kind == Column.Kind.MONEY && !isPercentage(cell));
          if (mark != null) {
            marks.add(mark);
          }
        }
      }
    }

    Notation settle(InputSettings settings, boolean pointIsUsual) {
      return new Notation(
          settings.decimalMark() != null ? settings.decimalMark() : only(marks),
          pointIsUsual && marks.isEmpty(),
          settings.dateOrder() != null ? settings.dateOrder() : only(orders));
    }

    private void seeDate(String text) {
      DateOrder order =
          Double.isNaN(Numbers.plain(text, 0, text.length())) ? Dates.evidence(text) : null;
      if (order != null) {
        orders.add(order);
      }
    }

    private static <T> @Nullable T only(Set<T> seen) {
      return seen.size() == 1 ? seen.iterator().next() : null;
    }
  }

  static boolean isPercentage(String text) {
    return text.endsWith("%");
  }

  /** Reads 5% as the very number that 0.05 is. */
  static double percentage(String text) {
    return divided(Numbers.small(withoutPercent(text)), 100);
  }

  static double divided(double value, double divisor) {
    return divisor == 1 || !Double.isFinite(value)
        ? value
        : BigDecimal.valueOf(value)
            .divide(BigDecimal.valueOf(divisor), MathContext.DECIMAL128)
            .doubleValue();
  }

  double money(String text) {
    return Numbers.money(text, mark, pointIsUsual);
  }

  LocalDate date(String text) {
    return Dates.read(text, order)
        .orElseThrow(() -> new BadInput("not a date; write it like 2027-03-15"));
  }

  /**
   * Reads years, or a date as Actual/365 from the valuation date.
   *
   * @param divisor what a bare number is divided by to give years
   */
  double years(String text, double divisor, Supplier<@Nullable LocalDate> valuationDate) {
    double plain = Numbers.plain(text, 0, text.length());
    // Eight digits are a date without punctuation.
    Optional<LocalDate> date = plain < 1e7 ? Optional.empty() : Dates.read(text, order);
    if (date.isPresent()) {
      LocalDate today = valuationDate.get();
      if (today == null) {
        throw new BadInput("a date needs --valuation-date, or a valuation_date column");
      }
      return (date.get().toEpochDay() - today.toEpochDay()) / DAYS_A_YEAR;
    }
    try {
      return divided(Double.isNaN(plain) ? Numbers.small(text) : plain, divisor);
    } catch (BadInput e) {
      throw new BadInput("neither a number of years nor a date like 2027-03-15");
    }
  }

  private static String withoutPercent(String text) {
    return Cells.trim(text.substring(0, text.length() - 1));
  }
}

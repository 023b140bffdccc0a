package exdiv.columns.internal.text;

import exdiv.columns.internal.text.Conventions.DateOrder;
import exdiv.columns.internal.text.Conventions.DecimalMark;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How one source writes its numbers and dates.
 *
 * @param mark null if neither the user nor the source has settled it
 * @param pointIsUsual whether 1.250 is one and a quarter when the mark is not settled
 * @param order null if neither has settled it
 */
public record Notation(
    @Nullable DecimalMark mark, boolean pointIsUsual, @Nullable DateOrder order) {
  /** What a cell holds. Only money is large enough for a thousands separator. */
  public enum Kind {
    TEXT,
    MONEY,
    FRACTION,
    TIME,
    TIMES,
    SCHEDULE
  }

  private static final Set<String> NOTHING =
      Set.of("-", "--", "—", "–", "none", "n/a", "na", "nan", "null", "<empty>");

  /** Collects what a source's cells prove. A source that contradicts itself proves nothing. */
  public static final class Evidence {
    private final Set<DecimalMark> marks = EnumSet.noneOf(DecimalMark.class);
    private final Set<DateOrder> orders = EnumSet.noneOf(DateOrder.class);

    /** Takes in a cell. */
    public void see(Kind kind, String cell) {
      switch (kind) {
        case TEXT -> {}
        case SCHEDULE -> Pairs.forEachLeniently(cell, (when, amount) -> seeDate(when));
        case TIMES -> Pairs.words(cell).forEach(this::seeDate);
        case TIME, MONEY, FRACTION -> {
          if (kind == Kind.TIME) {
            seeDate(cell);
          }
          DecimalMark mark =
              Numbers.evidence(
                  isPercentage(cell) ? withoutPercent(cell) : cell,
                  kind == Kind.MONEY && !isPercentage(cell));
          if (mark != null) {
            marks.add(mark);
          }
        }
      }
    }

    /** Returns what the user has said, or else what the cells prove. */
    public Notation settle(Conventions given, boolean pointIsUsual) {
      return new Notation(
          given.decimalMark().orElse(only(marks)),
          pointIsUsual && marks.isEmpty(),
          given.dateOrder().orElse(only(orders)));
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

  /** Returns whether a cell spells out that it is empty. */
  public static boolean isNothing(String text) {
    return text.isEmpty()
        || (text.length() <= 7
            && !Character.isDigit(text.charAt(0))
            && NOTHING.contains(text.toLowerCase(Locale.ROOT)));
  }

  /** Returns whether a text ends in a percent sign. */
  public static boolean isPercentage(String text) {
    return text.endsWith("%");
  }

  /** Reads 5% as the very number that 0.05 is, and a bare number in a unit. */
  static double fraction(String text, Unit unit) {
    return isPercentage(text)
        ? Unit.PERCENT.toDecimal(Numbers.small(withoutPercent(text)))
        : unit.toDecimal(Numbers.small(text));
  }

  /** Returns the notation with the habits of an American source where nothing else is settled. */
  public Notation american() {
    return new Notation(
        mark != null ? mark : DecimalMark.POINT, true, order != null ? order : DateOrder.MDY);
  }

  /** Reads an amount. */
  public double money(String text) {
    return Numbers.money(text, mark, pointIsUsual);
  }

  private static String withoutPercent(String text) {
    return Delimited.trim(text.substring(0, text.length() - 1));
  }
}

package exdiv.files.internal.market;

import exdiv.calendar.DatedDividend;
import exdiv.core.Curve;
import exdiv.core.Dividend;
import exdiv.core.InvalidInputException;
import exdiv.files.internal.text.BadInput;
import exdiv.files.internal.text.Cells;
import exdiv.files.internal.text.Moment;
import exdiv.files.internal.text.Notation;
import exdiv.files.internal.text.Unit;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** A dividend as it was written: by its dates, or in years. */
public sealed interface Payment {
  /** The most that one stock may have. */
  int MOST = 10_000;

  /** Returns its drop on a time scale. */
  Dividend on(TimeScale scale, Curve rate);

  /**
   * A dividend by its dates.
   *
   * @param dividend the dividend
   */
  record Dated(DatedDividend dividend) implements Payment {
    @Override
    public Dividend on(TimeScale scale, Curve rate) {
      return scale.dividend(dividend, rate);
    }
  }

  /**
   * A dividend in years from whatever the valuation date is.
   *
   * @param dividend the dividend
   */
  record InYears(Dividend dividend) implements Payment {
    @Override
    public Dividend on(TimeScale scale, Curve rate) {
      var unused = scale.years(dividend.time(), "an ex-date");
      return dividend;
    }
  }

  /** Returns the dates behind the drops of those payments that have any. */
  static Map<Dividend, DatedDividend> declared(
      List<Payment> payments, TimeScale scale, Curve rate) {
    Map<Dividend, DatedDividend> declared = new HashMap<>();
    for (Payment payment : payments) {
      if (payment instanceof Dated dated) {
        declared.put(payment.on(scale, rate), dated.dividend());
      }
    }
    return declared;
  }

  /** Reads an ex-date, with an amount still to come. */
  static Function<Dividend, Payment> at(String when, Notation notation, Unit unit) {
    Optional<Moment> date = notation.momentIfAny(when);
    if (date.isPresent()) {
      LocalDate day = date.get().date();
      return amount -> new Dated(new DatedDividend(day, amount.cash(), amount.proportion(), day));
    }
    double years = Times.yearsToItem(when, unit);
    return amount -> new InYears(new Dividend(years, amount.cash(), amount.proportion()));
  }

  /**
   * Reads 0.6, 1.2% or 0.3+0.6%, as a dividend at time zero. Under a heading in percent, so is a
   * bare number.
   */
  static Dividend amount(String text, Notation notation, Unit unit) {
    int plus = text.indexOf('+', 1);
    while (plus > 0 && Character.toLowerCase(text.charAt(plus - 1)) == 'e') {
      plus = text.indexOf('+', plus + 1);
    }
    String first = plus < 0 ? text : Cells.trim(text.substring(0, plus));
    String second = plus < 0 ? null : Cells.trim(text.substring(plus + 1));
    if (second != null && Notation.isPercentage(first) == Notation.isPercentage(second)) {
      throw new BadInput("a sum must be one cash amount and one percentage, such as 0.3+0.6%");
    }
    boolean proportionFirst = Notation.isPercentage(first) || (second == null && unit.isFraction());
    String cash = proportionFirst ? second : first;
    String proportion = proportionFirst ? first : second;
    try {
      return new Dividend(
          0,
          cash == null ? 0 : notation.money(cash),
          proportion == null ? 0 : Notation.fraction(proportion, unit));
    } catch (InvalidInputException e) {
      throw new BadInput(e.reason());
    }
  }
}

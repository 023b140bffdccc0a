package exdiv.columns.internal.option;

import exdiv.calendar.DatedDividend;
import exdiv.columns.internal.text.BadInput;
import exdiv.columns.internal.text.Cell;
import exdiv.columns.internal.text.Moment;
import exdiv.columns.internal.text.Value;
import exdiv.core.Curve;
import exdiv.core.Dividend;
import exdiv.core.InvalidInputException;
import exdiv.core.internal.Limits;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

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
      scale.requireYears("an ex-date");
      return dividend;
    }
  }

  /**
   * Payments as a market has them.
   *
   * @param dividends their drops
   * @param declared the dates behind those that have any
   */
  record Drops(List<Dividend> dividends, Map<Dividend, DatedDividend> declared) {
    /** No dividends. */
    public static final Drops NONE = new Drops(List.of(), Map.of());

    /** Returns the drops of some payments on a time scale. */
    public static Drops of(List<Payment> payments, TimeScale scale, Curve rate) {
      List<Dividend> dividends = new ArrayList<>(payments.size());
      Map<Dividend, DatedDividend> declared = new HashMap<>();
      for (Payment payment : payments) {
        Dividend drop = payment.on(scale, rate);
        dividends.add(drop);
        if (payment instanceof Dated dated) {
          declared.put(drop, dated.dividend());
        }
      }
      return new Drops(dividends, declared.isEmpty() ? Map.of() : Map.copyOf(declared));
    }
  }

  /**
   * What a dividend pays.
   *
   * @param cash per share
   * @param proportion of the stock
   */
  record Amount(double cash, double proportion) {
    /** Checks the parts. */
    public Amount {
      try {
        Limits.dividend(cash, proportion);
      } catch (InvalidInputException e) {
        throw new BadInput(e.reason());
      }
    }

    /** Reads 0.6, 1.2% or 0.3+0.6%. Under a heading in percent, so is a bare number. */
    public static Amount of(Value given) {
      String text = given.cell() instanceof Cell.Text ? given.text() : "";
      int plus = text.indexOf('+', 1);
      while (plus > 0 && Character.toLowerCase(text.charAt(plus - 1)) == 'e') {
        plus = text.indexOf('+', plus + 1);
      }
      if (plus < 0) {
        return given.isShare() ? new Amount(0, given.fraction()) : new Amount(given.money(), 0);
      }
      Value first = given.with(Cell.of(text.substring(0, plus)));
      Value second = given.with(Cell.of(text.substring(plus + 1)));
      if (first.isPercentage() == second.isPercentage()) {
        throw new BadInput("a sum must be one cash amount and one percentage, such as 0.3+0.6%");
      }
      return first.isPercentage()
          ? new Amount(second.money(), first.fraction())
          : new Amount(first.money(), second.fraction());
    }

    /** Returns the payment of this amount at an ex-date. */
    public Payment at(Value exDate) {
      Optional<Moment> date = exDate.momentIfAny();
      return date.isPresent()
          ? new Dated(new DatedDividend(date.get().date(), cash, proportion, date.get().date()))
          : new InYears(new Dividend(Schedules.years(exDate), cash, proportion));
    }
  }
}

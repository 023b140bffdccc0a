package exdiv.columns.internal.option;

import exdiv.columns.internal.row.Column;
import exdiv.columns.internal.row.Row;
import exdiv.columns.internal.text.BadInput;
import exdiv.columns.internal.text.Value;
import exdiv.core.Curve;
import exdiv.core.DividendModel;
import exdiv.core.ExerciseStyle;
import exdiv.core.ExerciseTimes;
import exdiv.core.Market;
import exdiv.core.Option;
import exdiv.core.internal.ExerciseSchedule;
import exdiv.core.internal.Forwards;
import exdiv.core.internal.Limits;
import java.util.List;

/**
 * Reads the parts of a market from a row.
 *
 * @param row the row
 * @param scale turns its dates into years
 */
public record RowMarket(Row row, TimeScale scale) {
  /** Reads a stock's price. */
  public static double spot(Value given) {
    return Limits.positive("spot", given.money());
  }

  /** Returns the zero rates of interest. */
  public Curve rate() {
    return rates(Column.RATE);
  }

  /** Returns whether the row gives a yield or a borrow cost. */
  public boolean hasYield() {
    return row.has(Column.YIELD) || row.has(Column.BORROW);
  }

  /** Returns the yield and the borrow cost together; the setting fills in only for both. */
  public Curve yieldRate() {
    if (!row.has(Column.BORROW)) {
      return row.has(Column.YIELD) ? rates(Column.YIELD) : Curve.flat(0);
    }
    Curve borrow = rates(Column.BORROW);
    if (row.cell(Column.YIELD).isEmpty()) {
      return borrow;
    }
    Curve sum = Forwards.sum(rates(Column.YIELD), borrow, scale.clock());
    return row.required(Column.BORROW, unused -> Limits.rates("yield", sum));
  }

  /** Returns the term volatilities. */
  public Curve volatility() {
    return row.required(
        Column.VOL, given -> Limits.volatilities(Curves.volatilities(given, scale), scale.clock()));
  }

  /** Returns the row's dividends, with any pay dates discounted at some rates. */
  public Payment.Drops dividends(Curve rate) {
    return row.optional(
            Column.DIVIDENDS, given -> Payment.Drops.of(Schedules.payments(given), scale, rate))
        .orElse(Payment.Drops.NONE);
  }

  /** Sets the events, the exercise times and the dividend model, where the row gives them. */
  public Market.Builder addTerms(Market.Builder market) {
    row.optional(Column.EVENTS, given -> Schedules.events(given, scale)).ifPresent(market::events);
    if (row.hasSome(Column.EXERCISE_DATES) && row.hasSome(Column.EXERCISE_FROM)) {
      throw row.fault("give one of exercise_dates and exercise_from");
    }
    row.optional(Column.EXERCISE_DATES, given -> Schedules.exerciseDates(given, scale))
        .ifPresent(market::exerciseTimes);
    row.optional(
            Column.EXERCISE_FROM,
            given -> ExerciseTimes.from(scale.time(given, "an exercise date")))
        .ifPresent(market::exerciseTimes);
    row.optional(Column.DIVIDEND_MODEL, RowMarket::dividendModel).ifPresent(market::dividendModel);
    return market;
  }

  /** Refuses exercise times that a contract cannot have, and names them as they were written. */
  public void requireFit(Option option, Market market) {
    for (Column column : List.of(Column.EXERCISE_DATES, Column.EXERCISE_FROM)) {
      if (row.hasSome(column)) {
        row.required(
            column,
            unused -> {
              if (option.style() == ExerciseStyle.EUROPEAN) {
                throw new BadInput("a European option is exercised at expiry alone");
              }
              ExerciseSchedule.requireFit(option, market);
              return option;
            });
      }
    }
  }

  static DividendModel dividendModel(Value given) {
    return switch (given.word()) {
      case "spot" -> DividendModel.SPOT;
      case "escrowed" -> DividendModel.ESCROWED;
      default -> throw new BadInput("must be spot or escrowed");
    };
  }

  private Curve rates(Column column) {
    return row.required(
        column, given -> Limits.rates(column.toString(), Curves.rates(given, scale)));
  }
}

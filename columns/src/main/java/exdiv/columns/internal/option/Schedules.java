package exdiv.columns.internal.option;

import exdiv.columns.internal.text.BadInput;
import exdiv.columns.internal.text.Cell;
import exdiv.columns.internal.text.Pairs;
import exdiv.columns.internal.text.Value;
import exdiv.core.ExerciseTimes;
import exdiv.core.TradingClock;
import exdiv.core.VolatilityEvent;
import java.util.ArrayList;
import java.util.List;

/** Reads the lists that one cell holds: dividends, events and exercise dates. */
final class Schedules {
  /**
   * Read as years, a larger number would put a dividend or an event after every expiry in silence.
   */
  private static final double FURTHEST = 1000;

  private Schedules() {}

  static List<Payment> payments(Value list) {
    List<Payment> payments = new ArrayList<>();
    Pairs.forEach(
        list,
        (when, amount) -> {
          if (payments.size() == Payment.MOST) {
            throw new BadInput("the limit of 10,000 dividends is passed");
          }
          payments.add(Payment.Amount.of(amount).at(when));
        });
    return payments;
  }

  static List<VolatilityEvent> events(Value list, TimeScale scale) {
    List<VolatilityEvent> events = new ArrayList<>();
    Pairs.forEach(
        list,
        (when, size) -> {
          double move = size.modestFraction("a move above 1");
          if (events.size() == Payment.MOST) {
            throw new BadInput("the limit of 10,000 events is passed");
          }
          events.add(
              when.momentIfAny()
                  .map(date -> scale.event(date, move))
                  .orElseGet(
                      () -> {
                        scale.requireYears("an event");
                        return new VolatilityEvent(years(when), move);
                      }));
        });
    return events;
  }

  static ExerciseTimes exerciseDates(Value list, TimeScale scale) {
    if (list.cell() instanceof Cell.Text && list.word().equals("daily")) {
      if (!(scale.clock() instanceof TradingClock)) {
        throw new BadInput("needs a calendar, to know the closes; give `calendar`");
      }
      return ExerciseTimes.daily();
    }
    return ExerciseTimes.on(
        Pairs.times(list).stream()
            .mapToDouble(when -> scale.time(when, "an exercise date"))
            .toArray());
  }

  /** Reads the years to an item that has no date. */
  static double years(Value when) {
    double years = when.years();
    if (years > FURTHEST) {
      throw new BadInput("more than 1,000 years away; write a date like 2027-03-15");
    }
    return years;
  }
}

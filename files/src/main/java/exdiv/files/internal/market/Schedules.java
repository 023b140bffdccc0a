package exdiv.files.internal.market;

import exdiv.core.VolatilityEvent;
import exdiv.files.internal.text.BadInput;
import exdiv.files.internal.text.InputSettings;
import exdiv.files.internal.text.Notation;
import exdiv.files.internal.text.Pairs;
import exdiv.files.internal.text.Unit;
import java.util.ArrayList;
import java.util.List;

/** Reads the lists of dividends and of events that one cell holds. */
final class Schedules {
  private Schedules() {}

  static List<Payment> payments(String text, Notation notation, Unit unit) {
    List<Payment> payments = new ArrayList<>();
    // A spreadsheet leaves a list's own decimal points alone, whatever it does to plain numbers.
    Notation inList =
        text.indexOf(',') < 0
            ? new Notation(InputSettings.DecimalMark.POINT, true, notation.order())
            : notation;
    Pairs.forEach(
        text,
        (when, amount) -> {
          if (payments.size() == Payment.MOST) {
            throw new BadInput("the limit of 10,000 dividends is passed");
          }
          payments.add(
              Payment.at(when, notation, unit).apply(Payment.amount(amount, inList, unit)));
        });
    return payments;
  }

  static List<VolatilityEvent> events(String text, Notation notation, Unit unit, TimeScale scale) {
    List<VolatilityEvent> events = new ArrayList<>();
    Pairs.forEach(
        text,
        (when, size) -> {
          double move = Notation.fraction(size, unit);
          if (move > 1 && !unit.isFraction() && !Notation.isPercentage(size)) {
            throw new BadInput("a move above 1; for " + size + " percent, write " + size + "%");
          }
          if (events.size() == Payment.MOST) {
            throw new BadInput("the limit of 10,000 events is passed");
          }
          events.add(
              notation
                  .momentIfAny(when)
                  .map(date -> scale.event(date, move))
                  .orElseGet(
                      () ->
                          new VolatilityEvent(
                              scale.years(Times.yearsToItem(when, unit), "an event"), move)));
        });
    return events;
  }
}

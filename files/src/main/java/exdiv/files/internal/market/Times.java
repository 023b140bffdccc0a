package exdiv.files.internal.market;

import exdiv.files.internal.text.BadInput;
import exdiv.files.internal.text.Numbers;
import exdiv.files.internal.text.Unit;
import java.time.LocalDate;
import java.util.List;
import java.util.OptionalDouble;

/** Reads lengths of time. */
final class Times {
  /** A spreadsheet counts days from 1900: these are the years from 1954 to 2119. */
  private static final double FIRST_SERIAL = 20_000;

  private static final double LAST_SERIAL = 80_000;

  /**
   * Read as years, a larger number would put a dividend or an event after every expiry in silence.
   */
  private static final double FURTHEST = 1000;

  private Times() {}

  /** Reads a number in a unit as years. */
  static double years(String text, Unit unit) {
    double number;
    try {
      number = Numbers.small(text);
    } catch (BadInput e) {
      throw new BadInput("neither a number of years nor a date like 2027-03-15");
    }
    if (number > FIRST_SERIAL && number < LAST_SERIAL && !unit.isTime()) {
      throw new BadInput(
          "it looks like a spreadsheet's date, "
              + LocalDate.of(1899, 12, 30).plusDays((long) number)
              + "; format the cell as a date, or write a date like 2027-03-15");
    }
    return unit.toYears(number);
  }

  /** Does the same for a dividend or an event. */
  static double yearsToItem(String text, Unit unit) {
    double years = years(text, unit);
    if (years > FURTHEST) {
      throw new BadInput("more than 1,000 years away; write a date like 2027-03-15");
    }
    return years;
  }

  /** Reads a tenor such as 7D, 2W, 3M or 1Y as years, unless the text is none. */
  static OptionalDouble tenor(String text) {
    int letter =
        text.length() < 2
            ? -1
            : "DWMY".indexOf(Character.toUpperCase(text.charAt(text.length() - 1)));
    double count = letter < 0 ? Double.NaN : Numbers.plain(text, 0, text.length() - 1);
    return Double.isNaN(count)
        ? OptionalDouble.empty()
        : OptionalDouble.of(
            List.of(Unit.DAYS, Unit.WEEKS, Unit.MONTHS, Unit.PLAIN).get(letter).toYears(count));
  }
}

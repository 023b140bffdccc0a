package exdiv.columns.internal.text;

import java.time.LocalDate;
import java.util.Locale;
import java.util.Optional;

/**
 * A cell with what it takes to read it. Each reading throws {@link BadInput} if the cell has
 * another form.
 *
 * @param cell the cell
 * @param notation how its source writes numbers and dates
 * @param unit what its heading says that bare numbers are in
 */
public record Value(Cell cell, Notation notation, Unit unit) {
  /** A spreadsheet counts days from 1900: these are the years from 1954 to 2119. */
  private static final double FIRST_SERIAL = 20_000;

  private static final double LAST_SERIAL = 80_000;

  /** Returns the cell's text. */
  public String text() {
    return cell.text();
  }

  /** Returns the text in lower case, to compare with a word. */
  public String word() {
    return text().toLowerCase(Locale.ROOT);
  }

  /** Returns another cell of the same source and column. */
  public Value with(Cell other) {
    return new Value(other, notation, unit);
  }

  /** Returns whether the cell itself says that it is a percentage. */
  public boolean isPercentage() {
    return cell instanceof Cell.Share
        || (cell instanceof Cell.Text text && Notation.isPercentage(text.text()));
  }

  /** Returns whether the cell or its heading says that it is a share of a whole. */
  public boolean isShare() {
    return unit.isFraction() || isPercentage();
  }

  /** Reads an amount. */
  public double money() {
    return cell instanceof Cell.Text text ? notation.money(text.text()) : number();
  }

  /**
   * Reads a decimal: 5% as the very number that 0.05 is, and a bare number in the heading's unit.
   */
  public double fraction() {
    return cell instanceof Cell.Text text
        ? Notation.fraction(text.text(), unit)
        : cell instanceof Cell.Share share ? share.value() : unit.toDecimal(number());
  }

  /**
   * Reads a decimal. One that is written bare and lies beyond ±1 was most likely meant in percent,
   * and is refused.
   */
  public double modestFraction(String fault) {
    double value = fraction();
    if (Math.abs(value) > 1 && !isShare()) {
      throw new BadInput(fault + "; for " + text() + " percent, write " + text() + "%");
    }
    return value;
  }

  /** Reads a length of time as years. */
  public double years() {
    if (cell instanceof Cell.Days length) {
      return Unit.DAYS.toYears(length.days());
    }
    double number;
    try {
      number = cell instanceof Cell.Text text ? Numbers.small(text.text()) : number();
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

  /** Reads a date. */
  public Moment moment() {
    return momentIfAny().orElseThrow(() -> new BadInput("not a date; write it like 2027-03-15"));
  }

  /** Reads a date, unless the cell has no date's form. */
  public Optional<Moment> momentIfAny() {
    if (cell instanceof Cell.Text text) {
      double number = Numbers.plain(text.text(), 0, text.text().length());
      return Double.isNaN(number)
          ? Dates.read(text.text(), notation.order())
          : Dates.ofNumber(number);
    }
    return cell instanceof Cell.Time time
        ? Optional.of(Moment.of(time.when()))
        : cell instanceof Cell.Numeric number ? Dates.ofNumber(number.value()) : Optional.empty();
  }

  /** Returns whether the cell holds pairs, such as a curve's pillars, and not one number. */
  public boolean hasPairs() {
    return cell instanceof Cell.Text text
        ? text.text().indexOf(':') >= 0
        : cell instanceof Cell.Items || cell instanceof Cell.Named;
  }

  private double number() {
    if (cell instanceof Cell.Numeric number && Double.isFinite(number.value())) {
      return number.value();
    }
    throw new BadInput("not a number");
  }
}

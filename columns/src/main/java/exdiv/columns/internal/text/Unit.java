package exdiv.columns.internal.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Optional;

/** What a heading says that the bare numbers below it are in. */
public enum Unit {
  /** Decimals, years or currency. */
  PLAIN(1, 1),
  PERCENT(100, 1),
  BASIS_POINTS(1e4, 1),
  MONTHS(1, 12),
  WEEKS(1, 365.0 / 7),
  DAYS(1, 365),
  HOURS(1, 365 * 24),
  MINUTES(1, 365 * 24 * 60);

  private final double perWhole;
  private final double perYear;

  Unit(double perWhole, double perYear) {
    this.perWhole = perWhole;
    this.perYear = perYear;
  }

  /** Returns the unit that a word of a heading names. */
  public static Optional<Unit> named(String word) {
    return Optional.ofNullable(
        switch (word) {
          case "pct", "percent", "perc", "percentage", "ofspot", "pctofspot" -> PERCENT;
          case "bp", "bps", "basispoints" -> BASIS_POINTS;
          case "months", "month", "mo" -> MONTHS;
          case "weeks", "week", "wks", "w" -> WEEKS;
          case "days", "day", "d", "calendardays" -> DAYS;
          case "hours", "hour", "hrs", "hr", "h" -> HOURS;
          case "minutes", "minute", "mins" -> MINUTES;
          default -> null;
        });
  }

  /** Returns whether it is a part of a whole. */
  public boolean isFraction() {
    return perWhole != 1;
  }

  /** Returns whether it is a length of time. */
  public boolean isTime() {
    return perYear != 1;
  }

  /** Returns a number as a decimal, as the very number that its digits moved would be. */
  public double toDecimal(double value) {
    return divided(value, perWhole);
  }

  /** Returns a number as years. */
  public double toYears(double value) {
    return this == WEEKS ? divided(7 * value, 365) : divided(value, perYear);
  }

  private static double divided(double value, double divisor) {
    return divisor == 1 || !Double.isFinite(value)
        ? value
        : BigDecimal.valueOf(value)
            .divide(BigDecimal.valueOf(divisor), MathContext.DECIMAL128)
            .doubleValue();
  }
}

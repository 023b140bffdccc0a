package exdiv.columns.internal.text;

import java.util.stream.IntStream;

/** Writes numbers the same way in every locale, and far faster than {@link String#format}. */
public final class Digits {
  private static final int PRICE_DIGITS = 12;

  /** The digits of a Greek, a volatility or another result. */
  public static final int RESULT_DIGITS = 10;

  private static final int SMALLEST_PLAIN = -5;
  private static final int LARGEST_PLAIN = 14;
  private static final double[] POWERS =
      IntStream.rangeClosed(0, 22).mapToDouble(n -> Double.parseDouble("1e" + n)).toArray();

  private Digits() {}

  /**
   * Writes a price to a trillionth of the spot, which no tolerance reaches, or with at most some
   * digits.
   */
  public static String price(double value, double spot, int most) {
    if (!(Math.abs(value) >= 1e-12 * spot)) {
      return Double.isNaN(value) ? "" : "0";
    }
    return significant(
        value,
        Math.max(1, Math.min(most, PRICE_DIGITS + exponent(Math.abs(value)) - exponent(spot))));
  }

  /** Writes a Greek, a volatility or another result. */
  public static String result(double value) {
    return significant(value, RESULT_DIGITS);
  }

  /** Writes a number that reads back as the same double, and a whole one without a fraction. */
  public static String exact(double value) {
    return value == (long) value ? Long.toString((long) value) : Double.toString(value);
  }

  /** Writes a dividend's amount as a file has it: 0.6, 1.2% or 0.3+0.6%. */
  public static String amount(double cash, int digits, double proportion) {
    return proportion == 0
        ? significant(cash, digits)
        : (cash == 0 ? "" : significant(cash, digits) + "+") + result(100 * proportion) + "%";
  }

  /** Writes an error estimate with two digits, rounded up so that it still covers the error. */
  public static String estimate(double value) {
    return significant(value > 1e-300 ? value + 0.4999 * scaled(1, exponent(value) - 1) : value, 2);
  }

  /** Writes a number with up to 15 significant digits and no trailing zeros; NaN as nothing. */
  public static String significant(double value, int digits) {
    double size = Math.abs(value);
    if (!(size > 1e-290 && size < Double.POSITIVE_INFINITY)) {
      return size <= 1e-290 ? "0" : "";
    }
    int last = exponent(size) - digits + 1;
    long whole = Math.round(scaled(size, -last));
    for (; whole % 10 == 0; whole /= 10) {
      last++;
    }
    String figures = Long.toString(whole);
    int leading = last + figures.length() - 1;
    StringBuilder text = new StringBuilder(24).append(value < 0 ? "-" : "");
    if (leading < SMALLEST_PLAIN || leading > LARGEST_PLAIN || (leading < -3 && digits < 4)) {
      text.append(figures.charAt(0))
          .append(figures.length() > 1 ? "." : "")
          .append(figures, 1, figures.length())
          .append('e')
          .append(leading);
    } else if (leading < 0) {
      text.append("0.0000", 0, 1 - leading).append(figures);
    } else if (last >= 0) {
      text.append(figures).append("0".repeat(last));
    } else {
      text.append(figures, 0, leading + 1)
          .append('.')
          .append(figures, leading + 1, figures.length());
    }
    return text.toString();
  }

  private static int exponent(double size) {
    return (int) Math.floor(Math.log10(size));
  }

  private static double scaled(double value, int power) {
    if (Math.abs(power) >= POWERS.length) {
      return value * Math.pow(10, power);
    }
    return power >= 0 ? value * POWERS[power] : value / POWERS[-power];
  }
}

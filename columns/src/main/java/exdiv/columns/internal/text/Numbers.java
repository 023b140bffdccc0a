package exdiv.columns.internal.text;

import exdiv.columns.internal.text.Conventions.DecimalMark;
import java.text.Normalizer;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads numbers with either decimal mark, thousands separators and currency signs. */
public final class Numbers {
  private static final int LONGEST = 400;
  private static final String CURRENCY =
      "(?:[A-Z]{0,2}\\p{Sc}|USD|EUR|GBP|CHF|JPY|CAD|AUD|HKD|SEK|NOK|DKK|INR|CNY)";
  private static final Pattern DECORATED =
      Pattern.compile(
          "([+-]?) ?(?:"
              + CURRENCY
              + " ?)?([+-]?)([0-9.,][0-9.,' ]*?)([eE][+-]?[0-9]{1,3})?(?: ?"
              + CURRENCY
              + ")?");
  private static final Pattern CURRENCY_MARK = Pattern.compile(CURRENCY);
  private static final Map<String, String> CODES =
      Map.of("$", "USD", "US$", "USD", "€", "EUR", "£", "GBP", "¥", "JPY", "₹", "INR");
  private static final Pattern WITH_POINT = grammar("\\.", ",");
  private static final Pattern WITH_COMMA = grammar(",", "\\.");

  /**
   * Up to 15 digits, and a power of ten up to 1e22, are exact, and so is their rounded quotient.
   */
  private static final int EXACT_DIGITS = 15;

  private static final double[] POWERS =
      IntStream.rangeClosed(0, 22).mapToDouble(n -> Double.parseDouble("1e" + n)).toArray();

  private Numbers() {}

  /**
   * Reads an amount of money.
   *
   * @param mark the file's decimal mark; null if the file does not show it
   * @param pointIsUsual whether 1.250 is one and a quarter when the mark is not known
   */
  static double money(String text, @Nullable DecimalMark mark, boolean pointIsUsual) {
    boolean unambiguous =
        mark == DecimalMark.POINT || (mark == null && pointIsUsual) || text.indexOf('.') < 0;
    double plain = unambiguous ? plain(text, 0, text.length()) : Double.NaN;
    if (!Double.isNaN(plain)) {
      return plain;
    }
    double withPoint = read(text, DecimalMark.POINT, true);
    double withComma = read(text, DecimalMark.COMMA, true);
    if (Double.isNaN(withPoint) || Double.isNaN(withComma) || withPoint == withComma) {
      return either(withPoint, withComma);
    }
    if (mark == null && !(pointIsUsual && text.contains("."))) {
      throw new BadInput(
          "it may have a decimal mark or a thousands separator; settle it with `decimal=point` or `decimal=comma`");
    }
    return mark == DecimalMark.COMMA ? withComma : withPoint;
  }

  /** Reads a number too small to have a thousands separator. */
  public static double small(String text) {
    double plain = plain(text, 0, text.length());
    return Double.isNaN(plain)
        ? either(read(text, DecimalMark.POINT, false), read(text, DecimalMark.COMMA, false))
        : plain;
  }

  /** Returns whether a text is an amount or a percentage in any notation. */
  public static boolean isNumber(String text) {
    String bare = text.endsWith("%") ? text.substring(0, text.length() - 1) : text;
    return !Double.isNaN(plain(bare, 0, bare.length()))
        || !Double.isNaN(read(bare, DecimalMark.POINT, true))
        || !Double.isNaN(read(bare, DecimalMark.COMMA, true));
  }

  /** Returns the code of the currency that an amount is written with, or empty. */
  public static String currency(String text) {
    if (text.isEmpty()
        || (Character.isDigit(text.charAt(0))
            && Character.isDigit(text.charAt(text.length() - 1)))) {
      return "";
    }
    Matcher mark = CURRENCY_MARK.matcher(text);
    return mark.find() ? CODES.getOrDefault(mark.group(), mark.group()) : "";
  }

  /** Returns the decimal mark that a cell proves, if it is a number that proves one. */
  static @Nullable DecimalMark evidence(String text, boolean money) {
    if (text.indexOf('.') < 0 && text.indexOf(',') < 0) {
      return null;
    }
    // A point that is not followed by three digits separates no thousands.
    if ((!money || text.length() - text.indexOf('.') != 4)
        && !Double.isNaN(plain(text, 0, text.length()))) {
      return DecimalMark.POINT;
    }
    boolean point = !Double.isNaN(read(text, DecimalMark.POINT, money));
    boolean comma = !Double.isNaN(read(text, DecimalMark.COMMA, money));
    if (point == comma) {
      return null;
    }
    return point ? DecimalMark.POINT : DecimalMark.COMMA;
  }

  /**
   * Reads digits with at most a minus and a point, faster than the JDK does; NaN for anything else.
   */
  public static double plain(String text, int from, int to) {
    boolean negative = from < to && text.charAt(from) == '-';
    long digits = 0;
    int significant = 0;
    int point = -1;
    int start = negative ? from + 1 : from;
    for (int i = start; i < to; i++) {
      char c = text.charAt(i);
      if (c >= '0' && c <= '9') {
        digits = 10 * digits + (c - '0');
        significant += significant > 0 || c != '0' ? 1 : 0;
      } else if (c == '.' && point < 0) {
        point = i;
      } else {
        return Double.NaN;
      }
    }
    int decimals = point < 0 ? 0 : to - point - 1;
    if (to - start == (point < 0 ? 0 : 1) || to - from > LONGEST) {
      return Double.NaN;
    }
    if (significant > EXACT_DIGITS || decimals >= POWERS.length) {
      return Double.parseDouble(text.substring(from, to));
    }
    return (negative ? -digits : digits) / POWERS[decimals];
  }

  private static double either(double one, double other) {
    if (Double.isNaN(one) && Double.isNaN(other)) {
      throw new BadInput("not a number");
    }
    return Double.isNaN(one) ? other : one;
  }

  private static double read(String text, DecimalMark mark, boolean grouped) {
    if (text.length() > LONGEST) {
      return Double.NaN;
    }
    StringBuilder ascii = new StringBuilder();
    Normalizer.normalize(text, Normalizer.Form.NFKC)
        .chars()
        .forEach(
            c ->
                ascii.append(
                    Delimited.isPadding((char) c)
                        ? ' '
                        : c == '−' || c == '–' ? '-' : c == '’' ? '\'' : (char) c));
    // Accountants put a negative number in brackets, or its sign last.
    String signed = ascii.toString().strip().replaceFirst("^\\((.*)\\)$|^(.+)-$", "-$1$2");
    Matcher parts = DECORATED.matcher(signed);
    if (!parts.matches() || (!parts.group(1).isEmpty() && !parts.group(2).isEmpty())) {
      return Double.NaN;
    }
    Matcher digits = (mark == DecimalMark.POINT ? WITH_POINT : WITH_COMMA).matcher(parts.group(3));
    if (!digits.matches()
        || (digits.group("grouped") != null && (!grouped || parts.group(4) != null))) {
      return Double.NaN;
    }
    String whole = digits.group("whole").replaceAll("[^0-9]", "");
    String fraction = Objects.requireNonNullElse(digits.group("fraction"), "");
    if (whole.isEmpty() && fraction.isEmpty()) {
      return Double.NaN;
    }
    return Double.parseDouble(
        parts.group(1)
            + parts.group(2)
            + "0"
            + whole
            + "."
            + fraction
            + Objects.requireNonNullElse(parts.group(4), ""));
  }

  /** Groups have three digits, or two before the last as in India. */
  private static Pattern grammar(String mark, String separator) {
    String between = "[" + separator + "' ]";
    return Pattern.compile(
        "(?<whole>[0-9]*|(?<grouped>[1-9][0-9]{0,2}(?:"
            + between
            + "[0-9]{3})+|[1-9][0-9]?(?:,[0-9]{2})+"
            + separator
            + "[0-9]{3}))(?:"
            + mark
            + "(?<fraction>[0-9]*))?");
  }
}

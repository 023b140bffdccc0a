package exdiv.cli.internal.input;

import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A header cell.
 *
 * @param text as it was written
 * @param name in lower case, without punctuation or a unit
 * @param divisor what a bare number in the column is divided by: 100 under "vol (%)"
 */
record Heading(String text, String name, double divisor) {
  private static final Pattern BRACKETS = Pattern.compile("(.*?)[(\\[]([^()\\[\\]]*)[)\\]]\\s*");
  private static final Pattern NOT_NAME = Pattern.compile("[^a-z0-9]");
  private static final Pattern PLAIN_UNIT =
      Pattern.compile(
          "|years?|yrs?|y|pa|decimal|annuali[sz]ed|annual|usd|eur|gbp|chf|jpy|cad|aud|cp|callput|date|yyyymmdd");
  private static final Map<String, Double> UNITS =
      Map.of(
          "pct", 100.0, "percent", 100.0, "bp", 1e4, "bps", 1e4, "days", 365.0, "d", 365.0,
          "months", 12.0);
  private static final int LONGEST = 100;

  static Heading of(String text) {
    String lower = text.length() > LONGEST ? "" : text.toLowerCase(Locale.ROOT);
    double divisor = lower.contains("%") ? 100 : 1;
    Matcher brackets = BRACKETS.matcher(lower);
    if (brackets.matches()) {
      String unit = letters(brackets.group(2)).replaceFirst("^in(?!r)", "");
      // An unknown unit stays in the name, so that the column is not read in the wrong one.
      if (UNITS.containsKey(unit) || PLAIN_UNIT.matcher(unit).matches()) {
        divisor = UNITS.getOrDefault(unit, divisor);
        lower = brackets.group(1);
      }
    }
    String name = letters(lower);
    return new Heading(text, name, name.startsWith("days") || name.equals("dte") ? 365 : divisor);
  }

  private static String letters(String text) {
    return NOT_NAME.matcher(text).replaceAll("");
  }
}

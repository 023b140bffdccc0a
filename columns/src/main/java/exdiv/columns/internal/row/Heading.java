package exdiv.columns.internal.row;

import exdiv.columns.internal.text.Unit;
import java.util.HashSet;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/**
 * A header cell.
 *
 * @param text as it was written
 * @param name in lower case, without punctuation or a unit
 * @param unit of the bare numbers below it: percent under "vol (%)" or "vol_pct"
 */
public record Heading(String text, String name, Unit unit) {
  private static final int LONGEST = 100;
  private static final Set<String> PLAIN_UNITS =
      Set.of(
          "",
          "year",
          "years",
          "yr",
          "yrs",
          "y",
          "pa",
          "decimal",
          "annualised",
          "annualized",
          "annual",
          "usd",
          "eur",
          "gbp",
          "chf",
          "jpy",
          "cad",
          "aud",
          "cp",
          "callput",
          "date",
          "yyyymmdd");

  private static final Set<String> KNOWN = known();

  /** Reads a header cell. */
  public static Heading of(String text) {
    String lower = text.length() > LONGEST ? "" : text.toLowerCase(Locale.ROOT).strip();
    Unit unit = lower.contains("%") ? Unit.PERCENT : Unit.PLAIN;
    int bracket = Math.max(lower.lastIndexOf('('), lower.lastIndexOf('['));
    boolean bracketed = bracket > 0 && (lower.endsWith(")") || lower.endsWith("]"));
    int cut = bracketed ? bracket : Math.max(lower.lastIndexOf('_'), lower.lastIndexOf(' '));
    if (cut > 0) {
      String word = letters(lower.substring(cut));
      word =
          bracketed && word.startsWith("in") && !word.startsWith("inr") ? word.substring(2) : word;
      Optional<Unit> named = Unit.named(word);
      // An unknown unit stays in the name, so that the column is not read in the wrong one.
      if (bracketed
          ? named.isPresent() || PLAIN_UNITS.contains(word)
          : named.isPresent()
              && word.length() > 1
              && KNOWN.contains(letters(lower.substring(0, cut)))) {
        unit = named.orElse(unit);
        lower = lower.substring(0, cut);
      }
    }
    String name = letters(lower);
    return new Heading(
        text, name, name.startsWith("days") || name.equals("dte") ? Unit.DAYS : unit);
  }

  static String letters(String text) {
    StringBuilder letters = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = Character.toLowerCase(text.charAt(i));
      if ((c >= 'a' && c <= 'z') || (c >= '0' && c <= '9')) {
        letters.append(c);
      }
    }
    return letters.toString();
  }

  /** Returns whether a cell names a unit and nothing else, as those of a row of units do. */
  public static boolean isUnit(String cell) {
    String word = letters(cell);
    return cell.length() < 16
        && (Unit.named(word).isPresent()
            || (word.isEmpty()
                ? cell.matches("[(\\[]?(%|\\p{Sc})[)\\]]?")
                : PLAIN_UNITS.contains(word)));
  }

  /** Returns whether this is a name of any of our columns. */
  boolean isKnown() {
    return KNOWN.contains(name);
  }

  private static Set<String> known() {
    Set<String> known = new HashSet<>();
    for (Column column : Column.values()) {
      if (column != Column.AMOUNT && column != Column.EX_DATE && !Column.NEWEST.contains(column)) {
        known.addAll(column.names());
      }
    }
    return Set.copyOf(known);
  }
}

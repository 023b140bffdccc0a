package exdiv.calendar.internal;

import java.text.Normalizer;

/** Stocks' names, as different files spell them. */
public final class Tickers {
  private Tickers() {}

  /**
   * Returns what is the same for BRK.B, brk/b and BRKB, however accents are encoded, and for an
   * index and its roots.
   */
  public static String key(String name) {
    String letters = letters(name);
    return IndexRoot.of(letters).map(IndexRoot::index).orElse(letters);
  }

  /** Returns a name's letters and digits, in upper case. */
  static String letters(String name) {
    boolean plain = true;
    for (int i = 0; i < name.length() && plain; i++) {
      plain = name.charAt(i) >= 'A' && name.charAt(i) <= 'Z';
    }
    if (plain) {
      return name;
    }
    StringBuilder key = new StringBuilder(name.length());
    // Polygon writes an index as I:SPX.
    Normalizer.normalize(name.startsWith("I:") ? name.substring(2) : name, Normalizer.Form.NFKC)
        .codePoints()
        .filter(Character::isLetterOrDigit)
        .map(Character::toUpperCase)
        .forEach(key::appendCodePoint);
    return key.toString();
  }
}

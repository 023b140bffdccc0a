package exdiv.files.internal.market;

import java.util.Map;

/** Stocks' names, as different files spell them. */
public final class Tickers {
  /** Cboe lists an index's weekly and afternoon options under roots of their own. */
  private static final Map<String, String> INDEX_ROOTS =
      Map.of(
          "SPXW", "SPX", "SPXPM", "SPX", "SPXQ", "SPX", "NDXP", "NDX", "RUTW", "RUT", "VIXW",
          "VIX");

  private Tickers() {}

  /** Returns what is the same for BRK.B, brk/b and BRKB, and for an index and its roots. */
  public static String key(String name) {
    StringBuilder key = new StringBuilder(name.length());
    name.codePoints()
        .filter(Character::isLetterOrDigit)
        .map(Character::toUpperCase)
        .forEach(key::appendCodePoint);
    return INDEX_ROOTS.getOrDefault(key.toString(), key.toString());
  }
}

package exdiv.calendar.internal;

import java.util.Map;
import java.util.Optional;

/**
 * The terms that a root of US index options implies, from the contract specifications that Cboe and
 * Nasdaq publish for each. All of these are European. OEX is American, and so is not here.
 *
 * @param index the name of the index
 * @param settlement when the contracts are settled on their last day
 */
public record IndexRoot(String index, Settlement settlement) {
  /** Which price of the last day a contract pays on. */
  public enum Settlement {
    /** The opening prices. */
    AM,
    /** The close. */
    PM
  }

  private static final Map<String, IndexRoot> ROOTS =
      Map.ofEntries(
          root("SPX", "SPX", Settlement.AM),
          root("SPXW", "SPX", Settlement.PM),
          root("SPXPM", "SPX", Settlement.PM),
          root("SPXQ", "SPX", Settlement.PM),
          root("XSP", "XSP", Settlement.PM),
          root("NDX", "NDX", Settlement.AM),
          root("NDXP", "NDX", Settlement.PM),
          root("XND", "XND", Settlement.PM),
          root("RUT", "RUT", Settlement.AM),
          root("RUTW", "RUT", Settlement.PM),
          root("MRUT", "MRUT", Settlement.PM),
          root("DJX", "DJX", Settlement.AM),
          root("XEO", "XEO", Settlement.PM),
          root("VIX", "VIX", Settlement.AM),
          root("VIXW", "VIX", Settlement.AM));

  /** Returns the terms of a root, or of an index's own name, in any spelling such as ^SPX. */
  public static Optional<IndexRoot> of(String name) {
    return name.isEmpty() || name.length() > 8
        ? Optional.empty()
        : Optional.ofNullable(ROOTS.get(Tickers.letters(name)));
  }

  private static Map.Entry<String, IndexRoot> root(
      String root, String index, Settlement settlement) {
    return Map.entry(root, new IndexRoot(index, settlement));
  }
}

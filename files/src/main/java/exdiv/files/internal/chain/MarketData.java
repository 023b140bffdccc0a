package exdiv.files.internal.chain;

import exdiv.files.internal.market.Calendars;
import exdiv.files.internal.market.DividendFile;
import exdiv.files.internal.market.SpotFile;
import exdiv.files.internal.market.TreasuryRates;
import exdiv.files.internal.table.Column;
import exdiv.files.internal.table.Flags;
import java.util.Optional;

/**
 * What the command line says of a chain's markets. It overrides the files' own columns.
 *
 * @param flags the values that are given as flags
 * @param calendars the calendars
 * @param dividends the file of {@code --dividends}
 * @param projected whether a history of dividends is continued
 * @param spots the file of {@code --spots}
 * @param rates the file of {@code --rates}
 */
public record MarketData(
    Flags flags,
    Calendars calendars,
    Optional<DividendFile> dividends,
    History projected,
    Optional<SpotFile> spots,
    Optional<TreasuryRates> rates) {
  /** What follows the last dividend of a file. */
  public enum History {
    /** Nothing. */
    ENDS,
    /** More on the same cycle. */
    CONTINUES
  }

  /** Returns whether the command line gives a column, as a flag or a file. */
  boolean gives(Column column) {
    return flags.has(column)
        || switch (column) {
          case SPOT -> spots.isPresent();
          case RATE -> rates.isPresent();
          case DIVIDENDS -> dividends.isPresent();
          case BORROW -> flags.has(Column.YIELD);
          default -> false;
        };
  }
}

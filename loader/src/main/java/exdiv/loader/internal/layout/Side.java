package exdiv.loader.internal.layout;

import exdiv.columns.internal.row.Column;
import exdiv.columns.internal.row.Header;
import exdiv.core.OptionType;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Where one contract's cells are in a row; −1 for one that it does not have.
 *
 * @param type empty if a cell or the symbol gives it
 * @param id the position of its symbol
 * @param bid that of its bid
 * @param ask that of its ask
 */
public record Side(Optional<OptionType> type, int id, int bid, int ask) {
  /**
   * Returns the two sides of a row with the calls on the left of the strike, and the puts on the
   * right.
   */
  static List<Side> aroundStrike(Header header) {
    int strike = header.indexOf(Column.STRIKE);
    return List.of(
        new Side(Optional.of(OptionType.CALL), -1, header.find("bid", 0), header.find("ask", 0)),
        new Side(
            Optional.of(OptionType.PUT),
            -1,
            header.find("bid", strike),
            header.find("ask", strike)));
  }

  /** Returns whether there is a bid and an ask on each side of the strike. */
  static boolean flanksStrike(Header header) {
    int strike = header.find("strike", 0);
    return strike > 0
        && Stream.of("bid", "ask")
            .allMatch(name -> header.find(name, 0) < strike && header.find(name, strike) > 0);
  }
}

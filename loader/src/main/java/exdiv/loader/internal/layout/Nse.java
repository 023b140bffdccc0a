package exdiv.loader.internal.layout;

import exdiv.columns.internal.row.Column;
import exdiv.columns.internal.row.Header;
import exdiv.core.OptionType;
import exdiv.loader.internal.source.Table;
import java.util.List;
import java.util.Optional;

/**
 * The National Stock Exchange of India's option chain: European options of one expiry, which the
 * file does not name.
 */
final class Nse extends Layout {
  @Override
  public boolean matches(Header header) {
    return header.hasAll("chnginoi", "ltp")
        && (Side.flanksStrike(header) || header.hasAll("strikeprice", "bidprice"));
  }

  /** Its rows start with an empty cell, which the header may lack. */
  @Override
  public void nameColumns(Table table) {
    boolean indented = table.sample().stream().allMatch(cells -> cells.get(0).isEmpty());
    if (indented && !table.header.headings.get(0).text().isEmpty()) {
      table.header.shift();
    }
  }

  @Override
  public List<Side> sides(Header header) {
    if (Side.flanksStrike(header)) {
      return Side.aroundStrike(header);
    }
    int strike = header.indexOf(Column.STRIKE);
    return List.of(
        new Side(
            Optional.of(OptionType.CALL),
            -1,
            header.find("bidprice", 0),
            header.find("askprice", 0)),
        new Side(
            Optional.of(OptionType.PUT),
            -1,
            header.find("bidprice", strike),
            header.find("askprice", strike)));
  }

  @Override
  public boolean isEuropean() {
    return true;
  }
}

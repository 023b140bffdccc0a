package exdiv.loader.internal.book;

import exdiv.columns.internal.option.ContractSymbol;
import exdiv.columns.internal.row.Column;
import exdiv.columns.internal.row.Header;
import exdiv.columns.internal.row.Row;
import exdiv.columns.internal.text.Cell;
import exdiv.columns.internal.text.Value;
import java.util.List;

/**
 * Interactive Brokers' portfolio from its workstation, and the open positions of a Flex query or of
 * a statement.
 */
final class InteractiveBrokers extends Broker {
  @Override
  boolean matches(Header header) {
    return header.hasAll("financialinstrument", "position")
        || header.hasAll("assetclass", "markprice")
        || header.hasAll("datadiscriminator", "closeprice");
  }

  @Override
  void nameColumns(Header header) {
    header.prefer(Column.VALUATION_DATE, List.of("reportdate"));
    header.prefer(Column.ID, List.of("symbol", "financialinstrument"));
    header.drop(Column.YIELD);
  }

  /**
   * The symbol of a future or a contract for difference can pass for a stock's, but the
   * instrument's name cannot.
   */
  @Override
  Cell instrument(Row row) {
    Cell named = row.cell(row.header().find("financialinstrument", 0));
    return named.isEmpty() || ContractSymbol.read(super.instrument(row)).isPresent()
        ? super.instrument(row)
        : named;
  }

  /** A price that is the last close has a C before it. */
  @Override
  Value price(Value written) {
    return written.cell() instanceof Cell.Text text && text.text().matches("[Cc][0-9.].*")
        ? written.with(Cell.of(text.text().substring(1)))
        : written;
  }

  @Override
  boolean isAside(Row row) {
    boolean otherSection =
        row.header().hasAll("datadiscriminator")
            && !(row.cell(0).text().equals(row.header().headings.get(0).text())
                && row.text("datadiscriminator").equals("Summary"));
    return otherSection || row.text("levelofdetail").equalsIgnoreCase("lot");
  }
}

package exdiv.cli.internal.input;

import exdiv.core.Dividend;
import java.io.IOException;
import java.io.InputStream;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A dividend schedule with one {@code ex_date,amount} row for each. Any fault makes it unusable.
 */
public final class DividendFile {

  private final List<Row> rows = new ArrayList<>();

  /** Reads and checks a schedule. */
  public DividendFile(InputStream in, InputSettings settings) throws IOException {
    try (Table table = new Table(in, EnumSet.of(Column.EX_DATE, Column.AMOUNT), 2, settings)) {
      if (table.header.recognised() < 2) {
        throw new BadInput("the header must name 'ex_date' and 'amount'");
      }
      table.header.requireDistinct();
      Notation notation = table.notation(settings);
      Flags none = new Flags(Map.of(), settings);
      for (Table.Entry entry = table.next(); entry != null; entry = table.next()) {
        if (rows.size() == Fields.MAX_DIVIDENDS) {
          throw new BadInput("there are more than the limit of 10,000 dividends");
        }
        Row row = new Row(entry, table.header, notation, none);
        row.requireWhole();
        rows.add(row);
      }
    }
    var unused = from(LocalDate.EPOCH);
  }

  /** Returns the dividends, in years from a valuation date. */
  public List<Dividend> from(@Nullable LocalDate valuationDate) {
    return rows.stream()
        .map(
            row -> {
              double time =
                  row.required(
                      Column.EX_DATE,
                      (text, notation, divisor) ->
                          Fields.exDate(text, notation, divisor, () -> valuationDate));
              return row.required(
                  Column.AMOUNT,
                  (text, notation, divisor) ->
                      Fields.dividend(
                          time,
                          divisor == 100 && !Notation.isPercentage(text) ? text + "%" : text,
                          notation::money));
            })
        .toList();
  }
}

package exdiv.loader.internal.market;

import exdiv.calendar.ParYields;
import exdiv.columns.internal.row.Column;
import exdiv.columns.internal.row.Header;
import exdiv.columns.internal.row.Settings;
import exdiv.columns.internal.text.BadInput;
import exdiv.columns.internal.text.Numbers;
import exdiv.columns.internal.text.Unit;
import exdiv.columns.internal.text.Value;
import exdiv.core.Curve;
import exdiv.loader.Source;
import exdiv.loader.internal.source.Table;
import java.io.IOException;
import java.time.LocalDate;
import java.util.EnumSet;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The US Treasury's daily par yield curves, as continuously compounded zero rates. */
public final class TreasuryFile {
  private static final Pattern TENOR = Pattern.compile("(?i)([0-9.]+) ?(mo|month|m|yr|year|y)s?");

  /**
   * The bond market closes on days when stocks trade, so a curve serves for so many days after it.
   */
  private static final int LONGEST_GAP = 7;

  /** Par yields by their tenors in years, for each day. */
  private final NavigableMap<LocalDate, NavigableMap<Double, Double>> days = new TreeMap<>();

  /** Reads the file: a date, and a column of percentages for each tenor. */
  public TreasuryFile(Source source, Settings settings) throws IOException {
    try (Table table =
        Table.open(
            source,
            EnumSet.of(Column.VALUATION_DATE),
            header -> header.has(Column.VALUATION_DATE) && !tenors(header).isEmpty(),
            settings)) {
      Map<Integer, Double> tenors = tenors(table.header);
      if (tenors.isEmpty()) {
        throw new BadInput(
            "the header must name 'date' and tenors such as '3 Mo' and '1 Yr'; "
                + table.header.found());
      }
      table.forEachWholeRow(
          table.notation().american(),
          row -> {
            NavigableMap<Double, Double> yields = new TreeMap<>();
            tenors.forEach(
                (position, years) -> {
                  if (!row.cell(position).isNothing()) {
                    yields.put(
                        years,
                        row.at(
                            position,
                            Column.RATE,
                            given ->
                                new Value(given.cell(), given.notation(), Unit.PERCENT)
                                    .fraction()));
                  }
                });
            LocalDate day = row.required(Column.VALUATION_DATE, given -> given.moment().date());
            if (!yields.isEmpty()) {
              days.put(day, yields);
            }
          });
    }
  }

  /** Returns the zero rates of a day, or of the last one before it. */
  public Curve on(LocalDate day) {
    Map.Entry<LocalDate, NavigableMap<Double, Double>> found = days.floorEntry(day);
    if (found == null || found.getKey().isBefore(day.minusDays(LONGEST_GAP))) {
      throw new BadInput("the file of rates has no curve for " + day + " or the week before it");
    }
    return ParYields.toZeroRates(found.getValue());
  }

  private static Map<Integer, Double> tenors(Header header) {
    Map<Integer, Double> tenors = new TreeMap<>();
    for (int i = 0; i < header.headings.size(); i++) {
      Matcher tenor = TENOR.matcher(header.headings.get(i).text());
      double count =
          tenor.matches() ? Numbers.plain(tenor.group(1), 0, tenor.group(1).length()) : 0;
      if (count > 0 && count <= 100) {
        tenors.put(i, Character.toLowerCase(tenor.group(2).charAt(0)) == 'y' ? count : count / 12);
      }
    }
    return tenors;
  }
}

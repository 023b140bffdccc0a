package exdiv.files.internal.market;

import exdiv.core.Curve;
import exdiv.files.internal.table.Column;
import exdiv.files.internal.table.Header;
import exdiv.files.internal.table.Table;
import exdiv.files.internal.text.BadInput;
import exdiv.files.internal.text.InputSettings;
import exdiv.files.internal.text.Notation;
import exdiv.files.internal.text.Numbers;
import exdiv.files.internal.text.Unit;
import java.io.IOException;
import java.io.InputStream;
import java.time.LocalDate;
import java.util.EnumSet;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The US Treasury's daily par yield curves, as continuously compounded zero rates. */
public final class TreasuryRates {
  private static final Pattern TENOR = Pattern.compile("(?i)([0-9.]+) ?(mo|month|m|yr|year|y)s?");

  /**
   * The bond market closes on days when stocks trade, so a curve serves for so many days after it.
   */
  private static final int LONGEST_GAP = 7;

  /** Par yields by their tenors in years, for each day. */
  private final NavigableMap<LocalDate, NavigableMap<Double, Double>> days = new TreeMap<>();

  /** Reads the file: a date, and a column of percentages for each tenor. */
  public TreasuryRates(InputStream in, InputSettings settings) throws IOException {
    try (Table table =
        new Table(
            in,
            EnumSet.of(Column.VALUATION_DATE),
            header -> header.has(Column.VALUATION_DATE) && !tenors(header).isEmpty(),
            settings.withoutColumns())) {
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
                  if (!Notation.isNothing(row.cell(position))) {
                    yields.put(
                        years,
                        row.at(
                            position,
                            Column.RATE,
                            (text, notation, unit) -> Notation.fraction(text, Unit.PERCENT)));
                  }
                });
            LocalDate day =
                row.required(
                    Column.VALUATION_DATE, (text, notation, unit) -> notation.moment(text).date());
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
    NavigableMap<Double, Double> yields = found.getValue();
    NavigableMap<Double, Double> zeroRates = new TreeMap<>();
    // Up to half a year a yield is simple interest. Beyond, it is the coupon of a bond at par, paid
    // twice a year.
    yields
        .headMap(0.5, false)
        .forEach((years, par) -> zeroRates.put(years, Math.log1p(par * years) / years));
    double annuity = 0;
    for (int half = 1; 0.5 * half <= yields.lastKey(); half++) {
      double years = 0.5 * half;
      double coupon = 0.5 * interpolate(yields, years);
      double discount = (1 - coupon * annuity) / (1 + coupon);
      annuity += discount;
      if (years <= 5 || yields.containsKey(years)) {
        zeroRates.put(years, -Math.log(discount) / years);
      }
    }
    return Curve.of(
        zeroRates.keySet().stream().mapToDouble(Double::doubleValue).toArray(),
        zeroRates.values().stream().mapToDouble(Double::doubleValue).toArray());
  }

  private static double interpolate(NavigableMap<Double, Double> yields, double years) {
    Map.Entry<Double, Double> after = Objects.requireNonNull(yields.ceilingEntry(years));
    Map.Entry<Double, Double> before = yields.lowerEntry(years);
    return before == null
        ? after.getValue()
        : before.getValue()
            + (after.getValue() - before.getValue())
                * (years - before.getKey())
                / (after.getKey() - before.getKey());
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

package exdiv.risk;

import exdiv.calendar.DatedDividend;
import exdiv.core.Dividend;
import exdiv.core.DividendSensitivity;
import exdiv.core.Outcome;
import exdiv.pricer.Pricer;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** A book's exposure to each coming dividend. Shares have none, since the spot is held. */
public final class DividendReport extends Report<DividendReport.Line> {
  /**
   * A dividend as the book's positions give it.
   *
   * @param exDate empty if it is given in years
   * @param years to the drop, if it has no date; else 0
   * @param cash as declared
   * @param proportion of the spot
   */
  public record Coming(Optional<LocalDate> exDate, double years, double cash, double proportion) {}

  /**
   * One dividend of one stock. Positions that disagree on its amount give a line each.
   *
   * @param underlying the stock
   * @param dividend the dividend
   * @param valuePerUnit the book's change per 1.00 more cash
   * @param coverage whether the sum has every position
   */
  public record Line(String underlying, Coming dividend, double valuePerUnit, Coverage coverage) {}

  private static final Comparator<Coming> ORDER =
      Comparator.<Coming, LocalDate>comparing(coming -> coming.exDate.orElse(LocalDate.MAX))
          .thenComparingDouble(Coming::years)
          .thenComparingDouble(Coming::cash)
          .thenComparingDouble(Coming::proportion);

  private final Map<String, Map<Coming, Double>> sums = new HashMap<>();

  /** Starts an empty report. */
  public DividendReport() {}

  @Override
  public Entry value(Position position, Pricer pricer) {
    if (!(position instanceof Position.InOption held)) {
      return new Entry(exact(0), () -> note(position.underlying(), Coverage.OK));
    }
    Outcome<List<DividendSensitivity>> perUnit =
        pricer.tryDividendSensitivities(held.option(), held.market());
    return new Entry(
        perUnit,
        () -> {
          note(held.underlying(), Coverage.of(perUnit));
          for (DividendSensitivity each : perUnit.result().orElse(List.of())) {
            sumsOf(held.underlying())
                .merge(
                    coming(held, each.dividend()),
                    held.units() * each.valuePerUnit() * dropPerCash(held, each.dividend()),
                    Double::sum);
          }
        });
  }

  /**
   * Returns the stocks in the book's order, each with the dividends that some option lives to see,
   * by date.
   */
  @Override
  public List<Line> rows() {
    List<Line> lines = new ArrayList<>();
    for (String underlying : underlyings()) {
      sumsOf(underlying)
          .forEach(
              (dividend, sum) ->
                  lines.add(new Line(underlying, dividend, sum, coverage(underlying))));
    }
    return lines;
  }

  private Map<Coming, Double> sumsOf(String underlying) {
    return sums.computeIfAbsent(underlying, unused -> new TreeMap<>(ORDER));
  }

  /** A dividend that is paid later drops the stock by its discounted amount. */
  private static double dropPerCash(Position.InOption position, Dividend dividend) {
    double declared = coming(position, dividend).cash;
    return declared > 0 ? dividend.cash() / declared : 1;
  }

  private static Coming coming(Position.InOption position, Dividend dividend) {
    DatedDividend declared = position.declared().get(dividend);
    return declared == null
        ? new Coming(Optional.empty(), dividend.time(), dividend.cash(), dividend.proportion())
        : new Coming(Optional.of(declared.exDate()), 0, declared.cash(), declared.proportion());
  }
}

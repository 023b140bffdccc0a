package exdiv.risk.internal;

import exdiv.calendar.DatedDividend;
import exdiv.core.Dividend;
import exdiv.core.DividendSensitivity;
import exdiv.core.Outcome;
import exdiv.pricer.Pricer;
import exdiv.risk.Coverage;
import exdiv.risk.DividendReport;
import exdiv.risk.Position;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Sums the exposure to each coming dividend. Shares have none, since the spot is held. */
public final class DividendLedger implements Ledger<DividendReport.Line> {
  private static final Comparator<DividendReport.Coming> ORDER =
      Comparator.<DividendReport.Coming, LocalDate>comparing(
              coming -> coming.exDate().orElse(LocalDate.MAX))
          .thenComparingDouble(DividendReport.Coming::years)
          .thenComparingDouble(DividendReport.Coming::cash)
          .thenComparingDouble(DividendReport.Coming::proportion);

  private final Underlyings underlyings;
  private final Map<String, Map<DividendReport.Coming, Double>> sums = new HashMap<>();

  /** Starts with no position. */
  public DividendLedger(Underlyings underlyings) {
    this.underlyings = underlyings;
  }

  @Override
  public Posting value(Exposure exposure, Pricer pricer) {
    if (!(exposure.position() instanceof Position.InOption held)) {
      return new Posting(
          Outcome.ok(0),
          outcome -> underlyings.note(exposure.position().underlying(), Coverage.OK));
    }
    Outcome<List<DividendSensitivity>> perUnit =
        pricer.tryDividendSensitivities(held.option(), held.market());
    return new Posting(
        perUnit,
        outcome -> {
          underlyings.note(held.underlying(), Underlyings.coverageOf(outcome.status()));
          for (DividendSensitivity each : perUnit.result().orElse(List.of())) {
            DividendReport.Coming coming = coming(held, each.dividend());
            // A dividend that is paid later drops the stock by its discounted amount.
            double dropPerCash = coming.cash() > 0 ? each.dividend().cash() / coming.cash() : 1;
            sumsOf(held.underlying())
                .merge(coming, held.units() * each.valuePerUnit() * dropPerCash, Double::sum);
          }
        });
  }

  @Override
  public List<DividendReport.Line> rows() {
    List<DividendReport.Line> lines = new ArrayList<>();
    for (String name : underlyings.names()) {
      sumsOf(name)
          .forEach(
              (dividend, sum) ->
                  lines.add(
                      new DividendReport.Line(name, dividend, sum, underlyings.coverage(name))));
    }
    return lines;
  }

  private Map<DividendReport.Coming, Double> sumsOf(String name) {
    return sums.computeIfAbsent(underlyings.key(name), unused -> new TreeMap<>(ORDER));
  }

  private static DividendReport.Coming coming(Position.InOption position, Dividend dividend) {
    DatedDividend declared = position.declared().get(dividend);
    return declared == null
        ? new DividendReport.Coming(
            Optional.empty(), dividend.time(), dividend.cash(), dividend.proportion())
        : new DividendReport.Coming(
            Optional.of(declared.exDate()), 0, declared.cash(), declared.proportion());
  }
}

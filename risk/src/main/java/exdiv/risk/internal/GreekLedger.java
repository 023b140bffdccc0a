package exdiv.risk.internal;

import exdiv.core.AllGreeks;
import exdiv.core.Greeks;
import exdiv.core.Outcome;
import exdiv.pricer.Pricer;
import exdiv.risk.BookGreeks;
import exdiv.risk.Coverage;
import exdiv.risk.GreekReport;
import exdiv.risk.Position;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Sums values and Greeks. */
public final class GreekLedger implements Ledger<BookGreeks> {
  private static final List<GreekReport.Measure> MEASURES = List.of(GreekReport.Measure.values());

  /** Shares of different stocks do not add up. */
  private static final Set<GreekReport.Measure> IN_SHARES =
      Set.of(
          GreekReport.Measure.DELTA,
          GreekReport.Measure.GAMMA,
          GreekReport.Measure.VANNA,
          GreekReport.Measure.CHARM);

  /** The cash delta and the cash gamma follow the measures. */
  private static final int CASH = MEASURES.size();

  private final Underlyings underlyings;
  private final Map<String, double[]> sums = new HashMap<>();

  /** Starts with no position. */
  public GreekLedger(Underlyings underlyings) {
    this.underlyings = underlyings;
  }

  @Override
  public Posting value(Exposure exposure, Pricer pricer) {
    Position position = exposure.position();
    double spot = position.market().spot();
    Outcome<double[]> perUnit =
        position instanceof Position.InOption held
            ? pricer
                .tryAllGreeks(held.option(), held.market())
                .map(all -> measures(all, held, exposure))
            : Outcome.ok(Arrays.copyOf(new double[] {spot, 1}, CASH));
    return new Posting(
        perUnit,
        outcome -> {
          underlyings.note(position.underlying(), Underlyings.coverageOf(outcome.status()));
          double[] sum = sumOf(position.underlying());
          perUnit
              .result()
              .ifPresent(
                  values -> {
                    for (int i = 0; i < CASH; i++) {
                      sum[i] += position.units() * values[i];
                    }
                    sum[CASH] += position.units() * values[1] * spot;
                    sum[CASH + 1] += position.units() * values[2] * spot * spot / 100;
                  });
        });
  }

  @Override
  public List<BookGreeks> rows() {
    List<BookGreeks> lines = new ArrayList<>();
    double[] all = new double[CASH + 2];
    for (String name : underlyings.names()) {
      double[] sum = sumOf(name);
      lines.add(line(Optional.of(name), sum, underlyings.coverage(name)));
      Arrays.setAll(all, i -> all[i] + sum[i]);
    }
    lines.add(line(Optional.empty(), all, underlyings.coverageOfAll()));
    return lines;
  }

  private double[] sumOf(String name) {
    return sums.computeIfAbsent(underlyings.key(name), unused -> new double[CASH + 2]);
  }

  private static BookGreeks line(Optional<String> underlying, double[] sum, Coverage coverage) {
    Map<GreekReport.Measure, Double> named =
        MEASURES.stream()
            .filter(measure -> underlying.isPresent() || !IN_SHARES.contains(measure))
            .collect(
                Collectors.toUnmodifiableMap(
                    measure -> measure, measure -> sum[MEASURES.indexOf(measure)]));
    return new BookGreeks(
        new GreekReport.Line(underlying, named, coverage), sum[CASH], sum[CASH + 1]);
  }

  private static double[] measures(AllGreeks all, Position.InOption held, Exposure exposure) {
    Greeks greeks =
        held.underlier() == Position.Underlier.FORWARD ? all.greeks().onForward() : all.greeks();
    double value = greeks.price().value() - exposure.excess();
    double thetaDay =
        exposure.excess() == 0
            ? all.thetaDay()
            : exposure.held(
                    greeks.price().value() + all.thetaDay(),
                    Revaluation.floor(held.option(), held.market().spot()))
                - value;
    return new double[] {
      value,
      greeks.delta(),
      greeks.gamma(),
      greeks.vega(),
      greeks.theta(),
      greeks.rho(),
      greeks.yieldRho(),
      greeks.dividendDelta(),
      all.vanna(),
      all.volga(),
      all.charm(),
      thetaDay
    };
  }
}

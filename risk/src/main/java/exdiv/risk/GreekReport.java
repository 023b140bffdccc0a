package exdiv.risk;

import exdiv.core.AllGreeks;
import exdiv.core.Greeks;
import exdiv.core.Outcome;
import exdiv.pricer.Pricer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** A book's value and Greeks, summed for each stock and for all. */
public final class GreekReport extends Report<GreekReport.Line> {
  /** What is summed, in the units of {@link AllGreeks}. */
  public enum Measure {
    /** The value. */
    VALUE,
    /** The equivalent shares. */
    DELTA,
    /** The change of delta per 1.00 of spot. */
    GAMMA,
    /** Per 1.00 of volatility. */
    VEGA,
    /** Per year. */
    THETA,
    /** Per 1.00 of rate. */
    RHO,
    /** Per 1.00 of yield. */
    YIELD_RHO,
    /** Per 1.00 of relative change in all cash dividends. */
    DIVIDEND_DELTA,
    /** The change of delta per 1.00 of volatility. */
    VANNA,
    /** The change of vega per 1.00 of volatility. */
    VOLGA,
    /** The change of delta per year. */
    CHARM,
    /**
     * Tomorrow's value less today's. Shares lose nothing, since they receive what the spot falls
     * by.
     */
    THETA_DAY;

    /** Shares of different stocks do not add up. */
    private boolean isInShares() {
      return this == DELTA || this == GAMMA || this == VANNA || this == CHARM;
    }
  }

  /**
   * The sums of one stock, or of the book.
   *
   * @param underlying the stock; empty for the whole book
   * @param sums for the whole book, without the measures that are in shares
   * @param coverage whether the sums have every position
   */
  public record Line(Optional<String> underlying, Map<Measure, Double> sums, Coverage coverage) {}

  private static final int SIZE = Measure.values().length;

  private final Map<String, Sum> sums = new HashMap<>();

  /** Starts an empty report. */
  public GreekReport() {}

  @Override
  public Entry value(Position position, Pricer pricer) {
    Outcome<double[]> perUnit =
        position instanceof Position.InOption held
            ? pricer
                .tryAllGreeks(held.option(), held.market())
                .map(all -> measures(all, held.underlier()))
            : exact(Arrays.copyOf(new double[] {position.market().spot(), 1}, SIZE));
    return new Entry(
        perUnit,
        () -> {
          note(position.underlying(), Coverage.of(perUnit));
          sum(position.underlying()).add(perUnit, position.units());
        });
  }

  /** Returns each stock in the book's order, and then the whole book. */
  @Override
  public List<Line> rows() {
    List<Line> lines = new ArrayList<>();
    Sum all = new Sum(SIZE);
    for (String underlying : underlyings()) {
      lines.add(
          new Line(
              Optional.of(underlying),
              named(sum(underlying), measure -> true),
              coverage(underlying)));
      all.add(sum(underlying));
    }
    lines.add(
        new Line(Optional.empty(), named(all, measure -> !measure.isInShares()), coverageOfAll()));
    return lines;
  }

  private Sum sum(String underlying) {
    return sums.computeIfAbsent(underlying, unused -> new Sum(SIZE));
  }

  private static Map<Measure, Double> named(Sum sum, Predicate<Measure> meaningful) {
    List<Measure> measures = List.of(Measure.values());
    return measures.stream()
        .filter(meaningful)
        .collect(
            Collectors.toUnmodifiableMap(
                measure -> measure, measure -> sum.get(measures.indexOf(measure))));
  }

  private static double[] measures(AllGreeks all, Position.Underlier underlier) {
    Greeks greeks =
        underlier == Position.Underlier.FORWARD ? all.greeks().onForward() : all.greeks();
    return new double[] {
      greeks.price().value(),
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
      all.thetaDay()
    };
  }
}

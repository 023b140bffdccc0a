package exdiv.pricer.internal.fit;

import exdiv.core.Dividend;
import exdiv.core.Market;
import exdiv.core.NoSolutionException;
import exdiv.core.Outcome;
import exdiv.core.Status;
import exdiv.core.internal.Bump;
import exdiv.core.internal.Sensitivities;
import exdiv.pricer.ImpliedDividends;
import exdiv.pricer.Quote;
import exdiv.pricer.internal.engine.Engine;
import exdiv.pricer.internal.greeks.DividendRisk;
import exdiv.pricer.internal.implied.VolatilitySearch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Fits dividends, and borrow costs, by weighted least squares on call less put volatility, with
 * Gauss–Newton steps. A quote's volatility moves with an unknown θ by −(∂price/∂θ) / vega.
 *
 * <p>The borrow curve is smooth by a prior: its forward value is a random walk in time.
 */
public final class DividendFit {
  private static final int MAX_STEPS = 15;

  /** The fit has settled when no unknown moves by more than this share of its standard error. */
  private static final double SETTLED = 0.01;

  /**
   * However tight a quote, its volatility is trusted to a twentieth of a point: the model has no
   * smile.
   */
  private static final double LEAST_UNCERTAINTY = 5e-4;

  /** The forward borrow cost wanders by about this much in a year, as those of large stocks do. */
  private static final double BORROW_WANDER = 0.01;

  /**
   * A dividend that keeps its given amount may be off by this share, which the borrow then takes
   * up.
   */
  private static final double KEPT_UNCERTAINTY = 0.3;

  /**
   * One equation: the sum of the row times the steps should be minus the residual. Both are
   * weighted.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Condition(double[] row, double residual) {}

  /** A quote's volatility, its derivatives in the unknowns, and half its spread in volatility. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Reading(double volatility, double[] gradient, double uncertainty) {}

  private final Engine engine;
  private final Market market;
  private final List<List<ParityPair>> pairs = new ArrayList<>();
  private final FitLayout layout;
  private final double[] cash;
  private final double[] yields;

  public DividendFit(Engine engine, List<Quote> quotes, Market market, FitLayout.Borrow borrow) {
    this.engine = engine;
    this.market = market;
    quotes.stream()
        .filter(quote -> market.clock().interestYears(quote.option().expiry()) > 0)
        .collect(
            Collectors.groupingBy(
                quote -> quote.option().expiry(), TreeMap::new, Collectors.toList()))
        .values()
        .stream()
        .map(ofExpiry -> ParityPair.nearTheMoney(ofExpiry, market.spot()))
        .filter(near -> !near.isEmpty())
        .forEach(pairs::add);
    layout =
        new FitLayout(
            market.dividends(),
            pairs.stream().mapToDouble(near -> near.get(0).call().option().expiry()).toArray(),
            borrow);
    cash = market.dividends().stream().mapToDouble(Dividend::cash).toArray();
    yields = new double[pairs.size()];
  }

  public Outcome<ImpliedDividends> solve() {
    if (pairs.isEmpty()) {
      return Outcome.without(Status.NO_QUOTE, "no strike has a usable call and put");
    }
    double[] errors = new double[layout.unknowns()];
    boolean settled = errors.length == 0;
    if (!settled) {
      startFromParity();
    }
    for (int step = 0; step < MAX_STEPS && !settled; step++) {
      settled = step(errors);
    }
    ImpliedDividends result =
        new ImpliedDividends(
            IntStream.range(0, cash.length)
                .mapToObj(
                    i ->
                        new ImpliedDividends.Estimate(
                            dividend(i),
                            layout.isFitted(i) ? errors[layout.unknown[i]] : 0,
                            layout.basis[i]))
                .toList(),
            IntStream.range(0, layout.unknowns() - layout.firstYield)
                .boxed()
                .collect(Collectors.toMap(e -> layout.expiries[e], e -> yields[e])));
    return new Outcome<>(
        settled ? Status.OK : Status.INEXACT,
        Optional.of(result),
        settled ? "" : "the fit did not settle in " + MAX_STEPS + " steps");
  }

  /**
   * A costly borrow leaves the quotes without volatilities at a yield of 0; European parity is near
   * enough.
   */
  private void startFromParity() {
    for (int e = 0; e < yields.length && layout.borrow == FitLayout.Borrow.FITTED; e++) {
      double parity = pairs.get(e).get(0).parityYield(market);
      boolean costly = Math.abs(parity * layout.expiries[e]) > 0.01 && Math.abs(parity) < 4;
      yields[e] = costly ? parity : 0;
    }
  }

  /** Takes a step, and writes the standard errors; returns whether the step was negligible. */
  private boolean step(double[] errors) {
    List<Condition> conditions = new ArrayList<>();
    for (int e = 0; e < pairs.size(); e++) {
      addQuotes(e, conditions);
    }
    double misfit =
        conditions.stream()
            .mapToDouble(condition -> condition.residual * condition.residual)
            .average()
            .orElse(1);
    if (layout.borrow == FitLayout.Borrow.FITTED) {
      addSmoothness(conditions);
    }
    int size = errors.length;
    DMatrixRMaj covariance = new DMatrixRMaj(size, size);
    DMatrixRMaj gradient = new DMatrixRMaj(size, 1);
    for (Condition condition : conditions) {
      DMatrixRMaj row = DMatrixRMaj.wrap(size, 1, condition.row);
      CommonOps_DDRM.multAddTransB(row, row, covariance);
      CommonOps_DDRM.addEquals(gradient, -condition.residual, row);
    }
    DMatrixRMaj change = new DMatrixRMaj(size, 1);
    if (!CommonOps_DDRM.invertSPD(covariance, covariance)) {
      throw new NoSolutionException(
          "too few quotes near the money have a volatility to fit the dividends; start from amounts that are closer");
    }
    CommonOps_DDRM.mult(covariance, gradient, change);
    // Quotes that disagree by more than their spreads widen the errors.
    Arrays.setAll(errors, i -> Math.sqrt(covariance.get(i, i) * Math.max(1, misfit)));
    return move(change.data, errors);
  }

  private boolean move(double[] change, double[] errors) {
    boolean settled = true;
    for (int i = 0; i < cash.length; i++) {
      double moved =
          layout.isFitted(i) ? Math.max(0, cash[i] + change[layout.unknown[i]]) : cash[i];
      settled &=
          moved == cash[i] || Math.abs(moved - cash[i]) <= SETTLED * errors[layout.unknown[i]];
      cash[i] = moved;
    }
    for (int i = layout.firstYield; i < change.length; i++) {
      yields[i - layout.firstYield] += change[i];
      settled &= Math.abs(change[i]) <= SETTLED * errors[i];
    }
    return settled;
  }

  private void addQuotes(int expiry, List<Condition> conditions) {
    Market.Builder builder =
        market.toBuilder()
            .dividends(IntStream.range(0, cash.length).mapToObj(this::dividend).toList());
    Market current =
        DividendRisk.withTokenCash(
            (layout.borrow == FitLayout.Borrow.FITTED ? builder.yield(yields[expiry]) : builder)
                .build());
    for (ParityPair pair : pairs.get(expiry)) {
      read(pair.call(), current, expiry)
          .ifPresent(
              call ->
                  read(pair.put(), current, expiry)
                      .ifPresent(
                          put -> {
                            double weight = 1 / Math.hypot(call.uncertainty, put.uncertainty);
                            double[] row = new double[layout.unknowns()];
                            Arrays.setAll(row, i -> weight * (call.gradient[i] - put.gradient[i]));
                            conditions.add(
                                new Condition(row, weight * (call.volatility - put.volatility)));
                          }));
    }
  }

  private Optional<Reading> read(Quote quote, Market current, int expiry) {
    VolatilitySearch search = new VolatilitySearch(engine, quote.option(), current);
    return Outcome.attempt(() -> search.solve(quote.mid()))
        .result()
        .map(
            implied -> {
              Sensitivities greeks = search.greeksAt(implied.value()).sensitivities().get();
              double vega = current.spot() * greeks.toShift().applyAsDouble(Bump.VOLATILITY);
              double[] perDividend =
                  DividendRisk.perDividend(
                      current.dividends(), search.timelineAt(implied.value()), greeks);
              double[] gradient = new double[layout.unknowns()];
              IntStream.range(0, cash.length)
                  .filter(layout::isFitted)
                  .forEach(i -> gradient[layout.unknown[i]] -= perDividend[i] / vega);
              if (layout.borrow == FitLayout.Borrow.FITTED) {
                gradient[layout.firstYield + expiry] =
                    -current.spot() * greeks.toShift().applyAsDouble(Bump.YIELD) / vega;
              }
              return new Reading(
                  implied.value(),
                  gradient,
                  Math.hypot(LEAST_UNCERTAINTY, 0.5 * (quote.ask() - quote.bid()) / vega));
            })
        .filter(reading -> Double.isFinite(reading.uncertainty));
  }

  /** Asks the forward borrow cost between two expiries to be that between the two before. */
  private void addSmoothness(List<Condition> conditions) {
    for (int e = 1; e < yields.length; e++) {
      double[] row = new double[layout.unknowns()];
      addForward(row, e, 1);
      addForward(row, e - 1, -1);
      double variance =
          BORROW_WANDER * BORROW_WANDER * 0.5 * (layout.expiries[e] - layout.start(e - 1))
              + keptVariance(e)
              + keptVariance(e - 1);
      double residual = 0;
      for (int i = layout.firstYield; i < row.length; i++) {
        row[i] /= Math.sqrt(variance);
        residual += row[i] * yields[i - layout.firstYield];
      }
      conditions.add(new Condition(row, residual));
    }
  }

  private void addForward(double[] row, int expiry, double sign) {
    double from = market.clock().interestYears(layout.start(expiry));
    double to = market.clock().interestYears(layout.expiries[expiry]);
    double years = Math.max(to - from, 1 / 365.0);
    row[layout.firstYield + expiry] += sign * (from + years) / years;
    if (expiry > 0) {
      row[layout.firstYield + expiry - 1] -= sign * from / years;
    }
  }

  /**
   * Returns the variance of the forward borrow cost that makes up for the kept dividends before an
   * expiry.
   */
  private double keptVariance(int expiry) {
    double kept =
        IntStream.range(0, cash.length)
            .filter(i -> layout.gap[i] == expiry && !layout.isFitted(i))
            .mapToDouble(i -> cash[i])
            .sum();
    double deviation =
        KEPT_UNCERTAINTY
            * kept
            / (market.spot() * (layout.expiries[expiry] - layout.start(expiry)));
    return deviation * deviation;
  }

  private Dividend dividend(int index) {
    Dividend given = market.dividends().get(index);
    return new Dividend(given.time(), cash[index], given.proportion());
  }
}

package exdiv.pricer.internal.fit;

import exdiv.core.Dividend;
import exdiv.core.Market;
import exdiv.core.NoSolutionException;
import exdiv.core.Outcome;
import exdiv.core.Status;
import exdiv.core.internal.Bump;
import exdiv.core.internal.Sensitivities;
import exdiv.core.internal.Timeline;
import exdiv.core.internal.support.Medians;
import exdiv.pricer.ImpliedCarry;
import exdiv.pricer.ImpliedDividends;
import exdiv.pricer.Quote;
import exdiv.pricer.internal.engine.Engine;
import exdiv.pricer.internal.greeks.DividendRisk;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Fits dividends, and borrow costs, by weighted least squares on call less put volatility, with
 * Gauss–Newton steps. A quote's volatility moves with an unknown θ by −(∂price/∂θ) / vega.
 *
 * <p>The spot is an unknown too, since it is often a little older than the quotes. A pair that the
 * others of its expiry contradict is left out, and {@link BorrowPrior} holds the borrow smooth.
 */
public final class DividendFit {
  private static final int MAX_STEPS = 30;

  /**
   * After so many steps each is halved: one that has not settled by then is jumping across a kink.
   */
  private static final int FULL_STEPS = 8;

  /** The fit has settled when no unknown moves by more than this share of its standard error. */
  private static final double SETTLED = 0.03;

  /** A stock moves by about this share in the quarter of an hour by which a spot may be stale. */
  private static final double STALE_SPOT = 0.0015;

  /** Where the quotes cannot show such a move, it is allowed for as two standard errors. */
  private static final double UNSEEN_SPOT = 0.5 * STALE_SPOT;

  /** The rows take the fitted spot if it is so many standard errors from the given one. */
  private static final double SIGNIFICANT = 2;

  /** A pair is stale if it is so many standard errors from the median of its expiry. */
  private static final double STALE_PAIR = 1.5;

  /** A belief that the quotes contradict by more than so many standard errors gives way. */
  private static final double SURPRISE = 2.5;

  /**
   * An expiry's calls and puts are apart if they differ by more than a point of volatility, and by
   * three spreads.
   */
  private static final double APART = 0.01;

  private static final double APART_ERRORS = 6;

  /**
   * Parity starts a dividend afresh if the given one misses the forward by this share of the spot.
   */
  private static final double FAR_START = 0.01;

  /** A quote's volatility, its derivatives in the unknowns, and its uncertainty. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Reading(double volatility, double[] gradient, double uncertainty) {}

  /** A pair's condition, with the volatility that its unit stands for. */
  private record Gap(LinearFit.Condition condition, double unit) {}

  private final Engine engine;
  private final Market market;
  private final List<List<ParityPair>> pairs = new ArrayList<>();
  private final FitLayout layout;
  private final double[] cash;
  private final double[] yields;
  private final double[] errors;
  private double logSpot;
  private int apart;

  /** Prepares the fit of a market's dividends to quotes of any expiries. */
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
    errors = new double[layout.unknowns()];
  }

  /** Runs the fit. */
  public Outcome<ImpliedCarry> solve() {
    if (pairs.isEmpty()) {
      return Outcome.without(Status.NO_QUOTE, "no strike has a usable call and put");
    }
    boolean settled = layout.spot() == 0;
    if (!settled) {
      startFromParity();
    }
    for (int step = 0; step < MAX_STEPS && !settled; step++) {
      settled = step(step < FULL_STEPS ? 1 : Math.pow(0.7, step - FULL_STEPS + 1));
    }
    ImpliedDividends dividends =
        new ImpliedDividends(
            IntStream.range(0, cash.length)
                .mapToObj(
                    i ->
                        new ImpliedDividends.Estimate(
                            dividend(i),
                            layout.isFitted(i) ? errors[layout.unknown[i]] : 0,
                            layout.basis[i]))
                .toList(),
            IntStream.range(0, layout.spot() - layout.firstYield)
                .boxed()
                .collect(Collectors.toMap(e -> layout.expiries[e], e -> yields[e])));
    boolean stale = Math.abs(logSpot) > SIGNIFICANT * errors[layout.spot()];
    Optional<ImpliedCarry> result =
        Optional.of(
            new ImpliedCarry(dividends, stale ? market.spot() * Math.exp(logSpot) : market.spot()));
    if (!settled) {
      return new Outcome<>(
          Status.INEXACT, result, "the fit did not settle in " + MAX_STEPS + " steps");
    }
    return 4 * apart > pairs.size()
        ? new Outcome<>(
            Status.INEXACT,
            result,
            "the fit leaves the calls and puts of "
                + apart
                + " of "
                + pairs.size()
                + " expiries over a point of volatility apart; "
                + (layout.borrow == FitLayout.Borrow.GIVEN
                    ? "the borrow cost, the rate or an ex-date may be wrong"
                    : "an ex-date may be missing or wrong"))
        : new Outcome<>(Status.OK, result, "");
  }

  /**
   * Far from the truth the quotes have no volatilities. European parity is near enough, for a
   * special dividend or a costly borrow.
   */
  private void startFromParity() {
    for (int e = 0; e < pairs.size(); e++) {
      yields[e] = e == 0 ? 0 : yields[e - 1];
      Timeline timeline = Timeline.withoutVolatility(marketOf(e), layout.expiries[e]);
      double missed =
          market.spot() * timeline.forward()
              - Medians.of(
                  pairs.get(e).stream()
                      .mapToDouble(pair -> pair.parityForward(timeline))
                      .toArray());
      int expiry = e;
      int[] fitted =
          IntStream.range(0, cash.length)
              .filter(i -> layout.gap[i] == expiry && layout.isFitted(i))
              .toArray();
      if (fitted.length > 0 && Math.abs(missed) > FAR_START * market.spot()) {
        Arrays.stream(fitted).forEach(i -> cash[i] = Math.max(0, cash[i] + missed / fitted.length));
      } else if (layout.borrow == FitLayout.Borrow.FITTED) {
        Market current = marketOf(e);
        double parity =
            Medians.of(
                    pairs.get(e).stream().mapToDouble(pair -> pair.parityCarry(current)).toArray())
                / market.clock().interestYears(layout.expiries[e]);
        yields[e] = Math.abs(parity) < 4 ? parity : yields[e];
      }
    }
  }

  /** Takes a share of a step, and writes the standard errors; returns whether it was negligible. */
  private boolean step(double share) {
    List<List<Gap>> gaps = IntStream.range(0, pairs.size()).mapToObj(this::gaps).toList();
    List<LinearFit.Condition> beliefs = new ArrayList<>();
    if (layout.borrow == FitLayout.Borrow.FITTED) {
      beliefs.addAll(new BorrowPrior(layout, marketOf(0), yields).conditions());
    }
    double[] ofSpot = new double[errors.length];
    ofSpot[layout.spot()] = 1;
    beliefs.add(new LinearFit.Condition(ofSpot, logSpot).times(1 / STALE_SPOT));
    List<LinearFit.Condition> quoted =
        gaps.stream().flatMap(List::stream).map(Gap::condition).toList();
    LinearFit fit = solve(quoted, beliefs);
    for (int round = 0; round < 4; round++) {
      double[] steps = fit.steps;
      quoted = gaps.stream().flatMap(ofExpiry -> withoutStale(ofExpiry, steps)).toList();
      fit =
          solve(
              quoted,
              beliefs.stream()
                  .map(
                      belief -> belief.times(Math.min(1, SURPRISE / Math.abs(belief.after(steps)))))
                  .toList());
    }
    double[] steps = fit.steps;
    double[] found = fit.errors;
    // Quotes that disagree by more than their spreads widen the errors.
    double misfit =
        quoted.stream()
            .mapToDouble(condition -> Math.pow(condition.after(steps), 2))
            .average()
            .orElse(1);
    Arrays.setAll(errors, i -> found[i] * Math.sqrt(Math.max(1, misfit)));
    likeTheSpot()
        .distinct()
        .forEach(
            unknown -> errors[unknown] = Math.hypot(errors[unknown], UNSEEN_SPOT * market.spot()));
    apart = (int) gaps.stream().filter(ofExpiry -> isApart(ofExpiry, steps)).count();
    return move(Arrays.stream(steps).map(step -> share * step).toArray());
  }

  /**
   * Returns the unknowns of the dividends before the first expiry. The quotes show only the spot
   * less those, so the spot is then taken as given.
   */
  private IntStream likeTheSpot() {
    return IntStream.range(0, cash.length)
        .filter(i -> layout.gap[i] == 0 && layout.isFitted(i))
        .map(i -> layout.unknown[i]);
  }

  private LinearFit solve(List<LinearFit.Condition> quoted, List<LinearFit.Condition> beliefs) {
    return LinearFit.of(Stream.concat(quoted.stream(), beliefs.stream()).toList(), errors.length)
        .orElseThrow(
            () ->
                new NoSolutionException(
                    "too few quotes near the money have a volatility to fit the dividends; check the spot and the ex-dates, or start from amounts that are closer"));
  }

  private static Stream<LinearFit.Condition> withoutStale(List<Gap> gaps, double[] steps) {
    if (gaps.size() < 3) {
      return gaps.stream().map(Gap::condition);
    }
    double median =
        Medians.of(
            gaps.stream().mapToDouble(gap -> gap.unit * gap.condition.after(steps)).toArray());
    ToDoubleFunction<Gap> distance =
        gap -> Math.abs(gap.condition.after(steps) - median / gap.unit);
    Gap worst = Collections.max(gaps, Comparator.comparingDouble(distance));
    // The weight falls off smoothly, so that a pair near the limit cannot keep the fit from
    // settling.
    double weight = 1 / (1 + Math.pow(distance.applyAsDouble(worst) / STALE_PAIR, 4));
    return gaps.stream()
        .map(gap -> gap.equals(worst) ? gap.condition.times(weight) : gap.condition);
  }

  private static boolean isApart(List<Gap> gaps, double[] steps) {
    return gaps.isEmpty()
        || (Math.abs(
                    Medians.of(
                        gaps.stream().mapToDouble(gap -> gap.condition.after(steps)).toArray()))
                > APART_ERRORS
            && Math.abs(
                    Medians.of(
                        gaps.stream()
                            .mapToDouble(gap -> gap.unit * gap.condition.after(steps))
                            .toArray()))
                > APART);
  }

  private boolean move(double[] change) {
    boolean settled = true;
    for (int i = 0; i < cash.length; i++) {
      double moved =
          layout.isFitted(i) ? Math.max(0, cash[i] + change[layout.unknown[i]]) : cash[i];
      settled &=
          moved == cash[i] || Math.abs(moved - cash[i]) <= SETTLED * errors[layout.unknown[i]];
      cash[i] = moved;
    }
    for (int i = layout.firstYield; i < change.length; i++) {
      settled &= Math.abs(change[i]) <= SETTLED * errors[i];
      if (i < layout.spot()) {
        yields[i - layout.firstYield] += change[i];
      }
    }
    logSpot += change[layout.spot()];
    return settled;
  }

  private Market marketOf(int expiry) {
    Market.Builder builder =
        market.toBuilder()
            .spot(market.spot() * Math.exp(logSpot))
            .dividends(IntStream.range(0, cash.length).mapToObj(this::dividend).toList());
    return (layout.borrow == FitLayout.Borrow.FITTED ? builder.yield(yields[expiry]) : builder)
        .build();
  }

  private List<Gap> gaps(int expiry) {
    Market current = DividendRisk.withTokenCash(marketOf(expiry));
    List<Gap> gaps = new ArrayList<>();
    for (ParityPair pair : pairs.get(expiry)) {
      read(pair.call(), current, expiry)
          .ifPresent(
              call ->
                  read(pair.put(), current, expiry)
                      .ifPresent(
                          put -> {
                            double unit = Math.hypot(call.uncertainty, put.uncertainty);
                            double[] row = new double[errors.length];
                            Arrays.setAll(row, i -> (call.gradient[i] - put.gradient[i]) / unit);
                            gaps.add(
                                new Gap(
                                    new LinearFit.Condition(
                                        row, (call.volatility - put.volatility) / unit),
                                    unit));
                          }));
    }
    return gaps;
  }

  private Optional<Reading> read(Quote quote, Market current, int expiry) {
    return MidVolatility.of(engine, quote, current)
        .map(
            mid -> {
              Sensitivities greeks = mid.search().greeksAt(mid.value()).sensitivities().get();
              double vega = greeks.toShift().applyAsDouble(Bump.VOLATILITY);
              double[] perDividend =
                  DividendRisk.perDividend(
                      current.dividends(), mid.search().timelineAt(mid.value()), greeks);
              double[] gradient = new double[errors.length];
              IntStream.range(0, cash.length)
                  .filter(layout::isFitted)
                  .forEach(
                      i -> gradient[layout.unknown[i]] -= perDividend[i] / (current.spot() * vega));
              if (layout.borrow == FitLayout.Borrow.FITTED) {
                gradient[layout.firstYield + expiry] =
                    -greeks.toShift().applyAsDouble(Bump.YIELD) / vega;
              }
              gradient[layout.spot()] =
                  likeTheSpot().findAny().isPresent() ? 0 : -greeks.delta() / vega;
              return new Reading(
                  mid.value(), gradient, MidVolatility.uncertainty(quote, current.spot() * vega));
            })
        .filter(reading -> Double.isFinite(reading.uncertainty));
  }

  private Dividend dividend(int index) {
    Dividend given = market.dividends().get(index);
    return new Dividend(given.time(), cash[index], given.proportion());
  }
}

package exdiv.european.internal.expansion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import exdiv.core.ConvergenceException;
import exdiv.core.Curve;
import exdiv.core.Dividend;
import exdiv.core.KernelPath;
import exdiv.core.Market;
import exdiv.core.Method;
import exdiv.core.internal.Bump;
import exdiv.core.internal.Differences;
import exdiv.core.internal.Sensitivities;
import exdiv.core.internal.Terms;
import exdiv.core.internal.Timeline;
import exdiv.core.internal.kernel.Claims;
import exdiv.core.internal.kernel.Points;
import exdiv.european.internal.EuropeanPricer;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExpansionTest {
  private static final ExpansionKernels KERNELS = ExpansionKernels.on(KernelPath.best());
  private static final double[] PILLARS = {0.4, 1.1, 3};

  private static Timeline timeline(int dividends, double volatility) {
    List<Dividend> schedule =
        IntStream.range(0, dividends)
            .mapToObj(
                i ->
                    new Dividend(
                        2.0 * (i + 0.6) / dividends, 12.0 / dividends, i % 3 == 0 ? 0.004 : 0))
            .toList();
    return Timeline.of(
        Market.builder()
            .spot(100)
            .dividends(schedule)
            .yield(0.01)
            .rate(Curve.of(PILLARS, new double[] {0.03, 0.035, 0.04}))
            .volatility(Curve.of(PILLARS, new double[] {volatility, 1.1 * volatility, volatility}))
            .build(),
        2);
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.MATCH_ALL, names = "(EG|LF|LL)_.")
  void theLinearFormEqualsTheDirectSums(Method method) {
    Expansion expansion = Expansion.of(method).orElseThrow();
    for (double volatility : new double[] {0.1, 0.5, 1.2, 1.6}) {
      Timeline timeline = timeline(25, volatility);
      for (double strike : new double[] {0.6, 1, 1.7}) {
        double direct =
            new ExpansionFormula(expansion, timeline, KERNELS, 100)
                .expectation(-1, strike, KERNELS);
        assertThat(
                new ExpansionFormula(expansion, timeline, KERNELS, 0)
                    .expectation(-1, strike, KERNELS))
            .isCloseTo(direct, within(1e-11));
      }
    }
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.MATCH_ALL, names = "(EG|LF|LL)_.")
  void theDistributionFunctionIsTheStrikeDerivativeOfThePut(Method method) {
    Expansion expansion = Expansion.of(method).orElseThrow();
    Timeline timeline = timeline(4, 0.3);
    ExpansionFormula formula = new ExpansionFormula(expansion, timeline, KERNELS, 0);
    for (double strike : new double[] {0.5, 0.9, 1.4}) {
      Claims digital = new Claims(-1);
      digital.add(0, Math.log(strike), 1, 0);
      Points spot = new Points();
      spot.stock[0] = 1;
      spot.placeByStock(1, KERNELS);
      expansion.law(timeline, KERNELS).addValue(0, timeline.periods() - 1, digital, spot);
      double h = 1e-5;
      assertThat(spot.value[0])
          .isCloseTo(
              (formula.expectation(-1, strike + h, KERNELS)
                      - formula.expectation(-1, strike - h, KERNELS))
                  / (2 * h),
              within(1e-9));
    }
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.MATCH_ALL, names = "(EG|LF|LL)_.|BLACK|LEHMAN")
  void theAnalyticGreeksEqualDifferences(Method method) {
    for (int dividends : new int[] {0, 1, 3, 40}) {
      Timeline timeline = timeline(dividends, 0.35);
      for (Terms terms : List.of(new Terms(1, 0.8, false), new Terms(-1, 1.15, false))) {
        Sensitivities analytic =
            new EuropeanPricer(method, timeline, KERNELS).sensitivities(terms, KERNELS);
        Sensitivities differences =
            Differences.of(
                timeline,
                terms,
                (moved, movedTerms) ->
                    new EuropeanPricer(method, moved, KERNELS).unchecked(movedTerms, KERNELS));
        assertThat(analytic.delta()).isCloseTo(differences.delta(), within(2e-7));
        assertThat(analytic.gamma()).isCloseTo(differences.gamma(), within(2e-6));
        assertThat(analytic.theta()).isCloseTo(differences.theta(), within(1e-7));
        for (Bump shift : Bump.values()) {
          assertThat(analytic.toShift().applyAsDouble(shift))
              .as("%s", shift)
              .isCloseTo(differences.toShift().applyAsDouble(shift), within(1e-8));
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.MATCH_ALL, names = "(EG|LF|LL|ZHANG)_.|BLACK|LEHMAN|GS|HHL")
  void everyFormulaKeepsParityAndIsBlacksWithoutCash(Method method) {
    Timeline timeline = timeline(5, 0.3);
    int last = timeline.periods();
    EuropeanPricer pricer = new EuropeanPricer(method, timeline, KERNELS);
    double forward = timeline.growth(last) * (1 - timeline.totalDrop());
    assertThat(
            pricer.price(new Terms(1, 0.95, false), KERNELS)
                - pricer.price(new Terms(-1, 0.95, false), KERNELS))
        .isCloseTo(timeline.discount(last) * (forward - 0.95), within(1e-12));

    Timeline proportional =
        Timeline.of(
            Market.builder()
                .spot(1)
                .rate(0)
                .volatility(0.3)
                .dividends(Dividend.proportional(0.5, 0.07))
                .build(),
            1);
    // The paper's Black price on a forward of 93.
    assertThat(
            new EuropeanPricer(method, proportional, KERNELS)
                .price(new Terms(1, 1, false), KERNELS))
        .isCloseTo(0.0833854820, within(1e-10));
  }

  @ParameterizedTest
  @CsvSource({
    "LF_2, 120, 50, not positive",
    "BLACK, 120, 50, not positive",
    "EG_1, 40, 1, no-arbitrage",
    "HHL, 120, 50, cannot be inverted"
  })
  void aBreakdownIsReported(Method method, double cash, double strike, String cause) {
    Market market =
        Market.builder()
            .spot(100)
            .rate(0)
            .volatility(0.3)
            .dividends(Dividend.cash(0.05, cash), Dividend.cash(0.1, 1))
            .build();
    assertThatThrownBy(
            () ->
                new EuropeanPricer(method, Timeline.of(market, 1), KERNELS)
                    .price(new Terms(1, strike / 100, false), KERNELS))
        .isInstanceOf(ConvergenceException.class)
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-3, 1e3})
  void sahelGocseiSurvivesTheWings(double strike) {
    Timeline timeline = timeline(3, 0.05);
    assertThat(
            new EuropeanPricer(Method.GS, timeline, KERNELS)
                .price(new Terms(strike > 1 ? 1 : -1, strike, false), KERNELS))
        .isCloseTo(0, within(1e-15));
  }
}

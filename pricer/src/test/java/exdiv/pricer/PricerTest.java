package exdiv.pricer;

import static exdiv.pricer.Markets.plain;
import static exdiv.pricer.Markets.quarterly;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import exdiv.core.ConvergenceException;
import exdiv.core.Dividend;
import exdiv.core.Greeks;
import exdiv.core.InvalidInputException;
import exdiv.core.Market;
import exdiv.core.Method;
import exdiv.core.Option;
import exdiv.core.Outcome;
import exdiv.core.Price;
import exdiv.core.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class PricerTest {
  private static final Pricer PRICER = Pricer.standard();
  private static final Option PUT = Option.americanPut(100, 1);

  /** From the fine-grid reference. */
  private static final double QUARTERLY_PUT = 10.737342373;

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.MATCH_ALL, names = "VN_.*|FDM.*")
  void aNamedAmericanMethodKeepsItsNameAndCoversItsError(Method method) {
    Price price = PRICER.withMethod(method).price(PUT, quarterly(100));
    assertThat(price.method()).isEqualTo(method);
    assertThat(price.value())
        .isCloseTo(QUARTERLY_PUT, within(price.errorEstimate().orElseThrow() + 1e-6));
    assertThat(price.errorEstimate().orElseThrow()).isLessThan(0.01);
  }

  @Test
  void eachOrderOfTheExpansionGetsCloser() {
    Market market =
        plain(100, 0.05, 0.4).dividends(Dividend.cash(0.3, 4), Dividend.cash(0.7, 4)).build();
    Pricer tight = PRICER.withTolerance(1e-7);
    double reference = tight.withMethod(Method.FDM_DIRECT).price(PUT, market).value();
    List<Double> errors =
        Stream.of(Method.VN_EG_3, Method.VN_EG_2, Method.VN_EG_1)
            .map(
                method -> Math.abs(tight.withMethod(method).price(PUT, market).value() - reference))
            .toList();
    assertThat(errors).isSorted().doesNotHaveDuplicates();
  }

  @Test
  void aNamedEuropeanFormulaHasNoEstimate() {
    assertThat(
            PRICER
                .withMethod(Method.GS)
                .price(Option.europeanPut(100, 1), quarterly(100))
                .errorEstimate())
        .isEmpty();
  }

  @Test
  void badInputAndBreakdownAreDifferentExceptions() {
    assertThatThrownBy(() -> PRICER.withMethod(Method.LL_2).price(PUT, quarterly(100)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("ll-2");
    assertThatThrownBy(() -> PRICER.withTolerance(1e-9))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("1.0E-9");
    Market ruinous = plain(10, 0.03, 0.4).dividends(Dividend.cash(0.5, 11)).build();
    assertThatThrownBy(() -> PRICER.withMethod(Method.VN_LF_2).price(PUT, ruinous))
        .isInstanceOf(ConvergenceException.class);
  }

  @Test
  void anUnreachableToleranceIsInexactAndKeepsItsPrice() {
    // The forward grows e^40-fold, so rounding alone passes a millionth of spot.
    Outcome<Price> outcome =
        PRICER.tryPrice(Option.europeanCall(100, 40), plain(100, 0, 0.2).yield(-1).build());
    assertThat(outcome.status()).isEqualTo(Status.INEXACT);
    assertThat(outcome.result().orElseThrow().value())
        .isCloseTo(100 * Math.exp(40), withinPercentage(1e-6));
  }

  @Test
  void zeroTimeGivesTheIntrinsicValue() {
    Greeks greeks = PRICER.greeks(Option.americanPut(110, 0), quarterly(100));
    assertThat(greeks.price().value()).isCloseTo(10, within(1e-12));
    assertThat(greeks.delta()).isCloseTo(-1, within(1e-9));
  }

  @Test
  void zeroVolatilityGivesTheBestTimeToExercise() {
    // The call waits until q S = r K: for ln(r K / q S) / (r − q) years.
    double wait = Math.log(0.08 * 90 / (0.05 * 100)) / 0.03;
    Market market = plain(100, 0.08, 0).yield(0.05).build();
    assertThat(PRICER.price(Option.americanCall(90, 30), market).value())
        .isCloseTo(100 * Math.exp(-0.05 * wait) - 90 * Math.exp(-0.08 * wait), within(1e-10));
    // The put waits for the dividend.
    Market paying = plain(100, 0.05, 0).dividends(Dividend.cash(0.5, 10)).build();
    assertThat(PRICER.price(PUT, paying).value())
        .isCloseTo(110 * Math.exp(-0.025) - 100, within(1e-10));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-12, 1e-8, 1e-6, 1e-4, 1e-3})
  void aVanishingVolatilityMeetsItsLimit(double volatility) {
    Market market = plain(100, 0.05, volatility).dividends(Dividend.cash(0.5, 10)).build();
    assertThat(PRICER.price(PUT, market).value())
        .isCloseTo(110 * Math.exp(-0.025) - 100, within(1e-4));
  }

  @Test
  void aPutThatIsExercisedNowHasOnlyDelta() {
    Greeks greeks =
        PRICER.greeks(PUT, plain(40, 0.06, 0.2).dividends(Dividend.cash(0.9, 0.3)).build());
    assertThat(
            DoubleStream.of(
                    greeks.price().value(),
                    greeks.delta(),
                    greeks.gamma(),
                    greeks.vega(),
                    greeks.theta(),
                    greeks.rho(),
                    greeks.yieldRho(),
                    greeks.dividendDelta())
                .toArray())
        .containsExactly(new double[] {60, -1, 0, 0, 0, 0, 0, 0}, within(1e-12));
  }

  @Test
  void aDeepPutOnTheEveOfAnExDateIsWorthTheDividendMore() {
    double day = 1 / 365.0;
    Greeks greeks =
        PRICER.greeks(PUT, plain(40, 0.06, 0.2).dividends(Dividend.cash(day, 2)).build());
    double discount = Math.exp(-0.06 * day);
    assertThat(greeks.price().value()).isCloseTo(102 * discount - 40, within(4e-5));
    assertThat(greeks.theta()).isCloseTo(0.06 * 102 * discount, within(1e-3));
    assertThat(greeks.rho()).isCloseTo(-day * 102 * discount, within(1e-4));
    assertThat(greeks.dividendDelta()).isCloseTo(2 * discount, within(1e-4));
  }

  @Test
  void aStripAgreesWithSinglePricesAndSurvivesABadOption() {
    List<Option> chain = new ArrayList<>();
    for (double strike = 60; strike <= 400; strike *= 1.1) {
      for (double expiry : new double[] {0.05, 0.85, 1}) {
        chain.addAll(
            List.of(Option.americanPut(strike, expiry), Option.americanCall(strike, expiry)));
      }
    }
    chain.add(Option.europeanPut(100, 1));
    Market market = quarterly(100).toBuilder().yield(0.02).build();
    List<Outcome<Price>> outcomes = PRICER.withMethod(Method.VN_LL_2).priceAll(chain, market);
    assertThat(outcomes.get(chain.size() - 1).status()).isEqualTo(Status.INVALID);
    for (int i = 0; i < chain.size() - 1; i++) {
      assertThat(outcomes.get(i).status()).isEqualTo(Status.OK);
      assertThat(outcomes.get(i).result().orElseThrow().value())
          .isCloseTo(PRICER.withTolerance(1e-8).price(chain.get(i), market).value(), within(1e-4));
    }
  }
}

package exdiv.validation.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import exdiv.core.Dividend;
import exdiv.core.Greeks;
import exdiv.core.Market;
import exdiv.core.Method;
import exdiv.core.Option;
import exdiv.pricer.Pricer;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GreeksTest {
  private static final Pricer PRICER = Pricer.standard();
  private static final Pricer TIGHT = PRICER.withTolerance(1e-8);

  private static double number(Map<String, String> row, String column) {
    return Double.parseDouble(row.get(column));
  }

  private static double difference(Option option, DoubleFunction<Market> moved, double h) {
    return (TIGHT.price(option, moved.apply(h)).value()
            - TIGHT.price(option, moved.apply(-h)).value())
        / (2 * h);
  }

  private static List<Dividend> mapped(Market market, UnaryOperator<Dividend> change) {
    return market.dividends().stream().map(change).toList();
  }

  @Test
  void deltaGammaAndImpliedVolatilityMeetTheListedReference() {
    for (Map<String, String> row : Suite.rows("listed")) {
      Case subject = Suite.toCase(row);
      Greeks greeks = PRICER.greeks(subject.option(), subject.market());
      double delta = number(row, "ref_delta");
      assertThat(greeks.price()).isEqualTo(PRICER.price(subject.option(), subject.market()));
      assertThat(greeks.delta()).as(subject.id()).isCloseTo(delta, within(2e-5));
      assertThat(greeks.gamma())
          .as(subject.id())
          .isCloseTo(number(row, "ref_gamma"), within(2e-3 / subject.market().spot()));
      if (Math.abs(delta) > 0.1 && Math.abs(delta) < 0.9 && subject.option().expiry() > 0.05) {
        assertThat(
                PRICER.impliedVolatility(
                    subject.option(), subject.market(), number(row, "ref_price")))
            .as(subject.id())
            .isCloseTo(number(row, "vol"), within(5e-5));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"AUTO, 150", "VN_EXACT, 40", "FDM_DIRECT, 6"})
  void theOtherGreeksEqualDifferencesOfTightPrices(Method method, int count) {
    for (Case subject : Suite.LISTED.cases().subList(0, count)) {
      Option option = subject.option();
      Market market = subject.market();
      Greeks greeks = PRICER.withMethod(method).greeks(option, market);
      double spot = market.spot();
      assertThat(greeks.vega())
          .as(subject.id())
          .isCloseTo(
              difference(
                  option,
                  h -> market.toBuilder().volatility(market.volatility().value(0) + h).build(),
                  1e-3),
              within(1e-4 * spot));
      assertThat(greeks.rho())
          .as(subject.id())
          .isCloseTo(
              difference(
                  option, h -> market.toBuilder().rate(market.rate().value(0) + h).build(), 1e-4),
              within(5e-4 * spot));
      if (market.yield().value(0) > 1e-4) {
        assertThat(greeks.yieldRho())
            .as(subject.id())
            .isCloseTo(
                difference(
                    option,
                    h -> market.toBuilder().yield(market.yield().value(0) + h).build(),
                    1e-4),
                within(5e-4 * spot));
      }
      assertThat(greeks.dividendDelta())
          .as(subject.id())
          .isCloseTo(
              difference(
                  option,
                  h ->
                      market.toBuilder()
                          .dividends(
                              mapped(
                                  market,
                                  paid -> Dividend.cash(paid.time(), paid.cash() * (1 + h))))
                          .build(),
                  5e-3),
              within(2e-5 * spot));
      DoubleUnaryOperator after =
          dt ->
              TIGHT
                  .price(
                      new Option(
                          option.type(), option.style(), option.strike(), option.expiry() - dt),
                      market.toBuilder()
                          .dividends(
                              mapped(market, paid -> Dividend.cash(paid.time() - dt, paid.cash())))
                          .build())
                  .value();
      assertThat(greeks.theta())
          .as(subject.id())
          .isCloseTo(
              (after.applyAsDouble(1e-4) - after.applyAsDouble(-1e-4)) / 2e-4, within(2e-4 * spot));
    }
  }
}

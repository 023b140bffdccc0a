package exdiv.validation.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import exdiv.core.Dividend;
import exdiv.core.Greeks;
import exdiv.core.Market;
import exdiv.core.Method;
import exdiv.core.Option;
import exdiv.pricer.Pricer;
import java.util.Arrays;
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
    Suite.LISTED
        .cases()
        .subList(0, count)
        .forEach(subject -> compareWithDifferences(method, subject));
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "a boundary that starts at K r / q, call, 51.14, 250, 0.5242, 0.005955, 0.003438, 37:0.32474 128:0.32474 219:0.32474",
    "the same for a put, put, 122.84, 330, 0.1293, 0.005737, 0.007376, 22:0.84515 113:0.84515 204:0.84515 295:0.84515",
    "an ex-date level at the strike, call, 100.9, 140, 0.06, 0.03, 0, 139:4",
    "a gain that is flat in the stock, call, 41.94, 22, 0.3153, 0.016889, 0, 1:2.60036",
    "a boundary that leaps past the spot, put, 256.65, 422, 0.2548, 0.024636, 0, 13:0.27893 104:0.27893 195:0.27893 286:0.27893 377:0.27893",
    "a rule chosen by a hair, call, 119.81, 560, 0.3216, 0.010286, 0, 86:1.29658 177:1.29658 268:1.29658 359:1.29658 450:1.29658 541:1.29658",
    "a table with a kink at the floor, put, 161.17, 177, 0.4229, 0.053877, 0.006024, 11:0.57393 89:35.54 102:0.57393"
  })
  void soTheyDoWhereAShiftCouldChangeTheDiscretisation(
      String name,
      String type,
      double strike,
      int days,
      double volatility,
      double rate,
      double yieldRate,
      String dividends) {
    List<Dividend> schedule =
        Arrays.stream(dividends.split(" "))
            .map(item -> item.split(":"))
            .map(
                item ->
                    Dividend.cash(Integer.parseInt(item[0]) / 365.0, Double.parseDouble(item[1])))
            .toList();
    compareWithDifferences(
        Method.AUTO,
        new Case(
            name,
            type.equals("call")
                ? Option.americanCall(strike, days / 365.0)
                : Option.americanPut(strike, days / 365.0),
            Market.builder()
                .spot(100)
                .volatility(volatility)
                .rate(rate)
                .yield(yieldRate)
                .dividends(schedule)
                .build(),
            null));
  }

  private static void compareWithDifferences(Method method, Case subject) {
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
    // Extrapolated from above, since a negative yield is another problem.
    DoubleUnaryOperator slopeAt =
        up ->
            difference(
                option,
                h -> market.toBuilder().yield(market.yield().value(0) + up + h).build(),
                5e-5);
    assertThat(greeks.yieldRho())
        .as(subject.id())
        .isCloseTo(
            2 * slopeAt.applyAsDouble(5e-5) - slopeAt.applyAsDouble(1e-4), within(5e-4 * spot));
    assertThat(greeks.dividendDelta())
        .as(subject.id())
        .isCloseTo(
            difference(
                option,
                h ->
                    market.toBuilder()
                        .dividends(
                            mapped(
                                market, paid -> Dividend.cash(paid.time(), paid.cash() * (1 + h))))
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

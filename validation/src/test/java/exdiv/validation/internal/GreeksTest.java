package exdiv.validation.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import exdiv.core.AllGreeks;
import exdiv.core.Curve;
import exdiv.core.Dividend;
import exdiv.core.DividendSensitivity;
import exdiv.core.Greeks;
import exdiv.core.Market;
import exdiv.core.Method;
import exdiv.core.Option;
import exdiv.core.internal.Normal;
import exdiv.pricer.Pricer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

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
            .isCloseTo(number(row, "vol"), within(5e-6));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"desk", "negative", "weekends", "dated"})
  void nearlyAllGammasMeetTheReference(String suite) {
    List<Map<String, String>> rows = Suite.rows(suite);
    assertThat(
            rows.stream()
                .filter(
                    row -> {
                      Case subject = Suite.toCase(row);
                      double gamma = number(row, "ref_gamma");
                      return Math.abs(
                              PRICER.greeks(subject.option(), subject.market()).gamma() - gamma)
                          > 2e-3 * Math.max(gamma, 1 / subject.market().spot());
                    }))
        .hasSizeLessThanOrEqualTo(rows.size() / 100);
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "VN_EXACT", "FDM_DIRECT"})
  void gammaIsRightWhenTheFirstPeriodHasNoVariance(Method method) {
    Pricer pricer = PRICER.withMethod(method);
    Market.Builder flat = Market.builder().rate(0.05).volatility(0.3);
    Option put = Option.americanPut(100, 0.3);
    assertThat(
            pricer
                .greeks(
                    put,
                    flat.spot(100)
                        .dividends(Dividend.cash(1e-12, 0.7), Dividend.cash(0.25, 0.7))
                        .build())
                .gamma())
        .isCloseTo(0.02464, within(2e-5));
    // A call without dividends is European, with Black's gamma on the total variance.
    Market weekend =
        Market.builder()
            .spot(100)
            .rate(0.04)
            .volatility(Curve.of(new double[] {2 / 365.0, 14 / 365.0}, new double[] {0, 0.25}))
            .build();
    double deviation = 0.25 * Math.sqrt(14 / 365.0);
    assertThat(pricer.greeks(Option.americanCall(100, 14 / 365.0), weekend).gamma())
        .isCloseTo(
            Normal.density(0.04 * 14 / 365 / deviation + deviation / 2) / (100 * deviation),
            withinPercentage(0.1));
  }

  /**
   * A European price is homogeneous in the stock and its dividends, and a yield only scales them.
   */
  @Test
  void aCallsYieldRhoKeepsTheFarTailAtAHighVolatility() {
    Market market =
        Market.builder()
            .spot(100)
            .rate(0.03)
            .volatility(1.7)
            .dividends(IntStream.range(1, 20).mapToObj(i -> Dividend.cash(i / 12.0, 0.1)).toList())
            .build();
    Option call = Option.europeanCall(100, 1.6);
    double identity =
        -1.6 * 100 * PRICER.greeks(call, market).delta()
            - PRICER.dividendSensitivities(call, market).stream()
                .mapToDouble(each -> (1.6 - each.dividend().time()) * 0.1 * each.valuePerUnit())
                .sum();
    assertThat(PRICER.greeks(call, market).yieldRho()).isCloseTo(identity, within(5e-3));
  }

  @Test
  void aWrongGreekIsFound() {
    Case subject = Suite.LISTED.cases().get(0);
    Greeks right = PRICER.greeks(subject.option(), subject.market());
    Greeks off =
        new Greeks(
            right.price(),
            right.delta() + 0.01,
            right.gamma() * 1.1,
            right.vega() + 1,
            right.theta() * 1.2,
            right.rho() + 1,
            right.yieldRho() + 1,
            right.dividendDelta() + 0.1);
    assertThat(new GreekCheck(subject, 1e-6).wrong(right)).isEmpty();
    assertThat(new GreekCheck(subject, 1e-6).wrong(off)).hasSize(7);
  }

  @ParameterizedTest
  @EnumSource(names = {"LISTED", "DESK"})
  void theHigherGreeksEqualDifferencesOfTightPrices(Suite suite) {
    for (Case subject : suite.cases().subList(0, 40)) {
      Option option = subject.option();
      Market market = subject.market();
      AllGreeks all = PRICER.allGreeks(option, market);
      if (all.greeks().gamma() == 0) {
        continue;
      }
      double spot = market.spot();
      double sigma = market.volatility().value(0);
      double ds = 0.02 * spot * sigma * Math.sqrt(option.expiry());
      double dv = 0.02 * sigma;
      double dt = Math.min(1, 10 * option.expiry()) / 365 / 4;
      DoubleBinaryOperator at =
          (s, v) ->
              TIGHT
                  .price(option, market.toBuilder().spot(spot + s).volatility(sigma + v).build())
                  .value();
      DoubleBinaryOperator later =
          (s, t) ->
              TIGHT
                  .price(
                      new Option(
                          option.type(), option.style(), option.strike(), option.expiry() - t),
                      market.toBuilder().spot(spot + s).build().after(t))
                  .value();
      DoubleUnaryOperator delta =
          t -> (later.applyAsDouble(ds, t) - later.applyAsDouble(-ds, t)) / (2 * ds);
      double vanna =
          (at.applyAsDouble(ds, dv)
                  - at.applyAsDouble(-ds, dv)
                  - at.applyAsDouble(ds, -dv)
                  + at.applyAsDouble(-ds, -dv))
              / (4 * ds * dv);
      double volga =
          (at.applyAsDouble(0, dv) + at.applyAsDouble(0, -dv) - 2 * at.applyAsDouble(0, 0))
              / (dv * dv);
      double charm =
          (4 * delta.applyAsDouble(dt) - 3 * delta.applyAsDouble(0) - delta.applyAsDouble(2 * dt))
              / (2 * dt);
      assertThat(all.vanna())
          .as(subject.id())
          .isCloseTo(vanna, within(3e-3 + 0.01 * Math.abs(vanna)));
      assertThat(all.volga())
          .as(subject.id())
          .isCloseTo(volga, within(3e-3 * spot + 0.01 * Math.abs(volga)));
      assertThat(all.charm())
          .as(subject.id())
          .isCloseTo(charm, within(3e-3 + 0.02 * Math.abs(charm)));
      assertThat(all.thetaDay())
          .as(subject.id())
          .isCloseTo(
              later.applyAsDouble(0, 1 / 365.0) - at.applyAsDouble(0, 0), within(2e-6 * spot));
    }
  }

  @Test
  void eachDividendsSensitivityEqualsMovingItAlone() {
    for (Case subject : Suite.LISTED.cases().subList(0, 60)) {
      Market market = subject.market();
      List<DividendSensitivity> each = PRICER.dividendSensitivities(subject.option(), market);
      assertThat(each)
          .isNotEmpty()
          .allSatisfy(
              one ->
                  assertThat(one.valuePerUnit())
                      .as(subject.id())
                      .isCloseTo(
                          difference(
                              subject.option(),
                              h ->
                                  market.toBuilder()
                                      .dividends(
                                          mapped(
                                              market,
                                              paid ->
                                                  paid.equals(one.dividend())
                                                      ? Dividend.cash(paid.time(), paid.cash() + h)
                                                      : paid))
                                      .build(),
                              0.01 * one.dividend().cash()),
                          within(1e-3)));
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
    "a spot next to a slow boundary, put, 149.47, 243, 0.3374, 0.007186, 0.007494, 300:0.01",
    "an opening next to the birth of a band, put, 114.96, 152, 0.487, 0.054761, -0.039003, 58:0.72638 149:0.72638",
    "paths that meet the boundary at once, put, 154.56, 81, 0.5197, 0.041509, 0.003703, 71:0.35895",
    "the same for a call, call, 58.83, 291, 0.3194, 0.010254, 0.008474, 99:2.52836 281:2.52836",
    "a boundary that races past its first node, put, 118.98, 514, 1.5566, 0.017242, 0, 3:0.06613 33:0.06613 63:0.06613 93:0.06613 123:0.06613 153:0.06613 183:0.06613 213:0.06613 243:0.06613 273:0.06613 303:0.06613 333:0.06613 363:0.06613 393:0.06613 423:0.06613 453:0.06613 483:0.06613 513:0.06613",
    "a table that is too coarse for vega, put, 221.83, 654, 0.9884, 0.020071, 0.007689, 341:5.90978",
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

  /** With the boundary simply held, these rhos are 1e-4 to 7e-4 of spot off. */
  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "time beyond the boundary, 98",
    "a table's edge that moves, 290",
    "both, 355",
    "an opening that moves in time, 358",
    "all three, 406"
  })
  void rhoIsThatOfThePriceAsItWasDiscretised(String name, int row) {
    Case subject = Suite.LISTED.cases().get(row - 1);
    Market market = subject.market();
    assertThat(PRICER.greeks(subject.option(), market).rho())
        .isCloseTo(
            difference(
                subject.option(),
                h -> market.toBuilder().rate(market.rate().plus(h)).build(),
                1e-4),
            within(3e-5 * market.spot()));
  }

  @Test
  void aBoundaryJustAfterAnImminentExDateIsAsSharpAsTodays() {
    Option put = Option.americanPut(121.82, 126 / 365.0);
    Market.Builder market = Market.builder().rate(0.044713).volatility(0.2061);
    Dividend later = Dividend.cash(77 / 365.0, 0.86448);
    double exDividend = TIGHT.greeks(put, market.spot(99.66).dividends(later).build()).gamma();
    assertThat(
            PRICER
                .greeks(put, market.spot(100).dividends(Dividend.cash(1e-12, 0.34), later).build())
                .gamma())
        .isCloseTo(exDividend, within(2e-5));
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

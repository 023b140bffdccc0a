package exdiv.pricer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import exdiv.core.Dividend;
import exdiv.core.ExerciseStyle;
import exdiv.core.Greeks;
import exdiv.core.Market;
import exdiv.core.Method;
import exdiv.core.Option;
import exdiv.core.OptionType;
import exdiv.core.Price;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The minute before a drop, which takes samples where any other period takes a table. */
class EveTest {
  private static final double MINUTE = 1.0 / (365 * 24 * 60);
  private static final Market MARKET =
      Market.builder()
          .spot(100)
          .rate(0.05)
          .volatility(0.2)
          .dividends(Dividend.cash(MINUTE, 0.9), Dividend.cash(0.25, 0.9), Dividend.cash(0.5, 0.9))
          .build();

  // The calls are held, exercised and next to their boundary; the puts held, and exercised after
  // the drop.
  @ParameterizedTest
  @CsvSource({
    "CALL, 100, 0.6",
    "CALL, 80, 0.05",
    "CALL, 96.1, 0.05",
    "PUT, 90, 0.6",
    "PUT, 104, 0.1",
    "PUT, 130, 0.1"
  })
  void theGridAgrees(OptionType type, double strike, double expiry) {
    Option option = new Option(type, ExerciseStyle.AMERICAN, strike, expiry);
    Price found = Pricer.standard().price(option, MARKET);
    Price grid =
        Pricer.standard().withMethod(Method.FDM_DIRECT).withTolerance(1e-7).price(option, MARKET);
    assertThat(found.value())
        .isCloseTo(
            grid.value(),
            within(found.errorEstimate().orElseThrow() + grid.errorEstimate().orElseThrow()));
  }

  @ParameterizedTest
  @CsvSource({"CALL, 100, 0.6", "CALL, 80, 0.05", "PUT, 90, 0.6", "PUT, 104, 0.1", "PUT, 130, 0.1"})
  void theGreeksAreThoseOfATable(OptionType type, double strike, double expiry) {
    Option option = new Option(type, ExerciseStyle.AMERICAN, strike, expiry);
    Greeks found = Pricer.standard().greeks(option, MARKET);
    // A range of spots needs the table, and a dividend's derivative is a difference of two such.
    Pricer tight = Pricer.standard().withTolerance(1e-8);
    SpotCurve curve = tight.overSpots(option, MARKET, 99, 101);
    assertThat(found.delta()).isCloseTo(curve.delta(100), within(1e-5));
    assertThat(found.gamma()).isCloseTo(curve.gamma(100), within(2e-5));
    DoubleUnaryOperator withFirst =
        cash ->
            tight
                .overSpots(
                    option,
                    MARKET.toBuilder()
                        .dividends(
                            Dividend.cash(MINUTE, cash),
                            Dividend.cash(0.25, 0.9),
                            Dividend.cash(0.5, 0.9))
                        .build(),
                    99,
                    101)
                .price(100);
    assertThat(Pricer.standard().dividendSensitivities(option, MARKET).get(0).valuePerUnit())
        .isCloseTo(
            (withFirst.applyAsDouble(0.91) - withFirst.applyAsDouble(0.89)) / 0.02, within(1e-4));
  }

  @Test
  void anExpansionCrossesTheLaterDividends() {
    assertThat(Pricer.standard().price(Option.americanPut(60, 0.6), MARKET).method())
        .isIn(Method.VN_LL_1, Method.VN_LL_2, Method.VN_LL_3);
  }
}

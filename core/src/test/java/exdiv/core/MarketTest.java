package exdiv.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Collections;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MarketTest {
  private static Market.Builder valid() {
    return Market.builder().spot(100).rate(0.05).volatility(0.3);
  }

  @Test
  void dividendsApplyByDateAndThenByRisingCash() {
    Dividend late = Dividend.cash(0.5, 1);
    Dividend large = Dividend.cash(0.2, 4);
    Dividend small = new Dividend(0.2, 0.5, 0.01);
    assertThat(valid().dividends(late, large, small).build().dividends())
        .containsExactly(small, large, late);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, -1, Double.NaN, Double.POSITIVE_INFINITY})
  void aBadSpotOrStrikeIsNamed(double value) {
    assertThatThrownBy(() -> valid().spot(value))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("spot " + value);
    assertThatThrownBy(() -> Option.americanPut(value, 1))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("strike " + value);
  }

  @Test
  void theLimitsAreEnforced() {
    assertThatThrownBy(() -> valid().volatility(10.5)).hasMessageContaining("volatility 10.5");
    assertThatThrownBy(() -> valid().rate(Double.NaN)).hasMessageContaining("rate NaN");
    assertThatThrownBy(() -> valid().yield(-5.1)).hasMessageContaining("yield -5.1");
    assertThatThrownBy(() -> Option.europeanCall(100, 100.5)).hasMessageContaining("expiry 100.5");
    assertThatThrownBy(() -> Dividend.cash(0.5, -1)).hasMessageContaining("not negative");
    assertThatThrownBy(() -> Dividend.proportional(0.5, 1)).hasMessageContaining("below 100%");
    assertThatThrownBy(() -> valid().dividends(Collections.nCopies(10_001, Dividend.cash(1, 1))))
        .hasMessageContaining("10,000");
    assertThatThrownBy(() -> Curve.of(new double[1001], new double[1001]))
        .hasMessageContaining("1,000");
    assertThatThrownBy(() -> Curve.of(new double[] {1, 1}, new double[2]))
        .hasMessageContaining("rising");
    assertThatThrownBy(() -> Market.builder().spot(1).rate(0).build().volatility())
        .hasMessageContaining("volatility missing");
  }

  @Test
  void totalVarianceMustNotFall() {
    assertThatThrownBy(
            () -> valid().volatility(Curve.of(new double[] {1, 2}, new double[] {0.4, 0.2})))
        .hasMessageContaining("total variance falls");
  }

  @Test
  void aCurveKeepsItsOwnCopy() {
    double[] values = {0.01, 0.02};
    Curve curve = Curve.of(new double[] {1, 2}, values);
    values[0] = 9;
    assertThat(curve.value(0)).isEqualTo(0.01);
  }
}

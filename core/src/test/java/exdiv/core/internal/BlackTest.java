package exdiv.core.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.SplittableRandom;
import org.hipparchus.special.Erf;
import org.junit.jupiter.api.Test;

class BlackTest {
  @Test
  void theNormalDistributionKeepsItsDigitsInBothTails() {
    for (double x = -20; x <= 8; x += 0.037) {
      assertThat(Normal.cdf(x))
          .isCloseTo(0.5 * Erf.erfc(-x / Math.sqrt(2)), withinPercentage(2e-11));
    }
  }

  @Test
  void blackMatchesTheFirstTableOfLeFloch() {
    assertThat(Black.price(1, 93, 100, 0.3)).isCloseTo(8.33854820, within(1e-8));
  }

  @Test
  void theDeviationInvertsThePrice() {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 1000; i++) {
      double deviation = Math.exp(random.nextDouble(-7, 1.5));
      double strike = Math.exp(deviation * random.nextDouble(-4, 4));
      double sign = random.nextBoolean() ? 1 : -1;
      assertThat(
              Black.deviation(sign, 1, strike, Black.price(sign, 1, strike, deviation))
                  .orElseThrow())
          .isCloseTo(deviation, withinPercentage(1e-5));
    }
    assertThat(Black.deviation(1, 1, 0.5, 0.4)).isEmpty();
    assertThat(Black.deviation(1, 1, 0.5, 1)).isEmpty();
  }
}

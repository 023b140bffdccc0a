package exdiv.validation.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import exdiv.core.Greeks;
import exdiv.core.InvalidInputException;
import exdiv.core.Market;
import exdiv.core.Option;
import exdiv.pricer.Pricer;
import exdiv.pricer.SpotCurve;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SpotCurveTest {
  private static final Pricer PRICER = Pricer.standard();

  @ParameterizedTest
  @EnumSource(names = {"LISTED", "DESK", "HARD", "DATED"})
  void everySpotIsWithinTheToleranceOfItsOwnTightPrice(Suite suite) {
    SplittableRandom random = new SplittableRandom(1);
    for (Case subject : suite.cases()) {
      double today = subject.market().spot();
      SpotCurve curve =
          PRICER.overSpots(subject.option(), subject.market(), 0.7 * today, 1.3 * today);
      double spot = today * Math.max(0.7, Math.min(1.3, random.nextDouble(0.65, 1.35)));
      Greeks tight =
          PRICER
              .withTolerance(1e-8)
              .tryGreeks(subject.option(), subject.market().toBuilder().spot(spot).build())
              .result()
              .orElseThrow();
      assertThat(curve.price(spot))
          .as(subject.id())
          .isCloseTo(tight.price().value(), within(1e-6 * spot))
          .isCloseTo(tight.price().value(), within(curve.errorEstimate() + 1e-8 * spot));
      assertThat(curve.delta(spot)).as(subject.id()).isCloseTo(tight.delta(), within(2e-4));
      assertThat(curve.gamma(spot))
          .as(subject.id())
          .isCloseTo(tight.gamma(), within(0.02 * Math.max(1 / spot, tight.gamma())));
    }
  }

  @Test
  void aSpotOutsideTheRangeIsRefused() {
    SpotCurve curve =
        PRICER.overSpots(
            Option.americanPut(100, 1),
            Market.builder().spot(100).rate(0.05).volatility(0.3).build(),
            80,
            120);
    for (double spot : new double[] {79.999, 120.001, Double.NaN}) {
      assertThatThrownBy(() -> curve.price(spot))
          .isInstanceOf(InvalidInputException.class)
          .hasMessageContaining("80.0 to 120.0");
    }
  }
}

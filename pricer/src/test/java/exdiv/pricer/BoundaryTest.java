package exdiv.pricer;

import static exdiv.pricer.Markets.plain;
import static exdiv.pricer.Markets.quarterly;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import exdiv.core.Dividend;
import exdiv.core.ExerciseBoundary;
import exdiv.core.ExerciseDecision;
import exdiv.core.Market;
import exdiv.core.Method;
import exdiv.core.Option;
import java.util.Comparator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class BoundaryTest {
  private static final Pricer PRICER = Pricer.standard();
  private static final Option PUT = Option.americanPut(100, 1);
  private static final double DAY = 1 / 365.0;

  private static ExerciseBoundary.Point at(ExerciseBoundary boundary, double time) {
    return boundary.points().stream()
        .min(Comparator.comparingDouble(point -> Math.abs(point.time() - time)))
        .orElseThrow();
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "FDM"})
  void aLongPutHasThePerpetualBoundary(Method method) {
    ExerciseBoundary boundary =
        PRICER
            .withMethod(method)
            .boundary(Option.americanPut(100, 60), plain(100, 0.1, 0.2).build());
    // 2 r K / (2 r + σ²).
    assertThat(at(boundary, 0).upper().orElseThrow())
        .isCloseTo(100 * 0.2 / 0.24, withinPercentage(method == Method.AUTO ? 0.01 : 0.3));
  }

  @Test
  void aPutIsDeadWhileTheDividendOutweighsTheInterest() {
    ExerciseBoundary boundary = PRICER.boundary(PUT, quarterly(100));
    double deadZone = Math.log1p(0.6 / 100) / 0.05;
    for (ExerciseBoundary.Point point : boundary.points()) {
      double wait =
          DoubleStream.of(0.1, 0.35, 0.6, 0.85)
              .map(exDate -> exDate - point.time())
              .filter(gap -> gap >= 0)
              .min()
              .orElse(1);
      if (Math.abs(wait - deadZone) > 1e-4) {
        assertThat(point.exercises(10)).as("at %s", point.time()).isEqualTo(wait > deadZone);
      }
    }
    assertThat(boundary.points())
        .extracting(ExerciseBoundary.Point::time)
        .isSorted()
        .doesNotHaveDuplicates()
        .startsWith(0.0)
        .endsWith(1.0);
  }

  @Test
  void theEquationAndTheGridDrawTheSameBoundary() {
    Market market = quarterly(100).toBuilder().yield(0.015).build();
    ExerciseBoundary equation = PRICER.boundary(PUT, market);
    ExerciseBoundary grid = PRICER.withMethod(Method.FDM).boundary(PUT, market);
    for (double time : new double[] {0.11, 0.17, 0.2, 0.4, 0.65, 0.7, 0.9, 0.98}) {
      ExerciseBoundary.Point point = at(equation, time);
      assertThat(at(grid, point.time()).upper().orElseThrow())
          .as("at %s", time)
          .isCloseTo(point.upper().orElseThrow(), withinPercentage(0.4));
    }
  }

  @Test
  void aCallIsExercisedOnlyAtTheExDateWhereItsEuropeanValueIsMet() {
    Market market = plain(100, 0.03, 0.25).dividends(Dividend.cash(0.5, 4)).build();
    ExerciseBoundary boundary = PRICER.boundary(Option.americanCall(100, 1), market);
    assertThat(
            boundary.points().stream()
                .filter(point -> point.lower().isPresent())
                .map(ExerciseBoundary.Point::time))
        .containsExactly(0.5, 1.0);
    double level = at(boundary, 0.5).lower().orElseThrow();
    assertThat(level - 100)
        .isCloseTo(
            PRICER
                .price(Option.europeanCall(100, 0.5), plain(level - 4, 0.03, 0.25).build())
                .value(),
            within(1e-5));
    assertThat(at(boundary, 0.5).upper()).isEmpty();
  }

  @Test
  void negativeRatesGiveTwoEdgesBetweenTheLimits() {
    ExerciseBoundary boundary = PRICER.boundary(PUT, plain(100, -0.01, 0.15).yield(-0.04).build());
    for (double time : new double[] {0.9999, 0.999999}) {
      assertThat(at(boundary, time).lower().orElseThrow())
          .isCloseTo(100 * 0.01 / 0.04, withinPercentage(1));
    }
    ExerciseBoundary.Point today = at(boundary, 0);
    for (double factor : new double[] {0.97, 1.03}) {
      for (double stock :
          new double[] {
            factor * today.lower().orElseThrow(), factor * today.upper().orElseThrow()
          }) {
        double timeValue =
            PRICER.price(PUT, plain(stock, -0.01, 0.15).yield(-0.04).build()).value()
                - (100 - stock);
        assertThat(timeValue < 1e-9).as("at %s", stock).isEqualTo(today.exercises(stock));
      }
    }
  }

  @Test
  void waitingOnADeepPutLosesADaysInterest() {
    ExerciseDecision decision = PRICER.exerciseDecision(PUT, plain(40, 0.06, 0.2).build());
    assertThat(decision.exercise()).isTrue();
    assertThat(decision.costOfWrongChoice())
        .isCloseTo(100 * -Math.expm1(-0.06 * DAY), within(1e-6));
  }

  @Test
  void holdingADeepCallThroughTheExDateLosesTheDividendLessInterest() {
    ExerciseDecision decision =
        PRICER.exerciseDecision(
            Option.americanCall(50, 0.1),
            plain(100, 0.05, 0.2).dividends(Dividend.cash(DAY, 2)).build());
    assertThat(decision.exercise()).isTrue();
    assertThat(decision.costOfWrongChoice())
        .isCloseTo(2 * Math.exp(-0.05 * DAY) + 50 * Math.expm1(-0.005), within(1e-5));
  }

  @Test
  void exercisingEarlyLosesTheTimeValue() {
    ExerciseDecision decision =
        PRICER.exerciseDecision(Option.americanPut(110, 1), plain(100, 0.05, 0.25).build());
    assertThat(decision.exercise()).isFalse();
    assertThat(decision.costOfWrongChoice()).isCloseTo(13.742900712 - 10, within(1e-4));
  }
}

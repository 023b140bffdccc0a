package exdiv.american.internal.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import exdiv.american.internal.plan.Line;
import exdiv.core.KernelPath;
import exdiv.core.internal.kernel.Kernels;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DiscreteExerciseTest {
  private static DiscreteExercise before(double drop) {
    return new DiscreteExercise(
        Tables.table(Tables.tabulator(drop), 1e-11),
        new Line(-1, 1),
        Kernels.on(KernelPath.SCALAR));
  }

  /** The critical price of Roll, Geske and Whaley, by bisection. */
  @ParameterizedTest
  @ValueSource(doubles = {0.001, 0.02, 0.2})
  void aCallIsExercisedAboveThePriceAtWhichHoldingIsWorthTheSame(double drop) {
    double low = 1;
    double high = 2;
    while (high - low > 1e-12) {
      double middle = (low + high) / 2;
      if (middle - 1 > Tables.call(middle, drop)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    DiscreteExercise choice = before(drop);
    assertThat(choice.region().lower()).isCloseTo(low, within(1e-7));
    assertThat(choice.region().upper()).isInfinite();
    for (double stock : new double[] {0.9, 0.999 * low, 1.001 * low, 2}) {
      assertThat(choice.value().at(Math.log(stock)))
          .isCloseTo(Math.max(stock - 1, Tables.call(stock, drop)), within(1e-8));
    }
    assertThat(choice.premium().at(Math.log(1.1 * low)))
        .isCloseTo(1.1 * low - 1 - Tables.call(1.1 * low, drop), within(1e-8));
  }

  @Test
  void nobodyExercisesForLessThanNothing() {
    assertThat(before(-0.001).isEmpty()).isTrue();
  }
}

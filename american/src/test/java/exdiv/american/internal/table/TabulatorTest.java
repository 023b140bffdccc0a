package exdiv.american.internal.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import exdiv.american.internal.kernel.LognormalKernels;
import exdiv.american.internal.value.ContinuationValue;
import exdiv.core.KernelPath;
import exdiv.core.internal.Black;
import exdiv.core.internal.kernel.Points;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TabulatorTest {
  @ParameterizedTest
  @ValueSource(doubles = {1e-6, 1e-10})
  void aTablesExpectationIsBlacksFormulaOnBothVariances(double allowed) {
    Tabulator tabulator = Tables.tabulator(0);
    ValueTable table = Tables.table(tabulator, allowed);
    assertThat(tabulator.error()).isLessThan(allowed * table.rest().panels());
    for (double level : new double[] {-0.2, 0, 0.03, 0.3, 1.5}) {
      assertThat(table.at(level)).isCloseTo(Tables.call(Math.exp(level), 0), within(30 * allowed));
      Points points = new Points();
      points.placeOne(level, 0.04);
      ContinuationValue.of(table, 0).evaluate(points, LognormalKernels.on(KernelPath.SCALAR));
      assertThat(points.value[0])
          .isCloseTo(Black.price(1, Math.exp(level), 1, Math.sqrt(0.05)), within(allowed));
    }
  }
}

package exdiv.american.internal.continuation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import exdiv.american.internal.kernel.LognormalKernels;
import exdiv.american.internal.kernel.PiecewisePolynomial;
import exdiv.american.internal.plan.Line;
import exdiv.american.internal.table.Tables;
import exdiv.american.internal.table.ValueTable;
import exdiv.core.KernelPath;
import exdiv.core.internal.Black;
import exdiv.core.internal.Normal;
import exdiv.core.internal.Quadrature;
import exdiv.core.internal.kernel.Kernels;
import exdiv.core.internal.kernel.Points;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DistantClaimsTest {
  private static double valueAtTheSpot(ValueTable table, DistantClaims distant, double variance) {
    distant.add(table, 0, 0);
    Points points = new Points();
    points.placeOne(0, variance);
    points.start(table.farAsymptote().constant(), table.farAsymptote().slope());
    LognormalKernels.on(KernelPath.SCALAR).addClaims(distant.claims(), points);
    return points.value[0];
  }

  @Test
  void aTablesClaimsAreWorthItsExpectation() {
    DistantClaims distant = new DistantClaims(Tables.PLAN, Tables.PLAN.periods()[0]);
    double variance = Tables.TIMELINE.variance(1);
    assertThat(valueAtTheSpot(Tables.table(Tables.tabulator(0), 1e-11), distant, variance))
        .isCloseTo(
            Black.price(1, 1, 1, Math.sqrt(variance + Tables.DEVIATION * Tables.DEVIATION)),
            within(distant.error() + 1e-9));
  }

  /**
   * An even panel has no top power and does not rise, so only its second coefficient shows that the
   * coarse rule fails.
   */
  @Test
  void aPanelWithoutItsTopPowerStillGetsTheFineRule() {
    DoubleUnaryOperator bump = level -> Math.pow(1 - level * level / 0.09, 7);
    PiecewisePolynomial panel = new PiecewisePolynomial(-0.3);
    panel.append(
        0.3,
        IntStream.range(0, PiecewisePolynomial.NODES)
            .mapToDouble(k -> bump.applyAsDouble(0.6 * PiecewisePolynomial.RULE.node(k) - 0.3))
            .toArray(),
        Kernels.on(KernelPath.SCALAR));
    double variance = Tables.TIMELINE.variance(1);
    double deviation = Math.sqrt(variance);
    double expected =
        Quadrature.legendre(40)
            .integrate(
                level ->
                    bump.applyAsDouble(level)
                        * Normal.density(level / deviation + deviation / 2)
                        / deviation,
                -0.3,
                0.3);
    assertThat(
            valueAtTheSpot(
                new ValueTable(1, panel, Line.ZERO, Line.ZERO),
                new DistantClaims(Tables.PLAN, Tables.PLAN.periods()[0]),
                variance))
        .isCloseTo(expected, within(1e-7));
  }
}

package exdiv.validation.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import exdiv.american.internal.kernel.FlowGrid;
import exdiv.american.internal.kernel.LognormalKernels;
import exdiv.american.internal.kernel.PiecewisePolynomial;
import exdiv.core.KernelPath;
import exdiv.core.internal.Black;
import exdiv.core.internal.Normal;
import exdiv.core.internal.kernel.Kernels;
import exdiv.core.internal.kernel.Points;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LognormalKernelsTest {
  @Test
  void claimsAgreeOnBothPaths() {
    Twins.agree(LognormalKernels::on, LognormalKernelsTest::claims);
  }

  @Test
  void expectationsAgreeOnBothPaths() {
    Twins.agree(LognormalKernels::on, LognormalKernelsTest::expectation);
  }

  @Test
  void flowsAgreeOnBothPaths() {
    Twins.agree(LognormalKernels::on, LognormalKernelsTest::flows);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-4, 0.03, 0.2, 0.45, 1.5})
  void aTabulatedPayoffHasBlacksValueAtAnyWidth(double deviation) {
    PiecewisePolynomial put = new PiecewisePolynomial(-16);
    for (double right = -15.5; right <= 0; right += 0.5) {
      double left = right - 0.5;
      put.append(
          right,
          IntStream.range(0, PiecewisePolynomial.NODES)
              .mapToDouble(k -> 1 - Math.exp(left + 0.5 * PiecewisePolynomial.RULE.node(k)))
              .toArray());
    }
    Points points = new Points();
    points.logStock[0] = 0.4 * deviation;
    points.remaining[0] = deviation * deviation;
    points.placeByLog(1, LognormalKernels.on(KernelPath.SCALAR));
    LognormalKernels.on(KernelPath.SCALAR).addExpectation(put, 0, points);
    assertThat(points.value[0])
        .isCloseTo(Black.price(-1, points.stock[0], 1, deviation), within(1e-12));
    assertThat(points.slope[0])
        .isCloseTo(
            -points.stock[0] * Normal.cdf(-Black.d1(points.stock[0], 1, deviation)), within(1e-9));
  }

  private static double[] claims(LognormalKernels kernels, SplittableRandom random) {
    Points points = Twins.points(kernels, random, 1 + random.nextInt(Points.CAPACITY));
    kernels.addClaims(Twins.claims(random), points);
    return Twins.sums(points);
  }

  private static double[] expectation(LognormalKernels kernels, SplittableRandom random) {
    double left = -1;
    PiecewisePolynomial function = new PiecewisePolynomial(left);
    for (int panel = 0; panel < 6; panel++) {
      double from = left;
      double width = random.nextDouble(0.05, 0.8);
      left += width;
      function.append(
          left,
          IntStream.range(0, PiecewisePolynomial.NODES)
              .mapToDouble(k -> Math.sin(2 * (from + width * PiecewisePolynomial.RULE.node(k))))
              .toArray());
    }
    Points points = Twins.points(kernels, random, 1 + random.nextInt(Points.CAPACITY));
    kernels.addExpectation(function, 0.005, points);
    return Twins.sums(points);
  }

  private static double[] flows(LognormalKernels kernels, SplittableRandom random) {
    int rows = 1 + random.nextInt(24);
    long size = (long) rows * Kernels.LANES;
    FlowGrid grid =
        new FlowGrid(
            new FlowGrid.Rule(
                rows,
                random.doubles(Kernels.LANES, 0.6, 1).toArray(),
                random.doubles(size, 0, 0.5).toArray(),
                random.doubles(size).toArray(),
                random.doubles(size * Kernels.LANES, -0.3, 0.3).toArray()));
    grid.setClock(0.1, 0.2, 0.1, 0.3);
    grid.setMarket(
        random.nextBoolean() ? 1 : -1, 0.09, 0.05, random.nextBoolean() ? 0 : 0.02, 0.9, 1.1);
    kernels.prepare(grid);
    Points points = Twins.points(kernels, random, Kernels.LANES);
    double[] jacobian = new double[Kernels.LANES * Kernels.LANES];
    kernels.addFlows(grid, random.doubles(Kernels.LANES, -0.3, 0.3).toArray(), points);
    kernels.differentiateFlows(grid, jacobian);
    return Twins.join(Twins.sums(points), jacobian);
  }
}

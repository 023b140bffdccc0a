package exdiv.validation.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import exdiv.american.internal.kernel.FlowGrid;
import exdiv.american.internal.kernel.Gaussians;
import exdiv.american.internal.kernel.LognormalKernels;
import exdiv.american.internal.kernel.PaidTable;
import exdiv.american.internal.kernel.PiecewisePolynomial;
import exdiv.core.KernelPath;
import exdiv.core.internal.Black;
import exdiv.core.internal.Normal;
import exdiv.core.internal.kernel.Claims;
import exdiv.core.internal.kernel.Kernels;
import exdiv.core.internal.kernel.Points;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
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

  @ParameterizedTest
  @EnumSource(KernelPath.class)
  void aDensityIsTheSumOfItsGaussians(KernelPath path) {
    LognormalKernels kernels = LognormalKernels.on(path);
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 40; trial++) {
      Points points = Twins.points(kernels, random, 1 + random.nextInt(Points.CAPACITY));
      Claims sources = Twins.claims(random);
      kernels.setDistribution(sources, points);
      for (int i = 0; i < points.count; i++) {
        double level = points.logStock[i];
        double variance = points.remaining[i];
        double below = 0;
        for (int c = 0; c < sources.count; c++) {
          double s = Math.sqrt(variance - sources.remaining[c]);
          below += sources.cash[c] * Normal.cdf((level - sources.level[c]) / s + s / 2);
        }
        assertThat(points.value[i]).isCloseTo(below, within(2e-6));
        assertThat(points.slope[i]).isCloseTo(density(sources, 0, level, variance), within(1e-7));
        double rise =
            density(sources, 0, level + 1e-6, variance)
                - density(sources, 0, level - 1e-6, variance);
        assertThat(points.curvature[i]).isCloseTo(rise / 2e-6, within(1e-5));
      }
      Gaussians terms = new Gaussians();
      terms.place(sources, 0.02);
      double[] sums = new double[PiecewisePolynomial.NODES];
      int first = sources.count / 3;
      kernels.addOnPanel(terms, first, sources.count, -0.3, 4.7, sums);
      for (int k = 0; k < sums.length; k++) {
        assertThat(sums[k])
            .isCloseTo(
                density(sources, first, -0.3 + 5 * PiecewisePolynomial.RULE.node(k), 0.02),
                within(1e-7));
      }
    }
  }

  @Test
  void flowsAgreeOnBothPaths() {
    Twins.agree(LognormalKernels::on, LognormalKernelsTest::flows);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-4, 0.03, 0.19, 0.3, 0.45, 1.5})
  void aTabulatedPayoffHasBlacksValueAtAnyWidth(double deviation) {
    PiecewisePolynomial put = new PiecewisePolynomial(-2);
    for (double right = -1.5; right <= 0; right += 0.5) {
      double left = right - 0.5;
      put.append(
          right,
          IntStream.range(0, PiecewisePolynomial.NODES)
              .mapToDouble(k -> 1 - Math.exp(left + 0.5 * PiecewisePolynomial.RULE.node(k)))
              .toArray(),
          Kernels.on(KernelPath.SCALAR));
    }
    Points points = new Points();
    points.logStock[0] = 0.4 * deviation;
    points.remaining[0] = deviation * deviation;
    points.placeByLog(1, LognormalKernels.on(KernelPath.SCALAR));
    LognormalKernels.on(KernelPath.SCALAR).addExpectation(new PaidTable(-1, put, 1, -1, 0), points);
    assertThat(points.value[0])
        .isCloseTo(Black.price(-1, points.stock[0], 1, deviation), within(1e-12));
    assertThat(points.slope[0])
        .isCloseTo(
            -points.stock[0] * Normal.cdf(-Black.d1(points.stock[0], 1, deviation)), within(1e-9));
  }

  private static double[] claims(LognormalKernels kernels, SplittableRandom random) {
    Points points = Twins.points(kernels, random, 1 + random.nextInt(Points.CAPACITY));
    Claims claims = Twins.claims(random);
    return withValuesAlone(points, () -> kernels.addClaims(claims, points));
  }

  /**
   * Returns the sums, and then the values alone at one time, which must be what all sums give
   * there.
   */
  private static double[] withValuesAlone(Points points, Runnable add) {
    add.run();
    double[] sums = Twins.sums(points);
    Arrays.fill(points.remaining, points.remaining[0]);
    points.start(0, 0);
    add.run();
    double[] withDerivatives = Arrays.copyOf(points.value, points.count);
    double[] atAnyTimes = Twins.sums(points);
    points.wanted = Points.Sums.ALL_AT_ONE_TIME;
    points.start(0, 0);
    add.run();
    assertThat(Twins.sums(points)).containsExactly(atAnyTimes, within(1e-8));
    double[] atOneTime = Arrays.copyOf(points.value, points.count);
    points.wanted = Points.Sums.VALUE;
    points.start(0, 0);
    add.run();
    double[] alone = Arrays.copyOf(points.value, points.count);
    assertThat(alone).containsExactly(withDerivatives, within(1e-10)).containsExactly(atOneTime);
    return Twins.join(sums, alone);
  }

  private static double density(Claims sources, int first, double level, double variance) {
    double sum = 0;
    for (int c = first; c < sources.count; c++) {
      double s = Math.sqrt(variance - sources.remaining[c]);
      sum += sources.cash[c] * Normal.density((level - sources.level[c]) / s + s / 2) / s;
    }
    return sum;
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
              .toArray(),
          Kernels.on(KernelPath.SCALAR));
    }
    Points points = Twins.points(kernels, random, 1 + random.nextInt(Points.CAPACITY));
    PaidTable table = new PaidTable(random.nextBoolean() ? 1 : -1, function, 0.3, -0.2, 0.005);
    return withValuesAlone(points, () -> kernels.addExpectation(table, points));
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
    grid.setClock(0.1, random.nextBoolean() ? 0.6 : 6, 0.2, 0.1);
    grid.setMarket(
        random.nextBoolean() ? 1 : -1, 0.09, 0.05, random.nextBoolean() ? 0 : 0.02, 0.9, 1.1);
    kernels.prepare(grid);
    Points points = Twins.points(kernels, random, Kernels.LANES);
    double[] jacobian = new double[Kernels.LANES * Kernels.LANES];
    kernels.addFlows(grid, random.doubles(Kernels.LANES, -0.3, 0.3).toArray(), points);
    double[] perLogVariance = grid.perLogVariance(points.logStock);
    kernels.differentiateFlows(grid, jacobian);
    return Twins.join(Twins.sums(points), jacobian, perLogVariance);
  }
}

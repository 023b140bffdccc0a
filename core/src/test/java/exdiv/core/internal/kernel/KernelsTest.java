package exdiv.core.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import exdiv.core.internal.Black;
import exdiv.core.internal.Normal;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the vector kernels and their scalar twin together, on random input. */
class KernelsTest {
  private static final int TRIALS = 40;

  /** Runs kernels on input drawn from a generator, and returns every number that they produced. */
  private interface Run {
    double[] on(Kernels kernels, SplittableRandom random);
  }

  static Stream<Arguments> runs() {
    return Stream.of(
        Arguments.of("elementary", (Run) KernelsTest::elementary),
        Arguments.of("claims", (Run) KernelsTest::claims),
        Arguments.of("expectation", (Run) KernelsTest::expectation),
        Arguments.of("flows", (Run) KernelsTest::flows),
        Arguments.of("expansion", (Run) KernelsTest::expansion),
        Arguments.of("hermite", (Run) KernelsTest::hermite));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("runs")
  void theTwoPathsAgree(String name, Run run) {
    for (int seed = 0; seed < TRIALS; seed++) {
      double[] scalar = run.on(KernelPath.SCALAR.kernels(), new SplittableRandom(seed));
      double[] vector = run.on(KernelPath.VECTOR.kernels(), new SplittableRandom(seed));
      assertThat(vector).hasSameSizeAs(scalar);
      for (int i = 0; i < scalar.length; i++) {
        assertThat(scalar[i]).isFinite();
        assertThat(vector[i])
            .as("%s, seed %d, value %d", name, seed, i)
            .isCloseTo(scalar[i], within(2e-10 * (1 + Math.abs(scalar[i]))));
      }
    }
  }

  @Test
  void vectorExpAndLogAreGoodToTheLastDigits() {
    double[] x = new SplittableRandom(7).doubles(512, -300, 300).toArray();
    double[] exp = x.clone();
    KernelPath.VECTOR.kernels().exp(exp, x.length);
    double[] log = exp.clone();
    KernelPath.VECTOR.kernels().log(log, x.length);
    for (int i = 0; i < x.length; i++) {
      assertThat(exp[i]).isCloseTo(StrictMath.exp(x[i]), within(3 * Math.ulp(exp[i])));
      assertThat(log[i]).isCloseTo(StrictMath.log(exp[i]), within(3 * Math.ulp(log[i])));
    }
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
    points.placeByLog(1, KernelPath.SCALAR.kernels());
    KernelPath.SCALAR.kernels().addExpectation(put, 0, points);
    assertThat(points.value[0])
        .isCloseTo(Black.price(-1, points.stock[0], 1, deviation), within(1e-12));
    assertThat(points.slope[0])
        .isCloseTo(
            -points.stock[0] * Normal.cdf(-Black.d1(points.stock[0], 1, deviation)), within(1e-9));
  }

  private static double[] elementary(Kernels kernels, SplittableRandom random) {
    double[] x = random.doubles(24, -12, 12).toArray();
    double[] exp = x.clone();
    kernels.exp(exp, x.length);
    double[] log = exp.clone();
    kernels.log(log, x.length);
    double[] cdf = new double[x.length];
    double[] density = new double[x.length];
    kernels.normal(x, cdf, density, x.length);
    double[] cos = new double[x.length];
    kernels.sinCos(x, cos, x.length);
    return join(exp, log, cdf, density, x, cos);
  }

  private static double[] claims(Kernels kernels, SplittableRandom random) {
    Points points = points(kernels, random, 1 + random.nextInt(Points.CAPACITY));
    kernels.addClaims(claims(random), points);
    return sums(points);
  }

  private static double[] expectation(Kernels kernels, SplittableRandom random) {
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
    Points points = points(kernels, random, 1 + random.nextInt(Points.CAPACITY));
    kernels.addExpectation(function, 0.005, points);
    return sums(points);
  }

  private static double[] flows(Kernels kernels, SplittableRandom random) {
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
    Points points = points(kernels, random, Kernels.LANES);
    double[] jacobian = new double[Kernels.LANES * Kernels.LANES];
    kernels.addFlows(grid, random.doubles(Kernels.LANES, -0.3, 0.3).toArray(), points, jacobian);
    return join(sums(points), jacobian);
  }

  private static double[] expansion(Kernels kernels, SplittableRandom random) {
    int count = random.nextInt(7);
    Horizon horizon =
        new Horizon(
            1 + random.nextInt(3),
            count,
            random.doubles(count, 0.001, 0.03).toArray(),
            random.doubles(count, 0, 0.1).sorted().toArray(),
            0,
            count * 0.004,
            0.12,
            1.3,
            11);
    Points points = points(kernels, random, 1 + random.nextInt(Points.CAPACITY));
    kernels.addExpansion(horizon, claims(random), points);
    return Arrays.copyOf(points.value, points.count);
  }

  private static double[] hermite(Kernels kernels, SplittableRandom random) {
    int atoms = 1 + random.nextInt(30);
    int nodes = 2 * Kernels.LANES;
    HermiteSums sums =
        new HermiteSums(
            atoms,
            nodes,
            random.doubles(atoms * (long) nodes, -1, 1).toArray(),
            random.doubles(atoms * (long) nodes, -1, 1).toArray(),
            random.doubles(atoms, 1, 2).toArray(),
            new double[nodes],
            new double[nodes]);
    kernels.sum(sums, random.doubles(atoms, -1, 1).toArray(), 2 + random.nextInt(2));
    return join(sums.real(), sums.imaginary());
  }

  private static Claims claims(SplittableRandom random) {
    Claims claims = new Claims(random.nextBoolean() ? 1 : -1);
    int withStock = random.nextInt(50);
    for (int i = random.nextInt(70); i >= 0; i--) {
      claims.add(
          random.nextDouble(0, 0.009),
          random.nextDouble(-0.5, 0.5),
          random.nextDouble(-1, 1),
          claims.count() < withStock ? random.nextDouble(-1, 1) : 0);
    }
    return claims;
  }

  private static Points points(Kernels kernels, SplittableRandom random, int count) {
    Points points = new Points();
    for (int i = 0; i < count; i++) {
      points.logStock[i] = random.nextDouble(-0.6, 0.6);
      points.remaining[i] = random.nextDouble(0.01, 0.1);
    }
    points.placeByLog(count, kernels);
    points.start(0.5, -0.25);
    return points;
  }

  private static double[] sums(Points points) {
    return join(
        Arrays.copyOf(points.value, points.count),
        Arrays.copyOf(points.slope, points.count),
        Arrays.copyOf(points.curvature, points.count));
  }

  private static double[] join(double[]... parts) {
    return Arrays.stream(parts).flatMapToDouble(Arrays::stream).toArray();
  }
}

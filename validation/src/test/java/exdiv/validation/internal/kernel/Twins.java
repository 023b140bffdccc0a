package exdiv.validation.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import exdiv.core.KernelPath;
import exdiv.core.internal.kernel.Claims;
import exdiv.core.internal.kernel.Kernels;
import exdiv.core.internal.kernel.Points;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Holds a vector kernel and its scalar twin together, on random input. */
final class Twins {
  private static final int TRIALS = 40;

  private Twins() {}

  /** Compares the numbers that a run produces on the two paths, from the same draws. */
  static <K> void agree(
      Function<KernelPath, K> kernels, BiFunction<K, SplittableRandom, double[]> run) {
    for (int seed = 0; seed < TRIALS; seed++) {
      double[] scalar = run.apply(kernels.apply(KernelPath.SCALAR), new SplittableRandom(seed));
      double[] vector = run.apply(kernels.apply(KernelPath.VECTOR), new SplittableRandom(seed));
      assertThat(vector).hasSameSizeAs(scalar);
      for (int i = 0; i < scalar.length; i++) {
        assertThat(scalar[i]).isFinite();
        assertThat(vector[i])
            .as("seed %d, value %d", seed, i)
            .isCloseTo(scalar[i], within(2e-10 * (1 + Math.abs(scalar[i]))));
      }
    }
  }

  static Claims claims(SplittableRandom random) {
    Claims claims = new Claims(random.nextBoolean() ? 1 : -1);
    int withStock = random.nextInt(50);
    for (int i = random.nextInt(70); i >= 0; i--) {
      claims.add(
          random.nextDouble(0, 0.009),
          random.nextDouble(-0.5, 0.5),
          random.nextDouble(-1, 1),
          claims.count < withStock ? random.nextDouble(-1, 1) : 0);
    }
    return claims;
  }

  static Points points(Kernels kernels, SplittableRandom random, int count) {
    Points points = new Points();
    for (int i = 0; i < count; i++) {
      points.logStock[i] = random.nextDouble(-0.6, 0.6);
      points.remaining[i] = random.nextDouble(0.01, 0.1);
    }
    points.placeByLog(count, kernels);
    points.start(0.5, -0.25);
    return points;
  }

  static double[] sums(Points points) {
    return join(
        Arrays.copyOf(points.value, points.count),
        Arrays.copyOf(points.slope, points.count),
        Arrays.copyOf(points.curvature, points.count));
  }

  static double[] join(double[]... parts) {
    return Arrays.stream(parts).flatMapToDouble(Arrays::stream).toArray();
  }
}

package exdiv.validation.internal;

import exdiv.american.internal.segment.SmallSystem;
import exdiv.core.KernelPath;
import exdiv.core.internal.kernel.Kernels;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.hipparchus.special.Erf;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Warmup;

/** The numerics that are written by hand, beside the libraries that they replace. */
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 2, time = 1)
public class KernelBenchmark extends Timed {
  private static final int SIZE = 256;

  private final SplittableRandom random = new SplittableRandom(1);
  private final double[] values = random.doubles(SIZE, -4, 4).toArray();
  private final double[] cdf = new double[SIZE];
  private final double[] density = new double[SIZE];
  private final double[] matrix = SmallSystemTest.matrix(random);
  private final double[] rhs = random.doubles(8).toArray();

  @Benchmark
  public double[] normalVector() {
    Kernels.on(KernelPath.VECTOR).normal(values, cdf, density, SIZE);
    return cdf;
  }

  @Benchmark
  public double[] normalScalar() {
    Kernels.on(KernelPath.SCALAR).normal(values, cdf, density, SIZE);
    return cdf;
  }

  @Benchmark
  public double[] normalHipparchus() {
    Arrays.setAll(cdf, i -> 0.5 * Erf.erfc(-values[i] / Math.sqrt(2)));
    return cdf;
  }

  @Benchmark
  public double[] systemByHand() {
    double[] solution = rhs.clone();
    SmallSystem.solve(matrix.clone(), solution);
    return solution;
  }

  @Benchmark
  public double[] systemEjml() {
    return SmallSystemTest.byEjml(matrix, rhs);
  }
}

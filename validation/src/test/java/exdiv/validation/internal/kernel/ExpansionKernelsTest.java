package exdiv.validation.internal.kernel;

import exdiv.core.internal.kernel.Kernels;
import exdiv.core.internal.kernel.Points;
import exdiv.european.internal.expansion.ExpansionKernels;
import exdiv.european.internal.expansion.HermiteSums;
import exdiv.european.internal.expansion.Horizon;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class ExpansionKernelsTest {
  @Test
  void directSumsAgreeOnBothPaths() {
    Twins.agree(ExpansionKernels::on, ExpansionKernelsTest::expansion);
  }

  @Test
  void linearSumsAgreeOnBothPaths() {
    Twins.agree(ExpansionKernels::on, ExpansionKernelsTest::hermite);
  }

  private static double[] expansion(ExpansionKernels kernels, SplittableRandom random) {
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
    Points points = Twins.points(kernels, random, 1 + random.nextInt(Points.CAPACITY));
    kernels.addExpansion(horizon, Twins.claims(random), points);
    return Arrays.copyOf(points.value, points.count);
  }

  private static double[] hermite(ExpansionKernels kernels, SplittableRandom random) {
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
    return Twins.join(sums.real(), sums.imaginary());
  }
}

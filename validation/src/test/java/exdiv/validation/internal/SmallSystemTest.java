package exdiv.validation.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import exdiv.american.internal.segment.SmallSystem;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;

class SmallSystemTest {
  static double[] matrix(SplittableRandom random) {
    double[] matrix = random.doubles(64, -1, 1).toArray();
    IntStream.range(0, 8).forEach(i -> matrix[9 * i] += 5);
    return matrix;
  }

  static double[] byEjml(double[] matrix, double[] rhs) {
    DMatrixRMaj solution = new DMatrixRMaj(8, 1);
    CommonOps_DDRM.solve(new DMatrixRMaj(8, 8, false, matrix), new DMatrixRMaj(rhs), solution);
    return solution.data;
  }

  @Test
  void itAgreesWithEjml() {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 100; i++) {
      double[] matrix = matrix(random);
      double[] rhs = random.doubles(8).toArray();
      double[] expected = byEjml(matrix, rhs);
      SmallSystem.solve(matrix, rhs);
      assertThat(rhs).containsExactly(expected, within(1e-13));
    }
  }
}

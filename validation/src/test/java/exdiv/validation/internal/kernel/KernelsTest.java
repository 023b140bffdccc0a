package exdiv.validation.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import exdiv.core.KernelPath;
import exdiv.core.internal.kernel.Kernels;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class KernelsTest {
  @Test
  void elementaryFunctionsAgreeOnBothPaths() {
    Twins.agree(Kernels::on, KernelsTest::elementary);
  }

  @Test
  void vectorExpAndLogAreGoodToTheLastDigits() {
    double[] x = new SplittableRandom(7).doubles(512, -300, 300).toArray();
    double[] exp = x.clone();
    Kernels.on(KernelPath.VECTOR).exp(exp, exp, x.length);
    double[] log = exp.clone();
    Kernels.on(KernelPath.VECTOR).log(log, log, x.length);
    for (int i = 0; i < x.length; i++) {
      assertThat(exp[i]).isCloseTo(StrictMath.exp(x[i]), within(3 * Math.ulp(exp[i])));
      assertThat(log[i]).isCloseTo(StrictMath.log(exp[i]), within(3 * Math.ulp(log[i])));
    }
  }

  @ParameterizedTest
  @EnumSource(KernelPath.class)
  void aMatrixIsTakenByColumns(KernelPath path) {
    double[] matrix = IntStream.range(0, 64).asDoubleStream().toArray();
    double[] values = new double[16];
    values[8] = 2;
    values[15] = 1;
    double[] product = new double[16];
    Kernels.on(path).multiply(matrix, values, 8, product);
    assertThat(product).containsExactly(0, 0, 0, 0, 0, 0, 0, 0, 56, 59, 62, 65, 68, 71, 74, 77);
  }

  private static double[] elementary(Kernels kernels, SplittableRandom random) {
    double[] x = random.doubles(24, -12, 12).toArray();
    double[] exp = x.clone();
    kernels.exp(exp, exp, x.length);
    double[] log = exp.clone();
    kernels.log(log, log, x.length);
    double[] cdf = new double[x.length];
    double[] density = new double[x.length];
    kernels.normal(x, cdf, density, x.length);
    double[] cos = new double[x.length];
    kernels.sinCos(x, cos, x.length);
    return Twins.join(exp, log, cdf, density, x, cos);
  }
}

package exdiv.validation.internal;

import exdiv.american.internal.kernel.LognormalKernels;
import exdiv.core.ExerciseStyle;
import exdiv.core.KernelPath;
import exdiv.core.Market;
import exdiv.core.Method;
import exdiv.core.Option;
import exdiv.core.internal.Normal;
import exdiv.core.internal.Terms;
import exdiv.core.internal.Timeline;
import exdiv.core.internal.kernel.Claims;
import exdiv.core.internal.kernel.Kernels;
import exdiv.core.internal.kernel.Points;
import exdiv.core.internal.kernel.QuickNormal;
import exdiv.european.internal.expansion.Truncation;
import exdiv.pricer.Pricer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.hipparchus.special.Erf;

/**
 * Checks the constants that were fitted: the coefficients of the elementary functions, and the
 * truncation bound.
 */
final class FittedConstants {
  private static final int SAMPLES = 20_000;
  private static final int OPTIONS = 3000;

  /** The convolution's own error, in units of spot, which no bound need cover. */
  private static final double REFERENCE_ERROR = 1e-8;

  private FittedConstants() {}

  /** Each finding's error is the worst share of what the constants promise, so it fails above 1. */
  static ExperimentResult check() {
    List<Finding> findings = new ArrayList<>();
    // The reference loses digits in the far tail, as the square of its argument.
    DoubleUnaryOperator cdf = x -> 0.5 * Erf.erfc(-x / Math.sqrt(2));
    findings.add(
        function(
            "normal distribution",
            -12,
            8,
            x -> Math.abs(Normal.cdf(x) / cdf.applyAsDouble(x) - 1) / 2e-13));
    findings.add(
        function(
            "tabulated normal distribution",
            -10,
            10,
            x -> Math.abs(QuickNormal.cdf(x) - cdf.applyAsDouble(x)) / 1e-12));
    Kernels kernels = LognormalKernels.on(KernelPath.best());
    String path = KernelPath.best() + " ";
    findings.add(
        function(
            path + "exp",
            -400,
            400,
            x ->
                Math.abs(lane(x, values -> kernels.exp(values, values, 1)) / StrictMath.exp(x) - 1)
                    / 2e-15));
    findings.add(
        function(
            path + "log",
            -30,
            30,
            x ->
                Math.abs(lane(StrictMath.exp(x), values -> kernels.log(values, values, 1)) - x)
                    / (2e-15 * Math.max(1, Math.abs(x)))));
    findings.add(
        function(
            path + "normal distribution",
            -12,
            8,
            x ->
                Math.abs(
                        lane(
                                    x,
                                    values ->
                                        kernels.normal(
                                            values.clone(), values, new double[Kernels.LANES], 1))
                                / cdf.applyAsDouble(x)
                            - 1)
                    / 2e-13));
    findings.add(
        function(
            path + "digital claim",
            -10,
            10,
            x -> Math.abs(digital(x) - cdf.applyAsDouble(x)) / 1e-12));
    for (int order = 1; order <= 3; order++) {
      findings.add(truncation(order, OPTIONS));
    }
    return new ExperimentResult(findings, List.of());
  }

  /**
   * Holds the bound of an order to the errors of random European options against the convolution.
   */
  static Finding truncation(int order, int options) {
    Method method = Method.named("ll-" + order);
    Pricer exact = Pricer.standard().withTolerance(REFERENCE_ERROR).withMethod(Method.CONVOLUTION);
    double worst =
        Stream.generate(new RandomCases(order)::next)
            .map(Case::plain)
            .limit(options)
            .mapToDouble(
                subject -> {
                  Option option = subject.option().withStyle(ExerciseStyle.EUROPEAN);
                  Market market = subject.market();
                  double bound =
                      new Truncation(
                              Timeline.of(market, option.expiry()), Terms.of(option, market.spot()))
                          .bound(order);
                  // Auto relies on no bound above the loosest tolerance.
                  return bound > 1e-4
                      ? 0
                      : Math.abs(
                              exact.withMethod(method).price(option, market).value()
                                  - exact.tryPrice(option, market).result().orElseThrow().value())
                          / market.spot()
                          / (bound + REFERENCE_ERROR);
                })
            .max()
            .orElseThrow();
    return finding("truncation bound, " + options + " options", method, worst);
  }

  private static Finding function(String name, double from, double to, DoubleUnaryOperator share) {
    return finding(
        name,
        Method.BLACK,
        new SplittableRandom(1).doubles(SAMPLES, from, to).map(share).max().orElseThrow());
  }

  private static double lane(double x, Consumer<double[]> kernel) {
    double[] values = new double[Kernels.LANES];
    Arrays.fill(values, x);
    kernel.accept(values);
    return values[0];
  }

  /** Returns N(x) as the solver's own kernel has it. */
  private static double digital(double x) {
    Claims claims = new Claims(1);
    claims.add(0, -0.5, 1, 0);
    Points points = new Points();
    points.placeOne(x, 1);
    LognormalKernels.on(KernelPath.best()).addClaims(claims, points);
    return points.value[0];
  }

  private static Finding finding(String where, Method method, double share) {
    return new Finding(
        "constants",
        where,
        method,
        Double.NaN,
        share,
        Double.NaN,
        Double.NaN,
        Double.NaN,
        share <= 1,
        "the error is the worst share of its bound");
  }
}

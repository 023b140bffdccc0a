package exdiv.american.internal.kernel;

import static exdiv.core.internal.kernel.VectorMath.S;
import static exdiv.core.internal.kernel.VectorMath.WIDTH;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import exdiv.core.internal.Normal;
import exdiv.core.internal.kernel.Claims;
import exdiv.core.internal.kernel.Kernels;
import exdiv.core.internal.kernel.Points;
import exdiv.core.internal.kernel.VectorMath;
import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;

/** The twin of {@link ScalarDensity}, with one lane for each point. */
final class VectorDensity {
  /** In deviations times this, the Gaussian is two to the power of minus the square. */
  private static final double BINARY = Math.sqrt(0.5 * VectorMath.LOG2_E);

  // For each time of the sources, a row of points.
  private double[] inverse = new double[0];
  private double[] start = inverse;
  private int[] ends = new int[0];

  void set(Claims sources, double latest, Points points) {
    int size = Kernels.padded(points.count);
    if (ends.length < sources.count) {
      ends = new int[2 * sources.count];
    }
    // All roots are taken first, so that none waits for another.
    int times = 0;
    for (int from = 0; from < sources.count; from = ends[times++]) {
      ends[times] = ScalarDensity.endOfTime(sources, from);
      if (inverse.length < (times + 1) * size) {
        inverse = Arrays.copyOf(inverse, 2 * (times + 1) * size);
        start = Arrays.copyOf(start, inverse.length);
      }
      if (sources.remaining[from] <= latest) {
        place(sources.remaining[from], points, times * size);
      }
    }
    Arrays.fill(points.value, 0, size, 0);
    Arrays.fill(points.slope, 0, size, 0);
    for (int time = 0, from = 0; time < times; from = ends[time++]) {
      for (int lane = 0; lane < points.count && sources.remaining[from] <= latest; lane += WIDTH) {
        add(sources.level, sources.cash, from, ends[time], time * size + lane, points, lane);
      }
    }
  }

  private void place(double since, Points points, int row) {
    for (int lane = 0; lane < points.count; lane += WIDTH) {
      DoubleVector variance =
          fromArray(S, points.remaining, lane).sub(since).abs().add(Points.NO_VARIANCE);
      broadcast(S, BINARY).div(variance.sqrt()).intoArray(inverse, row + lane);
      variance
          .fma(broadcast(S, 0.5), fromArray(S, points.logStock, lane))
          .intoArray(start, row + lane);
    }
  }

  /**
   * The exponential is that of {@link VectorMath#quickNormal}, written out so that nothing goes
   * through memory.
   */
  private void add(
      double[] levels, double[] weights, int from, int to, int at, Points points, int lane) {
    DoubleVector perS = fromArray(S, inverse, at);
    DoubleVector origin = fromArray(S, start, at);
    DoubleVector density = broadcast(S, 0);
    DoubleVector slope = density;
    for (int c = from; c < to; c++) {
      DoubleVector u = broadcast(S, levels[c]).sub(origin).mul(perS);
      DoubleVector square = u.mul(u);
      DoubleVector rounded = broadcast(S, VectorMath.ROUNDER).sub(square);
      DoubleVector r = broadcast(S, VectorMath.ROUNDER).sub(rounded).sub(square);
      DoubleVector r2 = r.mul(r);
      DoubleVector e =
          r.fma(VectorMath.E9, VectorMath.E8)
              .fma(r2, r.fma(VectorMath.E7, VectorMath.E6))
              .fma(r2, r.fma(VectorMath.E5, VectorMath.E4))
              .fma(r2, r.fma(VectorMath.E3, VectorMath.E2))
              .fma(r2, r.fma(VectorMath.E1, VectorMath.E0));
      DoubleVector term =
          rounded
              .reinterpretAsLongs()
              .lanewise(VectorOperators.LSHL, 52)
              .add(e.reinterpretAsLongs())
              .reinterpretAsDoubles()
              .blend(0, square.compare(VectorOperators.GT, VectorMath.EXP_LIMIT))
              .mul(weights[c]);
      density = density.add(term);
      slope = term.fma(u, slope);
    }
    DoubleVector scale = perS.mul(Normal.PEAK / BINARY);
    density.fma(scale, fromArray(S, points.value, lane)).intoArray(points.value, lane);
    slope
        .mul(perS)
        .mul(1 / (BINARY * BINARY))
        .fma(scale, fromArray(S, points.slope, lane))
        .intoArray(points.slope, lane);
  }
}

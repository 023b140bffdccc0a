package exdiv.american.internal.kernel;

import static exdiv.american.internal.kernel.PiecewisePolynomial.NODES;
import static exdiv.american.internal.kernel.PiecewisePolynomial.RULE;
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
import java.util.stream.IntStream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;

/**
 * The twin of {@link ScalarDensity}, with one lane for each point. Only the Greeks use a density,
 * so its exponential is a short one.
 */
final class VectorDensity {
  /** The Gaussian is two to the power of this multiple of the square. */
  private static final double PER_SQUARE = -0.5 * VectorMath.LOG2_E;

  /** It stays at 1e-87 beyond 20 deviations. Positive doubles are ordered as their bits are. */
  private static final long FARTHEST = Double.doubleToLongBits(20 * 20);

  // Chebyshev's interpolant of 2^r for |r| ≤ 1/2, by rising power, with a relative error of 3e-9.
  private static final double C0 = 1.0;
  private static final double C1 = 0.6931472067028329;
  private static final double C2 = 0.24022650922289554;
  private static final double C3 = 0.05550327226669895;
  private static final double C4 = 0.00961805667843204;
  private static final double C5 = 0.0013400428177711937;
  private static final double C6 = 0.00015461444724808513;

  // Mills' ratio times the density's peak, as P / Q by rising power: a minimax fit that gives the
  // distribution function to 7e-8. Q0 is 1.
  private static final double P0 = 0.5;
  private static final double P1 = Normal.PEAK * 0.5385589178480598;
  private static final double P2 = Normal.PEAK * 0.10129342200016611;
  private static final double Q1 = 1.2275983330004863;
  private static final double Q2 = 0.5602220816780378;
  private static final double Q3 = 0.09951355618541809;

  private static final double[] ON_PANEL =
      IntStream.range(0, NODES).mapToDouble(RULE::node).toArray();

  // For each time of the sources, a row of points.
  private double[] inverse = new double[0];
  private double[] start = inverse;
  private int[] ends = new int[0];

  void set(Claims sources, Points points) {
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
      place(sources.remaining[from], points, times * size);
    }
    Arrays.fill(points.value, 0, size, 0);
    Arrays.fill(points.slope, 0, size, 0);
    Arrays.fill(points.curvature, 0, size, 0);
    for (int time = 0, from = 0; time < times; from = ends[time++]) {
      for (int lane = 0; lane < points.count; lane += WIDTH) {
        add(sources.level, sources.cash, from, ends[time], time * size + lane, points, lane);
      }
    }
  }

  static void addOnPanel(
      Gaussians terms, int first, int end, double from, double to, double[] sums) {
    for (int lane = 0; lane < NODES; lane += WIDTH) {
      DoubleVector level = fromArray(S, ON_PANEL, lane).fma(to - from, from);
      DoubleVector sum = broadcast(S, 0);
      for (int i = first; i < end; i++) {
        DoubleVector u = level.sub(terms.mean[i]).mul(terms.inverse[i]);
        DoubleVector square = u.mul(u).reinterpretAsLongs().min(FARTHEST).reinterpretAsDoubles();
        DoubleVector rounded = square.fma(PER_SQUARE, VectorMath.ROUNDER);
        DoubleVector r =
            square.fma(broadcast(S, PER_SQUARE), broadcast(S, VectorMath.ROUNDER).sub(rounded));
        DoubleVector r2 = r.mul(r);
        DoubleVector e =
            r2.fma(broadcast(S, C6), r.fma(C5, C4)).fma(r2, r.fma(C3, C2)).fma(r2, r.fma(C1, C0));
        DoubleVector gaussian =
            rounded
                .reinterpretAsLongs()
                .lanewise(VectorOperators.LSHL, 52)
                .add(e.reinterpretAsLongs())
                .reinterpretAsDoubles();
        sum = gaussian.fma(broadcast(S, terms.height[i]), sum);
      }
      sum.fma(broadcast(S, Normal.PEAK), fromArray(S, sums, lane)).intoArray(sums, lane);
    }
  }

  private void place(double since, Points points, int row) {
    for (int lane = 0; lane < points.count; lane += WIDTH) {
      DoubleVector variance =
          fromArray(S, points.remaining, lane).sub(since).abs().add(Points.NO_VARIANCE);
      broadcast(S, 1).div(variance.sqrt()).intoArray(inverse, row + lane);
      variance
          .fma(broadcast(S, 0.5), fromArray(S, points.logStock, lane))
          .intoArray(start, row + lane);
    }
  }

  private void add(
      double[] levels, double[] weights, int from, int to, int at, Points points, int lane) {
    DoubleVector perS = fromArray(S, inverse, at);
    DoubleVector origin = fromArray(S, start, at);
    DoubleVector density = broadcast(S, 0);
    DoubleVector slope = density;
    DoubleVector below = fromArray(S, points.value, lane);
    for (int c = from; c < to; c++) {
      DoubleVector u = broadcast(S, levels[c]).sub(origin).mul(perS);
      DoubleVector square = u.mul(u).reinterpretAsLongs().min(FARTHEST).reinterpretAsDoubles();
      DoubleVector rounded = square.fma(PER_SQUARE, VectorMath.ROUNDER);
      DoubleVector r =
          square.fma(broadcast(S, PER_SQUARE), broadcast(S, VectorMath.ROUNDER).sub(rounded));
      DoubleVector r2 = r.mul(r);
      DoubleVector e =
          r2.fma(broadcast(S, C6), r.fma(C5, C4)).fma(r2, r.fma(C3, C2)).fma(r2, r.fma(C1, C0));
      DoubleVector gaussian =
          rounded
              .reinterpretAsLongs()
              .lanewise(VectorOperators.LSHL, 52)
              .add(e.reinterpretAsLongs())
              .reinterpretAsDoubles();
      DoubleVector term = gaussian.mul(weights[c]);
      density = density.add(term);
      slope = term.fma(u, slope);
      DoubleVector a = u.abs();
      DoubleVector tail =
          a.fma(a.fma(P2, P1), broadcast(S, P0))
              .div(a.fma(Q3, Q2).fma(square, a.fma(Q1, 1)))
              .mul(term);
      below =
          below.add(
              tail.blend(broadcast(S, weights[c]).sub(tail), u.compare(VectorOperators.LT, 0)));
    }
    DoubleVector scale = perS.mul(Normal.PEAK);
    below.intoArray(points.value, lane);
    density.fma(scale, fromArray(S, points.slope, lane)).intoArray(points.slope, lane);
    slope
        .mul(perS)
        .fma(scale, fromArray(S, points.curvature, lane))
        .intoArray(points.curvature, lane);
  }
}

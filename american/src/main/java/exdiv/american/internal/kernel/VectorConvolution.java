package exdiv.american.internal.kernel;

import static exdiv.american.internal.kernel.PiecewisePolynomial.NODES;
import static exdiv.core.internal.kernel.Kernels.LANES;
import static exdiv.core.internal.kernel.VectorMath.S;
import static exdiv.core.internal.kernel.VectorMath.WIDTH;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import exdiv.core.internal.Normal;
import exdiv.core.internal.kernel.Points;
import exdiv.core.internal.kernel.VectorMath;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;

/** The twin of {@link ScalarConvolution}, with one lane for each point. */
final class VectorConvolution {
  private final double[] deviation = new double[LANES];
  private final double[] inverse = new double[LANES];
  private final double[] mean = new double[LANES];
  private final double[] argument = new double[2 * LANES];
  private final double[] density = new double[2 * LANES];
  private final double[] cdf = new double[2 * LANES];

  void add(PiecewisePolynomial function, double remaining, Points points) {
    for (int lane = 0; lane < points.count; lane += WIDTH) {
      place(remaining, points, lane);
      double narrowest = Double.POSITIVE_INFINITY;
      double widest = 0;
      double lowest = Double.POSITIVE_INFINITY;
      double highest = Double.NEGATIVE_INFINITY;
      for (int i = 0; i < WIDTH; i++) {
        double s = deviation[i];
        double reach = (PiecewisePolynomial.GAUSSIAN_REACH + s) * s;
        narrowest = Math.min(narrowest, s);
        widest = Math.max(widest, s);
        lowest = Math.min(lowest, mean[i] - reach);
        highest = Math.max(highest, mean[i] + reach);
      }
      for (int panel = 0; panel < function.panels; panel++) {
        double left = function.edges[panel];
        double right = function.edges[panel + 1];
        if (left > highest || right < lowest) {
          continue;
        }
        // Lanes narrower than the split go by moments, and the others by nodes.
        double half = 0.5 * (right - left);
        double split = PiecewisePolynomial.MOMENTS_STABLE * half;
        if (narrowest < split) {
          placeEdges(left, right);
          VectorMath.normal(argument, cdf, density, 2 * WIDTH);
          addByMoments(function, panel, split, points, lane);
        }
        if (widest >= split) {

          addByNodes(function, panel, split, points, lane);
        }
      }
    }
  }

  private void place(double remaining, Points points, int lane) {
    DoubleVector variance = fromArray(S, points.remaining, lane).sub(remaining);
    DoubleVector s = variance.sqrt();
    s.intoArray(deviation, 0);
    broadcast(S, 1).div(s).intoArray(inverse, 0);
    variance.mul(-0.5).add(fromArray(S, points.logStock, lane)).intoArray(mean, 0);
  }

  /**
   * The Gaussian is that of {@link VectorMath#quickNormal}, written out so that nothing goes
   * through memory.
   */
  private void addByNodes(
      PiecewisePolynomial function, int panel, double split, Points points, int lane) {
    DoubleVector perS = fromArray(S, inverse, 0);
    DoubleVector left = broadcast(S, function.edges[panel]).sub(fromArray(S, mean, 0)).mul(perS);
    DoubleVector width = perS.mul(function.edges[panel + 1] - function.edges[panel]);
    DoubleVector value = broadcast(S, 0);
    DoubleVector first = value;
    DoubleVector second = value;
    for (int k = 0; k < NODES; k++) {
      DoubleVector u = width.fma(broadcast(S, PiecewisePolynomial.RULE.node(k)), left);
      DoubleVector square = u.mul(u);
      DoubleVector power = square.mul(-0.5 * VectorMath.LOG2_E);
      DoubleVector rounded = power.add(VectorMath.ROUNDER);
      DoubleVector r = power.sub(rounded.sub(VectorMath.ROUNDER));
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
              .blend(0, power.compare(VectorOperators.LT, -VectorMath.EXP_LIMIT))
              .mul(function.weighted[panel * NODES + k]);
      value = value.add(term);
      first = term.fma(u, first);
      second = term.fma(square, second);
    }
    DoubleVector scale =
        perS.mul(Normal.PEAK)
            .blend(0, fromArray(S, deviation, 0).compare(VectorOperators.LT, split));
    value.fma(scale, fromArray(S, points.value, lane)).intoArray(points.value, lane);
    first.mul(perS).fma(scale, fromArray(S, points.slope, lane)).intoArray(points.slope, lane);
    second
        .sub(value)
        .mul(perS)
        .mul(perS)
        .fma(scale, fromArray(S, points.curvature, lane))
        .intoArray(points.curvature, lane);
  }

  /** Writes the two edges in deviations from the mean, mirrored so that both are small tails. */
  private void placeEdges(double left, double right) {
    DoubleVector centre = fromArray(S, mean, 0);
    DoubleVector perS = fromArray(S, inverse, 0);
    DoubleVector mirrored =
        perS.neg().blend(perS, centre.compare(VectorOperators.GT, 0.5 * (left + right)));
    broadcast(S, left).sub(centre).mul(mirrored).intoArray(argument, 0);
    broadcast(S, right).sub(centre).mul(mirrored).intoArray(argument, WIDTH);
  }

  private void addByMoments(
      PiecewisePolynomial function, int panel, double split, Points points, int lane) {
    double half = 0.5 * (function.edges[panel + 1] - function.edges[panel]);
    double perHalf = 1 / half;
    DoubleVector s = fromArray(S, deviation, 0);
    VectorMask<Double> wide = s.compare(VectorOperators.GE, split);
    DoubleVector m = fromArray(S, mean, 0).sub(function.edges[panel]).fma(perHalf, -1);
    DoubleVector perT = fromArray(S, inverse, 0).mul(half);
    DoubleVector t2 = s.mul(s).mul(perHalf * perHalf);
    DoubleVector atLeft = fromArray(S, density, 0).mul(perT).blend(0, wide);
    DoubleVector atRight = fromArray(S, density, WIDTH).mul(perT).blend(0, wide);
    DoubleVector moment = fromArray(S, cdf, WIDTH).sub(fromArray(S, cdf, 0)).abs().blend(0, wide);
    DoubleVector perT2 = perT.mul(perT);
    DoubleVector bendLeft = m.add(1).mul(atLeft).mul(perT2);
    DoubleVector bendRight = m.sub(1).mul(atRight).mul(perT2);
    DoubleVector evenEdges = atLeft.sub(atRight);
    DoubleVector oddEdges = atLeft.add(atRight).neg();
    DoubleVector evenBend = bendRight.sub(bendLeft);
    DoubleVector oddBend = bendRight.add(bendLeft);
    DoubleVector value = broadcast(S, 0);
    DoubleVector slope = value;
    DoubleVector curvature = value;
    DoubleVector previous = value;
    DoubleVector first = value;
    for (int k = 0; k < NODES; k += 2) {
      DoubleVector even = broadcast(S, function.powers[panel * NODES + k]);
      DoubleVector power = broadcast(S, (double) k);
      curvature = power.fma(first, evenBend).fma(even, curvature);
      first = power.fma(previous, evenEdges);
      value = moment.fma(even, value);
      slope = first.fma(even, slope);
      previous = m.fma(moment, t2.mul(first));
      DoubleVector odd = broadcast(S, function.powers[panel * NODES + k + 1]);
      power = power.add(1);
      curvature = power.fma(first, oddBend).fma(odd, curvature);
      first = power.fma(moment, oddEdges);
      value = previous.fma(odd, value);
      slope = first.fma(odd, slope);
      moment = m.fma(previous, t2.mul(first));
    }
    value.add(fromArray(S, points.value, lane)).intoArray(points.value, lane);
    slope.mul(perHalf).add(fromArray(S, points.slope, lane)).intoArray(points.slope, lane);
    curvature
        .mul(perHalf * perHalf)
        .add(fromArray(S, points.curvature, lane))
        .intoArray(points.curvature, lane);
  }
}

package exdiv.american.internal.kernel;

import static exdiv.american.internal.kernel.PiecewisePolynomial.NODES;
import static exdiv.core.internal.kernel.VectorMath.S;
import static exdiv.core.internal.kernel.VectorMath.WIDTH;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import exdiv.core.internal.kernel.Points;
import exdiv.core.internal.kernel.VectorMath;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;

/** The twin of {@link ScalarConvolution}, with one lane for each point. */
final class VectorConvolution {
  private final double[] deviation = new double[WIDTH];
  private final double[] inverse = new double[WIDTH];
  private final double[] mean = new double[WIDTH];

  // One row for each edge within reach, after two for the line beyond the deep end.
  private static final int FIRST_ROW = 2 * WIDTH;
  private double[] distance = new double[0];
  private double[] density = distance;
  private double[] tail = distance;
  private double[] step = distance;

  // The panels within reach of some lane, and the extremes of the lanes' deviations.
  private int firstPanel;
  private int endPanel;
  private double narrowest;
  private double widest;

  void add(PaidTable table, Points points) {
    PiecewisePolynomial function = table.panels();
    if (distance.length < FIRST_ROW + (function.panels + 1) * WIDTH) {
      distance = new double[FIRST_ROW + 2 * (function.panels + 4) * WIDTH];
      density = new double[distance.length];
      tail = new double[distance.length];
      step = new double[distance.length];
    }
    boolean valueAlone = points.wanted == Points.Sums.VALUE;
    for (int lane = 0; lane < points.count; lane += WIDTH) {
      place(table.remaining(), points, lane);
      findPanels(function);
      int edges = endPanel > firstPanel ? endPanel - firstPanel + 1 : 0;
      placeEdges(function.edges, edges, function.edges[table.deepEdge()], table.sign());
      VectorMath.tails(distance, density, tail, step, FIRST_ROW + edges * WIDTH);
      addLine(table.sign(), table.cash(), table.stock(), points, lane);
      for (int panel = firstPanel; panel < endPanel; panel++) {
        int row = FIRST_ROW + (panel - firstPanel) * WIDTH;
        double left = function.edges[panel];
        double half = 0.5 * (function.edges[panel + 1] - left);
        // Lanes narrower than the split go by moments, and the others by the even grid.
        double split = PiecewisePolynomial.MOMENTS_STABLE * half;
        if (narrowest < split && valueAlone) {
          addValueByMoments(function.powers, panel * NODES, left, half, row, points, lane);
        } else if (narrowest < split) {
          addByMoments(function.powers, panel * NODES, left, half, row, points, lane);
        }
        if (widest >= split) {
          addByGrid(function.gridWeights, panel * NODES, half, row, points, lane);
        }
      }
    }
  }

  private void place(double remaining, Points points, int lane) {
    DoubleVector variance = fromArray(S, points.remaining, lane).sub(remaining);
    DoubleVector s = variance.sqrt();
    s.intoArray(deviation, 0);
    broadcast(S, 1).div(s).intoArray(inverse, 0);
    variance.fma(broadcast(S, -0.5), fromArray(S, points.logStock, lane)).intoArray(mean, 0);
  }

  private void findPanels(PiecewisePolynomial function) {
    double least = deviation[0];
    double most = least;
    double lowest = mean[0];
    double highest = lowest;
    for (int i = 1; i < WIDTH; i++) {
      least = deviation[i] < least ? deviation[i] : least;
      most = deviation[i] > most ? deviation[i] : most;
      lowest = mean[i] < lowest ? mean[i] : lowest;
      highest = mean[i] > highest ? mean[i] : highest;
    }
    double reach = (PiecewisePolynomial.GAUSSIAN_REACH + most) * most;
    int first = 0;
    int end = function.panels;
    while (first < end && function.edges[first + 1] < lowest - reach) {
      first++;
    }
    while (first < end && function.edges[end - 1] > highest + reach) {
      end--;
    }
    firstPanel = first;
    endPanel = end;
    narrowest = least;
    widest = most;
  }

  /** Writes d2 and d1 of the deep end, and then each edge in deviations from the mean. */
  private void placeEdges(double[] levels, int edges, double deep, double sign) {
    DoubleVector centre = fromArray(S, mean, 0);
    DoubleVector perS = fromArray(S, inverse, 0);
    DoubleVector d2 = centre.sub(deep).mul(perS);
    d2.mul(sign).intoArray(distance, 0);
    d2.add(fromArray(S, deviation, 0)).mul(sign).intoArray(distance, WIDTH);
    for (int edge = 0; edge < edges; edge++) {
      broadcast(S, levels[firstPanel + edge])
          .sub(centre)
          .mul(perS)
          .intoArray(distance, FIRST_ROW + edge * WIDTH);
    }
  }

  private void addLine(double sign, double cash, double stock, Points points, int lane) {
    DoubleVector held = fromArray(S, points.stock, lane).mul(stock);
    DoubleVector share = fromArray(S, step, WIDTH).sub(fromArray(S, tail, WIDTH)).mul(held);
    fromArray(S, step, 0)
        .sub(fromArray(S, tail, 0))
        .fma(broadcast(S, cash), share)
        .add(fromArray(S, points.value, lane))
        .intoArray(points.value, lane);
    if (points.wanted == Points.Sums.ALL) {
      DoubleVector perS = fromArray(S, inverse, 0);
      DoubleVector ofCash = fromArray(S, density, 0).mul(cash).mul(perS);
      DoubleVector ofStock = fromArray(S, density, WIDTH).mul(held).mul(perS);
      DoubleVector signed = ofStock.mul(sign);
      DoubleVector bend =
          ofCash
              .fma(fromArray(S, distance, 0), ofStock.mul(fromArray(S, distance, WIDTH)))
              .mul(perS);
      DoubleVector slope = share.add(signed);
      ofCash
          .fma(broadcast(S, sign), slope)
          .add(fromArray(S, points.slope, lane))
          .intoArray(points.slope, lane);
      slope
          .add(signed)
          .sub(bend)
          .add(fromArray(S, points.curvature, lane))
          .intoArray(points.curvature, lane);
    }
  }

  /**
   * The exponential is that of {@link VectorMath#quickNormal}, written out so that nothing goes
   * through memory.
   */
  private void addByGrid(
      double[] weights, int first, double half, int row, Points points, int lane) {
    DoubleVector perS = fromArray(S, inverse, 0);
    DoubleVector left = fromArray(S, distance, row);
    DoubleVector scale =
        fromArray(S, density, row)
            .mul(perS)
            .blend(
                0,
                fromArray(S, deviation, 0)
                    .compare(VectorOperators.LT, PiecewisePolynomial.MOMENTS_STABLE * half));
    // A lane that counts for nothing must still stay finite.
    DoubleVector h =
        perS.mul(2 * half / (NODES - 1)).blend(0, scale.compare(VectorOperators.EQ, 0));
    DoubleVector power = h.fma(broadcast(S, NODES - 1.5), left).mul(h.mul(-VectorMath.LOG2_E));
    DoubleVector rounded = power.add(VectorMath.ROUNDER);
    DoubleVector r = power.sub(rounded.sub(VectorMath.ROUNDER));
    DoubleVector r2 = r.mul(r);
    DoubleVector e =
        r.fma(VectorMath.E9, VectorMath.E8)
            .fma(r2, r.fma(VectorMath.E7, VectorMath.E6))
            .fma(r2, r.fma(VectorMath.E5, VectorMath.E4))
            .fma(r2, r.fma(VectorMath.E3, VectorMath.E2))
            .fma(r2, r.fma(VectorMath.E1, VectorMath.E0));
    DoubleVector ratio =
        rounded
            .reinterpretAsLongs()
            .lanewise(VectorOperators.LSHL, 52)
            .add(e.reinterpretAsLongs())
            .reinterpretAsDoubles();
    DoubleVector h2 = h.mul(h);
    DoubleVector h4 = h2.mul(h2);
    DoubleVector growth =
        h4.fma(broadcast(S, 1.0 / 720), h2.fma(1.0 / 120, 1.0 / 24))
            .fma(h4, h2.fma(1.0 / 6, 0.5))
            .fma(h4, h2.add(1));
    DoubleVector sum = broadcast(S, weights[first + NODES - 1]);
    if (points.wanted == Points.Sums.VALUE) {
      for (int k = NODES - 2; k >= 0; k--) {
        sum = ratio.fma(sum, broadcast(S, weights[first + k]));
        ratio = ratio.mul(growth);
      }
      sum.fma(scale, fromArray(S, points.value, lane)).intoArray(points.value, lane);
      return;
    }
    DoubleVector linear = broadcast(S, 0);
    DoubleVector triangular = linear;
    for (int k = NODES - 2; k >= 0; k--) {
      DoubleVector later = ratio.mul(sum);
      linear = ratio.fma(linear, later);
      triangular = ratio.fma(triangular, linear);
      sum = later.add(weights[first + k]);
      ratio = ratio.mul(growth);
    }
    DoubleVector moved = linear.mul(h);
    DoubleVector firstMoment = left.fma(sum, moved);
    DoubleVector secondMoment =
        firstMoment.add(moved).fma(left, triangular.add(triangular).sub(linear).mul(h2));
    DoubleVector perSlope = scale.mul(perS);
    sum.fma(scale, fromArray(S, points.value, lane)).intoArray(points.value, lane);
    firstMoment.fma(perSlope, fromArray(S, points.slope, lane)).intoArray(points.slope, lane);
    secondMoment
        .sub(sum)
        .mul(perS)
        .fma(perSlope, fromArray(S, points.curvature, lane))
        .intoArray(points.curvature, lane);
  }

  /** All lanes have one deviation here. */
  private void addValueByMoments(
      double[] powers, int first, double left, double half, int row, Points points, int lane) {
    double perHalf = 1 / half;
    DoubleVector m = fromArray(S, mean, 0).sub(left).fma(perHalf, -1);
    DoubleVector t = fromArray(S, deviation, 0).mul(perHalf);
    DoubleVector t2 = t.mul(t);
    DoubleVector spread = t2.mul(NODES - 1);
    DoubleVector odd = broadcast(S, powers[first + NODES - 1]);
    DoubleVector even = m.fma(odd, broadcast(S, powers[first + NODES - 2]));
    DoubleVector odds = odd;
    DoubleVector evens = broadcast(S, 0);
    for (int k = NODES - 3; k > 0; k -= 2) {
      spread = spread.sub(t2);
      evens = evens.add(even);
      odd = m.fma(even, spread.fma(odd, broadcast(S, powers[first + k])));
      spread = spread.sub(t2);
      odds = odds.add(odd);
      even = m.fma(odd, spread.fma(even, broadcast(S, powers[first + k - 1])));
    }
    DoubleVector mass =
        fromArray(S, step, row + WIDTH)
            .sub(fromArray(S, step, row))
            .add(fromArray(S, tail, row).sub(fromArray(S, tail, row + WIDTH)));
    DoubleVector edges =
        odds.sub(evens)
            .mul(fromArray(S, density, row))
            .sub(odds.add(evens).mul(fromArray(S, density, row + WIDTH)));
    even.fma(mass, edges.mul(t))
        .add(fromArray(S, points.value, lane))
        .intoArray(points.value, lane);
  }

  private void addByMoments(
      double[] powers, int offset, double left, double half, int row, Points points, int lane) {
    double perHalf = 1 / half;
    DoubleVector s = fromArray(S, deviation, 0);
    DoubleVector narrow =
        broadcast(S, 1)
            .blend(0, s.compare(VectorOperators.GE, PiecewisePolynomial.MOMENTS_STABLE * half));
    DoubleVector m = fromArray(S, mean, 0).sub(left).fma(perHalf, -1);
    DoubleVector perT = fromArray(S, inverse, 0).mul(half).mul(narrow);
    DoubleVector t2 = s.mul(s).mul(perHalf * perHalf);
    DoubleVector atLeft = fromArray(S, density, row).mul(perT);
    DoubleVector atRight = fromArray(S, density, row + WIDTH).mul(perT);
    DoubleVector moment =
        fromArray(S, step, row + WIDTH)
            .sub(fromArray(S, step, row))
            .add(fromArray(S, tail, row).sub(fromArray(S, tail, row + WIDTH)))
            .mul(narrow);
    DoubleVector bendLeft = fromArray(S, distance, row).mul(atLeft).mul(perT);
    DoubleVector bendRight = fromArray(S, distance, row + WIDTH).mul(atRight).mul(perT);
    DoubleVector evenEdges = atLeft.sub(atRight);
    DoubleVector oddEdges = atLeft.add(atRight).neg();
    DoubleVector evenBend = bendLeft.sub(bendRight);
    DoubleVector oddBend = bendRight.add(bendLeft).neg();
    DoubleVector value = broadcast(S, 0);
    DoubleVector slope = value;
    DoubleVector curvature = value;
    DoubleVector previous = value;
    DoubleVector first = value;
    DoubleVector power = value;
    for (int k = 0; k < NODES; k += 2) {
      DoubleVector even = broadcast(S, powers[offset + k]);
      curvature = power.fma(first, evenBend).fma(even, curvature);
      first = power.fma(previous, evenEdges);
      value = moment.fma(even, value);
      slope = first.fma(even, slope);
      previous = m.fma(moment, t2.mul(first));
      DoubleVector odd = broadcast(S, powers[offset + k + 1]);
      power = power.add(1);
      curvature = power.fma(first, oddBend).fma(odd, curvature);
      first = power.fma(moment, oddEdges);
      value = previous.fma(odd, value);
      slope = first.fma(odd, slope);
      moment = m.fma(previous, t2.mul(first));
      power = power.add(1);
    }
    value.add(fromArray(S, points.value, lane)).intoArray(points.value, lane);
    slope.mul(perHalf).add(fromArray(S, points.slope, lane)).intoArray(points.slope, lane);
    curvature
        .mul(perHalf * perHalf)
        .add(fromArray(S, points.curvature, lane))
        .intoArray(points.curvature, lane);
  }
}

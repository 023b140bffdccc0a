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

  // One row for each edge within reach, and then one for d1 of the line beyond the deep end.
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
    if (distance.length < (function.panels + 2) * WIDTH) {
      distance = new double[2 * (function.panels + 4) * WIDTH];
      density = new double[distance.length];
      tail = new double[distance.length];
      step = new double[distance.length];
    }
    boolean valueAlone = points.wanted == Points.Sums.VALUE;
    for (int lane = 0; lane < points.count; lane += WIDTH) {
      if (lane == 0 || points.wanted == Points.Sums.ALL) {
        placeDeviations(table.remaining(), points, lane);
      }
      findPanels(function, points, lane);
      int deep = table.deepEdge();
      // Lanes that are all beyond one end keep that end as their only edge.
      boolean seesLine = deep >= firstPanel && deep <= endPanel;
      if (!seesLine && endPanel == firstPanel) {
        continue;
      }
      int edges = endPanel - firstPanel + 1;
      placeEdges(function.edges, edges, function.edges[deep], points.logStock, lane);
      VectorMath.tails(distance, density, tail, step, (seesLine ? edges + 1 : edges) * WIDTH);
      if (seesLine) {
        addLine(table, (deep - firstPanel) * WIDTH, edges * WIDTH, points, lane);
      }
      for (int panel = firstPanel; panel < endPanel; panel++) {
        int row = (panel - firstPanel) * WIDTH;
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

  /**
   * The extremes come from the points, so that finding the panels need not wait for the lanes'
   * roots.
   */
  private void placeDeviations(double remaining, Points points, int lane) {
    DoubleVector s = fromArray(S, points.remaining, lane).sub(remaining).sqrt();
    s.intoArray(deviation, 0);
    broadcast(S, 1).div(s).intoArray(inverse, 0);
    double least = points.remaining[lane];
    double most = least;
    for (int i = lane + 1; i < lane + WIDTH; i++) {
      least = points.remaining[i] < least ? points.remaining[i] : least;
      most = points.remaining[i] > most ? points.remaining[i] : most;
    }
    narrowest = Math.sqrt(least - remaining);
    widest = Math.sqrt(most - remaining);
  }

  private void findPanels(PiecewisePolynomial function, Points points, int lane) {
    double lowest = points.logStock[lane];
    double highest = lowest;
    for (int i = lane + 1; i < lane + WIDTH; i++) {
      lowest = points.logStock[i] < lowest ? points.logStock[i] : lowest;
      highest = points.logStock[i] > highest ? points.logStock[i] : highest;
    }
    double reach = (PiecewisePolynomial.GAUSSIAN_REACH + 1.5 * widest) * widest;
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
  }

  /**
   * Writes each edge in deviations from the mean, and then the deep one with the stock as
   * numeraire.
   */
  private void placeEdges(double[] levels, int edges, double deep, double[] logStock, int lane) {
    DoubleVector s = fromArray(S, deviation, 0);
    DoubleVector centre = s.mul(-0.5).fma(s, fromArray(S, logStock, lane));
    centre.intoArray(mean, 0);
    DoubleVector perS = fromArray(S, inverse, 0);
    for (int edge = 0; edge < edges; edge++) {
      broadcast(S, levels[firstPanel + edge])
          .sub(centre)
          .mul(perS)
          .intoArray(distance, edge * WIDTH);
    }
    broadcast(S, deep).sub(centre).mul(perS).sub(s).intoArray(distance, edges * WIDTH);
  }

  /** The two rows hold −sign · d2 and −sign · d1. */
  private void addLine(PaidTable table, int cashRow, int stockRow, Points points, int lane) {
    double sign = table.sign();
    double cash = table.cash();
    double stock = table.stock();
    DoubleVector held = fromArray(S, points.stock, lane).mul(stock);
    DoubleVector signs = broadcast(S, sign);
    DoubleVector share =
        fromArray(S, tail, stockRow)
            .fma(signs, fromArray(S, step, stockRow).fma(-sign, 0.5 + 0.5 * sign))
            .mul(held);
    fromArray(S, tail, cashRow)
        .fma(signs, fromArray(S, step, cashRow).fma(-sign, 0.5 + 0.5 * sign))
        .fma(broadcast(S, cash), share)
        .add(fromArray(S, points.value, lane))
        .intoArray(points.value, lane);
    if (points.wanted != Points.Sums.VALUE) {
      DoubleVector perS = fromArray(S, inverse, 0);
      DoubleVector ofCash = fromArray(S, density, cashRow).mul(sign * cash).mul(perS);
      DoubleVector ofStock = fromArray(S, density, stockRow).mul(held).mul(perS).mul(signs);
      DoubleVector bend =
          ofCash.fma(
              fromArray(S, distance, cashRow), ofStock.mul(fromArray(S, distance, stockRow)));
      DoubleVector slope = share.add(ofStock);
      slope.add(ofCash).add(fromArray(S, points.slope, lane)).intoArray(points.slope, lane);
      bend.fma(perS, slope.add(ofStock))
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
      linear = ratio.mul(linear.add(sum));
      triangular = ratio.fma(triangular, linear);
      sum = ratio.fma(sum, broadcast(S, weights[first + k]));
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

  /**
   * Does the part of {@link #addByMoments} that makes the value, where all lanes have one
   * deviation.
   */
  private void addValueByMoments(
      double[] powers, int offset, double left, double half, int row, Points points, int lane) {
    double perHalf = 1 / half;
    DoubleVector s = fromArray(S, deviation, 0);
    DoubleVector m = fromArray(S, mean, 0).sub(left).fma(perHalf, -1);
    DoubleVector perT = fromArray(S, inverse, 0).mul(half);
    DoubleVector t2 = s.mul(s).mul(perHalf * perHalf);
    DoubleVector atLeft = fromArray(S, density, row).mul(perT);
    DoubleVector atRight = fromArray(S, density, row + WIDTH).mul(perT);
    DoubleVector moment =
        fromArray(S, step, row + WIDTH)
            .sub(fromArray(S, step, row))
            .add(fromArray(S, tail, row).sub(fromArray(S, tail, row + WIDTH)));
    DoubleVector evenEdges = atLeft.sub(atRight);
    DoubleVector oddEdges = atLeft.add(atRight).neg();
    DoubleVector value = broadcast(S, 0);
    DoubleVector previous = value;
    DoubleVector power = value;
    for (int k = 0; k < NODES; k += 2) {
      value = moment.fma(broadcast(S, powers[offset + k]), value);
      previous = m.fma(moment, t2.mul(power.fma(previous, evenEdges)));
      power = power.add(1);
      value = previous.fma(broadcast(S, powers[offset + k + 1]), value);
      moment = m.fma(previous, t2.mul(power.fma(moment, oddEdges)));
      power = power.add(1);
    }
    value.add(fromArray(S, points.value, lane)).intoArray(points.value, lane);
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

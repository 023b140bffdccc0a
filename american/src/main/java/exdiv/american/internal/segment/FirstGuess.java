package exdiv.american.internal.segment;

import static exdiv.american.internal.kernel.FlowGrid.ORDER;

import exdiv.american.internal.plan.Period;
import exdiv.american.internal.value.ContinuationValue;

/**
 * Places each node of a segment by a local equation, near enough for Newton's method.
 *
 * <p>Every price inside the exercise region solves the boundary equation, so a poor start can
 * settle on a saw-tooth. Let w be the time value without the segment's own premium e. At the
 * boundary e = −w, e' = −w', and the pricing equation gives e'' = G − w'' with G = 2H/σ². If e
 * decays with e e'' = γ e'², then −w (G − w'') = γ w'², which has one root. Each step solves that
 * for a w fitted as a constant plus an exponential.
 */
final class FirstGuess {
  /** γ is 1 for an exponential premium, and π/4 for one that has just begun to diffuse. */
  private static final double SHAPE = 0.8;

  // It falls as w bends more. This is the least-squares line in w'' / G over the suites' openings.
  private static final double SHAPE_IF_STRAIGHT = 0.96;
  private static final double SHAPE_PER_BEND = 0.37;

  /**
   * After an opening the nodes lie about this many deviations outside it, on the listed and desk
   * suites.
   */
  private static final double[] AFTER_OPENING = {-2.2, -0.8, 0.4, 1, 1.1, 1, 0.9, 0.8};

  /** Going back in time a boundary may race outwards, but inwards only by a few deviations. */
  private static final double MAX_RETREAT = 7;

  private static final int MAX_STEPS = 40;

  /** A step below this multiple of the scale on which w bends is the last. */
  private static final double SETTLED = 1;

  // Measured away from the exercise region: u = −sign · level.
  private final double[] inside = new double[ORDER];
  private final double[] outside = new double[ORDER];
  private final double[] growth = new double[ORDER];
  private final double[] bend = new double[ORDER];
  private final double[] damping = new double[ORDER];

  /**
   * Writes the guess into {@code levels}.
   *
   * @param from the boundary's level at the segment's start
   * @param deepest a level that the boundary cannot pass
   */
  void guess(
      Period period,
      ContinuationValue continuation,
      SegmentClock clock,
      Collocation nodes,
      double from,
      double deepest,
      double[] levels) {
    double away = -period.sign;
    double start = nodes.tau[0];
    boolean opened = clock.start() > 0 && clock.age() == 0;
    for (int i = 0; i < ORDER; i++) {
      double drifted = away * (from + (period.rate - period.yieldRate) * (nodes.tau[i] - start));
      outside[i] = away * period.limit(nodes.tau[i]);
      inside[i] = Math.min(drifted, away * from) - (MAX_RETREAT + nodes.scale[i]) * nodes.scale[i];
      inside[i] = Math.max(inside[i], away * deepest);
      levels[i] =
          away
              * Math.min(
                  drifted + (opened ? AFTER_OPENING[i] * nodes.scale[i] : 0),
                  outside[i] - nodes.scale[i]);
    }
    boolean settled = false;
    for (int step = 0; step < MAX_STEPS && !settled; step++) {
      nodes.moveTo(levels);
      nodes.evaluate(continuation);
      for (int i = 0; i < ORDER; i++) {
        fit(period, 2 / period.varianceRate, nodes, i);
      }
      settled = true;
      for (int i = 0; i < ORDER; i++) {
        double u = away * levels[i];
        double change = log(growth[i]) * damping[i];
        if (change > 0) {
          inside[i] = u;
        } else {
          outside[i] = u;
        }
        boolean small =
            change * change * Math.max(bend[i] * bend[i] * nodes.points.remaining[i], 1)
                <= SETTLED * SETTLED * nodes.points.remaining[i];
        // Where a band is born, w is a parabola and not an exponential, and the steps only halve
        // the distance.
        small &= Math.abs(change) <= 2 * nodes.scale[i];
        double next = u + change;
        if (!(next >= inside[i] && next <= outside[i])) {
          next = 0.5 * (inside[i] + outside[i]);
          small = outside[i] - inside[i] < 0.1 * nodes.scale[i];
        }
        levels[i] = away * next;
        settled &= small;
      }
    }
  }

  /**
   * Leaves the step as damping · ln(growth), where growth is the factor by which w' must change.
   *
   * @param perCarry G over H
   */
  private void fit(Period period, double perCarry, Collocation nodes, int i) {
    double w = nodes.points.value[i];
    double slope = -period.sign * nodes.points.slope[i];
    double g = nodes.carry(period, i) * perCarry;
    double perSlope = 1 / slope;
    double raw = nodes.points.curvature[i] * perSlope;
    double kappa = Math.abs(raw) < 1e-3 ? 1e-3 : raw;
    double n = slope - kappa * w;
    double b = g + n * kappa;
    double root = Math.sqrt(b * b - 4 * (1 - SHAPE) * kappa * n * g);
    double target = 2 * n * g / (b + root);
    if (slope > 0 && g > 0 && target > 0) {
      // G falls to zero at the limit, which steepens the equation.
      double gSlope = Math.abs(nodes.yieldCarry(period, i)) * perCarry;
      double perG = 1 / g;
      double perRoot = 1 / root;
      double bent = Math.min(1, kappa * target * perG);
      double shape = bent > 0.1 ? SHAPE_IF_STRAIGHT - SHAPE_PER_BEND * bent : SHAPE;
      double steepening = Math.abs(gSlope * (n - target) * perRoot);
      double pace = Math.abs(kappa) * target;
      bend[i] = Math.max(Math.abs(kappa), gSlope * perG);
      growth[i] = target * perSlope * Math.max(0.5, 1 - (shape - SHAPE) * kappa * target * perRoot);
      damping[i] = Math.copySign(target, kappa) / (pace + steepening);
    } else {
      // The fit says only on which side the root lies; an infinite step makes the caller bisect.
      growth[i] = 2;
      damping[i] = w < 0 && g > 0 ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
    }
  }

  /** Near 1, where the last steps fall, three terms of the series in atanh are good to 0.2%. */
  private static double log(double x) {
    double z = (x - 1) / (x + 1);
    return Math.abs(z) < 0.5 ? z * (2 + z * z * (2.0 / 3 + 0.4 * z * z)) : Math.log(x);
  }
}

package exdiv.american.internal.continuation;

import exdiv.american.internal.boundary.SolvedPeriod;
import exdiv.american.internal.plan.Line;
import exdiv.american.internal.plan.Plan;
import exdiv.american.internal.segment.Workspace;
import exdiv.american.internal.table.Tabulator;
import exdiv.core.internal.ExerciseRegion;
import exdiv.core.internal.Quadrature;
import exdiv.core.internal.Timeline;
import exdiv.core.internal.kernel.Points;
import java.util.Optional;

/**
 * Today's value at the spot, where nobody exercises within the first period and the stock meets no
 * kink at its end. The value there is then needed only for one expectation, which takes eight
 * samples in place of a table.
 *
 * @param value V
 * @param delta its first derivative in the spot, if the later value is restarted
 * @param gamma its second, likewise
 * @param error what the rule adds to the price's error
 * @param exercised whether the holder takes the chance before the drop
 */
public record FirstPeriod(
    double value, double delta, double gamma, double error, boolean exercised) {
  /** Beyond so many deviations, the kink of a chance to exercise adds less than 1e-9 of one. */
  public static final double CLEAR = 6;

  /**
   * The value meets a boundary smoothly. At the default tolerance, this many deviations away its
   * jump in gamma adds 1e-5 of itself.
   */
  private static final double CLEAR_OF_BOUNDARY = 0.85;

  /** A brief period has less than this share of the next period's variance. */
  private static final double BRIEF = 0.01;

  /** The samples are tried up to this share of the variance that is left after them. */
  private static final double WORTH_TRYING = 0.7;

  /**
   * The rule may add this share of what a table may. Gamma errs by some hundred times as much over
   * the variance.
   */
  private static final double OF_A_TABLE = 0.1;

  /** Gauss–Hermite's rule, which is exact up to degree 15. */
  private static final Quadrature RULE = Quadrature.halfHermite(4);

  private static final int SAMPLES = 2 * RULE.size();

  /** Returns whether a plan's first period is brief, like the minute before a drop on an eve. */
  public static boolean isBrief(Plan plan) {
    return applies(plan) && plan.timeline().variance(1) < BRIEF * plan.periods()[1].variance();
  }

  /**
   * Returns whether the samples are likely to do. An expansion gives no derivatives to tell their
   * error by, and so serves a brief period alone.
   */
  private static boolean isWorthTrying(Plan plan, LaterValue later) {
    Timeline timeline = plan.timeline();
    return isBrief(plan)
        || (applies(plan)
            && later instanceof RestartedValue
            && !plan.screening().chanceLive[0]
            && timeline.variance(1)
                < WORTH_TRYING * (timeline.totalVariance() - timeline.variance(1))
            && timeline.variance(1) < 2 * plan.periods()[1].variance());
  }

  private static boolean applies(Plan plan) {
    Timeline timeline = plan.timeline();
    return plan.last() > 0
        && timeline.drop(1) > 0
        && !plan.periods()[1].still
        && !plan.screening().live[0]
        && (timeline.isFree(0) || !timeline.hasChance(1));
  }

  /**
   * Returns the value, unless the first date needs a table.
   *
   * @param next the solution of the second period
   * @param later the continuation value at its start
   */
  public static Optional<FirstPeriod> of(
      Plan plan, SolvedPeriod next, LaterValue later, Workspace workspace) {
    if (!isWorthTrying(plan, later)) {
      return Optional.empty();
    }
    double drop = plan.timeline().drop(1);
    double variance = plan.timeline().variance(1);
    // A brief period's samples lie so close together that they would show the ripples next to the
    // boundary.
    double clear = isBrief(plan) ? CLEAR : CLEAR_OF_BOUNDARY * plan.reach().extent();
    double room = Math.exp(clear * Math.sqrt(variance) + 0.5 * variance);
    double lowest = Math.exp(-CLEAR * Math.sqrt(variance)) - drop;
    ExerciseRegion region = next.exercise().atStart();
    if (lowest <= Math.max(drop, later.lowestValid())
        || next.exercise().value() != next.end().continuation()
        || region.contains(1 / room - drop) != region.contains(room - drop)) {
      return Optional.empty();
    }
    Points points = workspace.points;
    double[] weights =
        sample(
            plan,
            new Jump(plan, next, later, Points.Sums.ALL_AT_ONE_TIME, workspace.kernels),
            workspace);
    FirstPeriod held =
        region.contains(1 - drop)
            ? ofLine(next.period().payoffAtStart.before(drop), false)
            : expectation(plan, points, weights);
    if (!(held.error <= OF_A_TABLE * plan.allowedPerTable() * Math.min(1, 100 * variance))) {
      return Optional.empty();
    }
    if (!plan.screening().chanceLive[0]) {
      return Optional.of(held);
    }
    FirstPeriod taken = ofLine(plan.screening().chance[0], true);
    double gain = taken.value - held.value;
    return gain * distantGain(plan, points, 0) > 0 && gain * distantGain(plan, points, 1) > 0
        ? Optional.of(gain > 0 ? taken : held)
        : Optional.empty();
  }

  /**
   * Extends the gain of the chance before the drop from the two outer samples on one side, to one
   * deviation beyond {@link #CLEAR}.
   */
  private static double distantGain(Plan plan, Points points, int side) {
    Line payoff = plan.screening().chance[0];
    double drop = plan.timeline().drop(1);
    int outer = SAMPLES - 1 - side;
    int inner = outer - 2;
    double atOuter = payoff.at(points.stock[outer] + drop) - points.value[outer];
    double atInner = payoff.at(points.stock[inner] + drop) - points.value[inner];
    return atOuter
        + (atOuter - atInner)
            * (CLEAR + 1 - Math.abs(node(outer)))
            / Math.abs(node(outer) - node(inner));
  }

  /**
   * Leaves the samples of a jump in the first points, and returns their weights.
   *
   * @param jump into the second period
   */
  public static double[] sample(Plan plan, Tabulator.Sampler jump, Workspace workspace) {
    double variance = plan.timeline().variance(1);
    double[] weights = new double[SAMPLES];
    for (int k = 0; k < SAMPLES; k++) {
      workspace.points.logStock[k] = node(k) * Math.sqrt(variance) - 0.5 * variance;
      weights[k] = 0.5 * RULE.weight(k / 2);
    }
    workspace.kernels.exp(workspace.points.logStock, workspace.points.stock, SAMPLES);
    jump.sample(workspace.points, SAMPLES);
    return weights;
  }

  private static double node(int sample) {
    return sample % 2 == 0 ? RULE.node(sample / 2) : -RULE.node(sample / 2);
  }

  /**
   * For a function f of a standard normal Z, both E[f' − Z f] and E[f'' − Z f'] are 0. What the
   * rule leaves of them is the first two terms of f's Hermite series that it misses, the second of
   * them 16 times over.
   */
  private static FirstPeriod expectation(Plan plan, Points points, double[] weights) {
    double deviation = Math.sqrt(plan.timeline().variance(1));
    double value = 0;
    double delta = 0;
    double gamma = 0;
    double odd = 0;
    double even = 0;
    for (int k = 0; k < SAMPLES; k++) {
      // The points' derivatives are in the log of the price after the drop.
      double leverage = 1 + plan.timeline().drop(1) / points.stock[k];
      double slope = leverage * points.slope[k];
      double convexity = leverage * leverage * (points.curvature[k] - points.slope[k]);
      value += weights[k] * points.value[k];
      delta += weights[k] * slope;
      gamma += weights[k] * convexity;
      odd += weights[k] * (deviation * slope - node(k) * points.value[k]);
      even += weights[k] * deviation * (deviation * (convexity + slope) - node(k) * slope);
    }
    // Over a brief period the rule is exact but for rounding.
    double error = isBrief(plan) ? 0 : (Math.abs(odd) + Math.abs(even)) / SAMPLES;
    return new FirstPeriod(value, delta, gamma, error, false);
  }

  private static FirstPeriod ofLine(Line line, boolean exercised) {
    return new FirstPeriod(line.at(1), line.slope(), 0, 0, exercised);
  }
}

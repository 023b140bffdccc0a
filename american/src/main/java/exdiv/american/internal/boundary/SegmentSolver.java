package exdiv.american.internal.boundary;

import static exdiv.american.internal.kernel.FlowGrid.ORDER;

import exdiv.american.internal.kernel.FlowGrid;
import exdiv.american.internal.kernel.LognormalKernels;
import exdiv.american.internal.plan.Period;
import exdiv.core.internal.Normal;
import exdiv.core.internal.kernel.Points;
import java.util.Arrays;

/**
 * Solves the boundary equation, value = payoff, at a segment's eight nodes by Newton's method.
 *
 * <p>The price that any boundary gives is wrong by the expected residual at the moment the stock
 * meets it. So the residual between the nodes, weighted by the chance of meeting the boundary
 * there, is the segment's error.
 */
public final class SegmentSolver {
  private static final int MAX_STEPS = 8;

  /**
   * No step moves a node by more than this many deviations of the time since the segment's origin.
   */
  private static final double MAX_MOVE = 1;

  /** Newton's method stops after a step that removed at most this multiple of the allowed error. */
  private static final double LAST_STEP = 10;

  /** The residual alternates in sign between the nodes; this share of it is taken not to cancel. */
  private static final double UNCANCELLED = 0.25;

  /** The points of the time integrals lie up to this many times as far apart as the nodes. */
  private static final double QUADRATURE_STRIDE = 1.3;

  private final LognormalKernels kernels;
  private final FirstGuess firstGuess;
  private final Collocation nodes;
  private final Collocation checks;
  private final Collocation today;
  private final double[] jacobian = new double[ORDER * ORDER];
  private final double[] step = new double[ORDER];
  private final double[] between = new double[ORDER];
  private final double[] distance = new double[ORDER];
  private final double[] density = new double[ORDER];
  private final double[] chance = new double[ORDER];
  private double sweepError;
  private double error;

  SegmentSolver(LognormalKernels kernels, FlowGrid.Rule solveRule, FlowGrid.Rule checkRule) {
    this.kernels = kernels;
    firstGuess = new FirstGuess(kernels);
    nodes = new Collocation(kernels, solveRule);
    checks = new Collocation(kernels, checkRule);
    today = new Collocation(kernels, SegmentRules.TODAY);
  }

  /**
   * Solves a segment; {@link #error} then gives what it adds to the price's error.
   *
   * @param from the boundary's level at its start
   */
  Segment solve(PeriodProblem problem, SegmentClock clock, double from, double allowed) {
    Period period = problem.period();
    nodes.place(period, clock);
    double[] levels = new double[ORDER];
    firstGuess.guess(period, problem.continuation(), nodes, from, levels);
    double[] guess = levels.clone();

    double previous = Double.POSITIVE_INFINITY;
    boolean converged = false;
    for (int iteration = 0; iteration < MAX_STEPS && !converged; iteration++) {
      residuals(problem.continuation(), levels);
      if (iteration == 0) {
        weigh(problem, clock, from);
      }
      double residual = 0;
      for (int i = 0; i < ORDER; i++) {
        residual += chance[i] * Math.abs(step[i]);
      }
      if (!(residual < 2 * previous)) {
        break;
      }
      previous = residual;

      converged = move(levels) && residual <= LAST_STEP * allowed;
    }
    // Where the boundary hardly matters, or is hardly determined, the guess may do.
    double[] found = converged ? levels : guess;
    error = check(problem, clock, found);
    double[] left = null;
    if (problem.forGreeks() && error <= allowed) {
      residuals(problem.continuation(), found);
      left = step.clone();
    }
    return new Segment(clock.start(), clock.span(), clock.age(), found, left);
  }

  double error() {
    return error;
  }

  /**
   * Moves a segment to a slightly different market, by the Newton step that restores its residuals.
   */
  Segment repeat(
      Period period, ContinuationValue continuation, SegmentClock clock, Segment original) {
    nodes.place(period, clock);
    double[] left = original.residuals();
    double[] levels = original.nodes().clone();
    if (left != null) {
      residuals(continuation, levels);
      for (int i = 0; i < ORDER; i++) {
        step[i] -= left[i];
      }
      SmallSystem.solve(jacobian, step);
      // The first nodes move with the limit K r / q, which may be far on their own small scale.
      double largest = MAX_MOVE * nodes.scale[ORDER - 1];
      for (int i = 0; i < ORDER; i++) {
        levels[i] -= Math.abs(step[i]) <= largest ? step[i] : 0;
      }
    }
    return new Segment(clock.start(), clock.span(), clock.age(), levels, left);
  }

  /** Adds the premium of the segment that was solved or repeated last, as its end sees it. */
  void addPremium(Period period, Segment segment, ContinuationValue continuation) {
    FlowGrid grid = nodes.grid;
    double[] basis = grid.rule.basis();
    for (int row = 0; row < grid.rule.rows(); row++) {
      int at = row * ORDER + ORDER - 1;
      double level = 0;
      for (int j = 0; j < ORDER; j++) {
        level += basis[(row * ORDER + j) * ORDER + ORDER - 1] * segment.nodes()[j];
      }
      continuation.addFlow(
          grid.time[at], level, grid.cash[at], period.yieldRate == 0 ? 0 : grid.stock[at]);
    }
  }

  /** Adds the premium of the segment that ends today to the first point, which is the spot. */
  public void addPremiumToday(Period period, Segment segment, Points spot) {
    today.place(period, SegmentClock.of(segment.start(), segment.span(), segment.age()));
    Points lanes = today.points;
    Arrays.fill(lanes.logStock, 0);
    Arrays.fill(lanes.stock, 1);
    lanes.count = ORDER;
    lanes.start(0, 0);
    kernels.addFlows(today.grid, segment.nodes(), lanes);
    for (int i = 0; i < ORDER; i++) {
      spot.value[0] += lanes.value[i];
      spot.slope[0] += lanes.slope[i];
      spot.curvature[0] += lanes.curvature[i];
    }
  }

  /** Leaves the residuals in {@link #step} and their derivatives in {@link #jacobian}. */
  private void residuals(ContinuationValue continuation, double[] levels) {
    nodes.evaluate(continuation, levels);
    kernels.addFlows(nodes.grid, levels, nodes.points);
    kernels.differentiateFlows(nodes.grid, jacobian);
    for (int i = 0; i < ORDER; i++) {
      jacobian[i * ORDER + i] += nodes.points.slope[i];
      step[i] = nodes.points.value[i];
    }
  }

  /** Takes a Newton step; returns false if it had to be shortened. */
  private boolean move(double[] levels) {
    SmallSystem.solve(jacobian, step);
    boolean whole = true;
    for (int i = 0; i < ORDER; i++) {
      double largest = MAX_MOVE * nodes.scale[i];
      if (Math.abs(step[i]) <= largest) {
        levels[i] -= step[i];
      } else {
        levels[i] -= Math.copySign(largest, step[i]);
        whole = false;
      }
    }
    return whole;
  }

  /** Bounds the chance that the stock meets the boundary between each node and the one before. */
  private void weigh(PeriodProblem problem, SegmentClock clock, double from) {
    Period period = problem.period();
    Points points = nodes.points;
    problem.reach().distances(period.index, problem.endVariance(), points, distance, kernels);
    for (int i = 0; i < ORDER; i++) {
      density[i] = -0.5 * distance[i] * distance[i];
    }
    kernels.exp(density, ORDER);
    double level = from;
    double remaining = period.varianceRate * clock.start();
    double diffusion = Math.sqrt(period.variance() - remaining);
    double distanceBefore =
        problem.reach().distance(period.index, problem.endVariance() - remaining, Math.exp(from));
    double densityBefore = Math.exp(-0.5 * distanceBefore * distanceBefore);
    sweepError = 0;
    for (int i = 0; i < ORDER; i++) {
      double peak = distance[i] * distanceBefore <= 0 ? 1 : Math.max(density[i], densityBefore);
      double nextDiffusion = Math.sqrt(Math.max(0, period.variance() - points.remaining[i]));
      double perDeviation = 1 / problem.reach().deviation(problem.endVariance() - remaining);
      double move = Math.abs(points.logStock[i] - level);
      // The boundary sweeps over some of the stock's law, and more of it diffuses across.
      chance[i] =
          peak * Math.min(1, Normal.PEAK * (move + diffusion - nextDiffusion) * perDeviation);
      // If it sweeps over several deviations between two quadrature points, they miss when it did.
      double stride = QUADRATURE_STRIDE * move / Math.sqrt(problem.endVariance() - remaining);
      if (stride > 0.8) {
        double flow = Math.abs(nodes.carry(period, i)) + Math.abs(period.rate) * period.strikeValue;
        sweepError +=
            peak
                * flow
                * (points.remaining[i] - remaining)
                / period.varianceRate
                * Math.exp(-2 * Math.PI * Math.PI / (stride * stride));
      }
      distanceBefore = distance[i];
      densityBefore = density[i];
      level = points.logStock[i];
      remaining = points.remaining[i];
      diffusion = nextDiffusion;
    }
  }

  private double check(PeriodProblem problem, SegmentClock clock, double[] levels) {
    Period period = problem.period();
    Arrays.fill(between, 0);
    for (int j = 0; j < ORDER; j++) {
      for (int i = 0; i < ORDER; i++) {
        between[i] += SegmentRules.TO_CHECKS[j * ORDER + i] * levels[j];
      }
    }
    checks.place(period, clock);
    checks.evaluate(problem.continuation(), between);
    Points points = checks.points;
    kernels.addFlows(checks.grid, levels, points);
    double total = sweepError;
    double signed = 0;
    double flow = 0;
    for (int i = 0; i < ORDER; i++) {
      // A slope at the boundary means that the value dips below the payoff nearby, by w'² / 2G.
      double slope = Math.abs(points.slope[i]);
      double dip =
          slope
              * Math.min(
                  0.25 * slope * period.varianceRate / Math.abs(checks.carry(period, i)),
                  Math.sqrt(points.remaining[i]));
      total += chance[i] * (UNCANCELLED * Math.abs(points.value[i]) + dip);
      signed += chance[i] * points.value[i];
      flow += chance[i] * Math.abs(checks.carry(period, i));
    }
    // Earlier times value the finished segment by one fixed rule, which is least accurate close by.
    double gap = (problem.endVariance() / period.varianceRate - clock.start()) / clock.span() - 1;
    boolean endsToday = period.index == 0 && gap < 1e-9;
    return total
        + Math.abs(signed)
        + (endsToday
            ? 0
            : flow * clock.span() * SegmentRules.quadratureError(nodes.grid.rule, gap));
  }
}

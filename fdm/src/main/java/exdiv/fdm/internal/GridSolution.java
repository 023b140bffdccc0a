package exdiv.fdm.internal;

import exdiv.core.internal.Differences;
import exdiv.core.internal.ErrorBudget;
import exdiv.core.internal.Sensitivities;
import exdiv.core.internal.Solution;
import exdiv.core.internal.Terms;
import exdiv.core.internal.Timeline;

/**
 * Finite differences refined until Richardson extrapolation meets a tolerance, or the work allowed
 * runs out. Each refinement halves both steps.
 */
public final class GridSolution implements Solution {
  private static final int SPACE = 80;
  private static final int TIME = 20;
  private static final int MAX_REFINEMENT = 256;

  /** Coarser grids agree by chance too often to vouch for a tolerance below the one beside it. */
  private static final int TRUSTED_REFINEMENT = 8;

  private static final double TRUSTED_BELOW = 1e-5;

  /** No refinement is started that would pass this many node updates: several seconds. */
  private static final double MAX_WORK = 4e9;

  private final Timeline timeline;
  private final Terms terms;
  private final Scheme scheme;
  private final double accuracy;
  private final Mesh mesh;
  private final March coarse;
  private final March fine;
  private final int refinement;
  private final double error;

  /** Solves an option with at least one period, to a tolerance in units of spot. */
  public GridSolution(Timeline timeline, Terms terms, Scheme scheme, double tolerance) {
    this.timeline = timeline;
    this.terms = terms;
    this.scheme = scheme;
    accuracy = ErrorBudget.GRID_ITERATIONS * tolerance;
    mesh = new Mesh(timeline, terms, SPACE, TIME, false);
    int level = 2;
    March previous = march(timeline, 1);
    March current = march(timeline, level);
    double change = Math.abs(current.value() - previous.value());
    double estimate = Double.POSITIVE_INFINITY;
    int least = tolerance < TRUSTED_BELOW ? TRUSTED_REFINEMENT : 0;
    while ((level < least || !(estimate <= tolerance))
        && level < MAX_REFINEMENT
        && (level == 2 || growth() * current.work() <= MAX_WORK)) {
      double before = extrapolate(previous.value(), current.value());
      level *= 2;
      previous = current;
      EdgeLock lock = new EdgeLock(timeline);
      current =
          new March(timeline, terms, mesh, level, scheme, accuracy, terms.american() ? lock : null);
      double newChange = Math.abs(extrapolate(previous.value(), current.value()) - before);
      // Two extrapolations can agree by chance, so the step before and the raw grids count too.
      estimate =
          Math.max(
                  2 * newChange,
                  Math.max(change / 4, Math.abs(current.value() - previous.value()) / 15))
              + lock.error()
              + unresolvedLayer(level)
              + accuracy;
      change = newChange;
    }
    coarse = previous;
    fine = current;
    refinement = level;
    error = estimate;
  }

  /**
   * Returns the value by the direct solve on a fixed grid, with no control of the error.
   *
   * @param extrapolated whether to extrapolate from that grid and one twice as fine
   */
  public static double onGrid(
      Timeline timeline, Terms terms, int space, int time, boolean extrapolated) {
    Mesh mesh = new Mesh(timeline, terms, space, time, false);
    double value = new March(timeline, terms, mesh, 1, Scheme.DIRECT, 0, null).value();
    return extrapolated
        ? extrapolate(value, new March(timeline, terms, mesh, 2, Scheme.DIRECT, 0, null).value())
        : value;
  }

  @Override
  public double value() {
    return fine.exercised() ? fine.value() : extrapolate(coarse.value(), fine.value());
  }

  @Override
  public double error() {
    return error;
  }

  @Override
  public Sensitivities sensitivities() {
    boolean takesTodaysChance =
        terms.american()
            && timeline.isExercisable(0)
            && terms.sign() * (1 - terms.strike()) > value();
    if (fine.exercised() || takesTodaysChance) {
      return Sensitivities.exercised(terms);
    }
    double delta = extrapolate(coarse.delta(), fine.delta());
    double gamma = extrapolate(coarse.gamma(), fine.gamma());
    // The shifted markets keep the mesh.
    return new Differences(timeline, this::valueOn, Differences.Steps.NOISY)
        .with(delta, gamma, timeline.theta(value(), delta, gamma));
  }

  private double valueOn(Timeline moved) {
    return extrapolate(march(moved, refinement / 2).value(), march(moved, refinement).value());
  }

  private March march(Timeline on, int level) {
    return new March(on, terms, mesh, level, scheme, accuracy, null);
  }

  /** Returns how much more work the next refinement takes. */
  private double growth() {
    return scheme == Scheme.PSOR ? 6 : 4;
  }

  /**
   * With little volatility and a drift μ away from the boundary, all time value lies in a layer σ²
   * / 2μ thick that forms within σ² / μ². Grids that all step over it agree on a wrong price.
   */
  private double unresolvedLayer(int level) {
    double drift = terms.sign() * (timeline.yieldRate(0) - timeline.rate(0));
    if (!terms.american() || !timeline.isFree(0) || !(drift > 0)) {
      return 0;
    }
    double thickness = timeline.varianceRate(0) / (2 * drift);
    double[] tau = mesh.steps(0, level);
    double lastStep = tau[tau.length - 1] - tau[tau.length - 2];
    return 30 * lastStep * drift > thickness && Math.abs(Math.log(terms.strike())) < 20 * thickness
        ? thickness
        : 0;
  }

  private static double extrapolate(double coarse, double fine) {
    return fine + (fine - coarse) / 3;
  }
}

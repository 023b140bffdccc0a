package exdiv.american.internal;

import exdiv.american.internal.boundary.SharedBoundary;
import exdiv.american.internal.boundary.Workspace;
import exdiv.american.internal.plan.Plan;
import exdiv.american.internal.plan.Reach;
import exdiv.american.internal.plan.SpotReach;
import exdiv.american.internal.plan.WideReach;
import exdiv.core.ConvergenceException;
import exdiv.core.KernelPath;
import exdiv.core.internal.RegionSource;
import exdiv.core.internal.Terms;
import exdiv.core.internal.Timeline;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The entry to the integral equation. Threads can share one. */
public final class EquationSolver {
  // Outside these ranges the levels, or their exponentials, lose too many digits.
  private static final double MIN_VARIANCE_RATE = 1e-10;
  private static final double MIN_PERIOD_VARIANCE = 1e-18;
  private static final double MAX_VARIANCE = 30;
  private static final double MAX_FACTOR = 1e6;

  /**
   * The residual grows with the square of the boundary's error, so this gives about four digits.
   */
  private static final double BOUNDARY_TOLERANCE = 1e-8;

  // Scratch memory only: no result passes from one call to the next.
  @SuppressWarnings("ThreadLocalUsage")
  private final ThreadLocal<Workspace> workspaces;

  /** Creates a solver on a path of the kernels. */
  public EquationSolver(KernelPath path) {
    workspaces = ThreadLocal.withInitial(() -> new Workspace(path));
  }

  /** Returns why the equation does not apply to an option, if it does not. */
  public static Optional<String> obstacle(Timeline timeline, Terms terms) {
    boolean twoEdges = false;
    boolean scaled = moderate(terms.strike()) && timeline.totalVariance() <= MAX_VARIANCE;
    for (int p = 0; p < timeline.periods(); p++) {
      if (!(timeline.varianceRate(p) >= MIN_VARIANCE_RATE
          && timeline.varianceRate(p) * timeline.length(p) >= MIN_PERIOD_VARIANCE)) {
        return Optional.of("part of the option's life has no volatility");
      }
      scaled &=
          moderate(timeline.discount(p + 1))
              && moderate(timeline.growth(p + 1))
              && timeline.drop(p + 1) < MAX_FACTOR;
      // Exercise earns near the money, and loses deep in it.
      twoEdges |=
          terms.call()
              ? timeline.rate(p) < timeline.yieldRate(p) && timeline.yieldRate(p) < 0
              : timeline.yieldRate(p) < timeline.rate(p) && timeline.rate(p) <= 0;
    }
    if (!scaled) {
      return Optional.of("its variance, strike or forward is too extreme");
    }
    return terms.american() && twoEdges
        ? Optional.of("negative rates give it two exercise boundaries")
        : Optional.empty();
  }

  /**
   * Prepares an option without an {@link #obstacle}.
   *
   * @param tolerance in units of spot
   * @param shared the last period's boundary for a strip of strikes, if there is one
   * @param forGreeks whether the solution's Greeks will be asked for; the price is the same either
   *     way
   */
  public Equation prepare(
      Timeline timeline,
      Terms terms,
      double tolerance,
      @Nullable SharedBoundary shared,
      boolean forGreeks) {
    Reach reach =
        new SpotReach(timeline, tolerance / Math.max(1, terms.call() ? 1 : terms.strike()));
    return new Equation(
        Plan.of(timeline, terms, reach, tolerance, shared, forGreeks), workspaces.get());
  }

  /** Returns the exercise boundary, in units of the strike, unless the equation cannot give it. */
  public Optional<RegionSource> boundary(Timeline timeline, Terms terms) {
    if (obstacle(timeline, terms).isPresent()) {
      return Optional.empty();
    }
    try {
      Plan plan =
          Plan.of(
              timeline,
              terms,
              WideReach.forDrawing(timeline, terms),
              BOUNDARY_TOLERANCE,
              null,
              false);
      if (IntStream.range(0, timeline.periods())
          .anyMatch(
              p -> plan.screening().live[p] && plan.screening().band[p] && timeline.pays(p + 1))) {
        // The price does not need a band's far edge, but a drawing does.
        return Optional.empty();
      }
      return Optional.of(
          new EquationBoundary(new Sweep(plan, null, workspaces.get(), null), timeline, terms));
    } catch (ConvergenceException e) {
      return Optional.empty();
    }
  }

  private static boolean moderate(double factor) {
    return factor > 1 / MAX_FACTOR && factor < MAX_FACTOR;
  }
}

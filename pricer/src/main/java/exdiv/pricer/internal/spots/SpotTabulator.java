package exdiv.pricer.internal.spots;

import static exdiv.american.internal.kernel.PiecewisePolynomial.NODES;

import exdiv.american.internal.EquationSolver;
import exdiv.american.internal.TodaysValue;
import exdiv.american.internal.kernel.PanelFit;
import exdiv.american.internal.kernel.PiecewisePolynomial;
import exdiv.american.internal.plan.Goal;
import exdiv.core.ConvergenceException;
import exdiv.core.InvalidInputException;
import exdiv.core.KernelPath;
import exdiv.core.Market;
import exdiv.core.Method;
import exdiv.core.Option;
import exdiv.core.Outcome;
import exdiv.core.internal.ErrorBudget;
import exdiv.core.internal.Sensitivities;
import exdiv.core.internal.Terms;
import exdiv.core.internal.Timeline;
import exdiv.core.internal.kernel.Kernels;
import exdiv.core.internal.kernel.Points;
import exdiv.european.internal.expansion.Expansion;
import exdiv.pricer.internal.engine.Engine;
import exdiv.pricer.internal.engine.Valuation;
import java.util.Optional;

/**
 * Tabulates today's price, delta and gamma against the log of the spot, halving panels until they
 * are accurate.
 */
public final class SpotTabulator {
  /**
   * Sets the value and its two derivatives in the level, at the first points, whose level is set.
   */
  private interface Sampler {
    void sample(Points points, int count);
  }

  /** A range is at least this wide in the level, so that a single spot has a panel too. */
  private static final double LEAST_WIDTH = 1e-4;

  /** Enough halvings to confine a kink to a panel of 1e-9. */
  private static final int MAX_HALVINGS = 30;

  private static final int MAX_PANELS = 200;

  /** A kink between an edge and the nearest node shows only this close to the edge. */
  private static final double OFF_EDGE = 1e-7;

  private final PiecewisePolynomial value;
  private final PiecewisePolynomial delta;
  private final PiecewisePolynomial gamma;
  private final Points points = new Points();
  private final Kernels kernels = Kernels.on(KernelPath.SCALAR);
  private final double allowed;
  private double sampleError;
  private double tableError;
  private Method method;
  private boolean samplesAccurate = true;

  private SpotTabulator(double from, double allowed, Method method) {
    value = new PiecewisePolynomial(from);
    delta = new PiecewisePolynomial(from);
    gamma = new PiecewisePolynomial(from);
    this.allowed = allowed;
    this.method = method;
  }

  /**
   * Solves an option for the spots from {@code lowest} to {@code highest}, within the tolerance of
   * the lowest.
   */
  public static Outcome<SpotTable> solve(
      Engine engine, Option option, Market market, double lowest, double highest) {
    if (!(lowest > 0 && highest >= lowest && highest <= 1e4 * lowest)) {
      throw new InvalidInputException(
          "spots",
          lowest + " to " + highest,
          "must be positive and rising, and at most 10,000-fold apart");
    }
    double unit = Math.sqrt(lowest) * Math.sqrt(highest);
    double ratio = Math.max(highest / unit, 1 + LEAST_WIDTH);
    Terms terms = Terms.of(option, unit);
    engine.requireSupport(terms);
    Timeline timeline = Timeline.of(market.toBuilder().spot(unit).build(), option);
    double tolerance = engine.tolerance() / ratio;
    SpotTabulator table =
        byEquation(engine, timeline, terms, ratio, tolerance)
            .orElseGet(() -> bySeparatePrices(engine, timeline, terms, ratio, tolerance));
    SpotTable curve =
        new SpotTable(
            unit, table.value, table.delta, table.gamma, table.error() * unit, table.method);
    if (!Double.isFinite(curve.error())) {
      throw new ConvergenceException(
          "no method gives a price: the forward, discount factor or strike is too extreme");
    }
    boolean namedExpansion =
        engine.method() != Method.AUTO && Expansion.of(engine.method()).isPresent();
    return table.error() <= tolerance
            || (namedExpansion && table.samplesAccurate && table.tableError <= tolerance)
        ? Outcome.ok(curve)
        : Valuation.inexact(curve, table.method, table.error() * ratio);
  }

  private double error() {
    return sampleError + tableError;
  }

  /** One sweep serves all spots, since the boundary does not depend on them. */
  private static Optional<SpotTabulator> byEquation(
      Engine engine, Timeline timeline, Terms terms, double ratio, double tolerance) {
    Method name = Engine.restartedName(terms);
    if ((engine.method() != Method.AUTO && engine.method() != name)
        || timeline.isEscrowed()
        || EquationSolver.obstacle(timeline, terms).isPresent()) {
      return Optional.empty();
    }
    try {
      for (double share : new double[] {1 - ErrorBudget.SPOT_TABLE, ErrorBudget.SECOND_SOLVE}) {
        TodaysValue today =
            engine
                .equations()
                .prepare(timeline, terms, 1 / ratio, ratio, share * tolerance)
                .solveForAllSpots();
        double[] edges = today.edges(1 / ratio, ratio);
        SpotTabulator table = new SpotTabulator(edges[0], ErrorBudget.SPOT_TABLE * tolerance, name);
        table.sampleError = today.error();
        for (int i = 1; i < edges.length; i++) {
          table.refine(today::evaluate, edges[i - 1], edges[i], 0);
        }
        if (table.error() <= tolerance) {
          return Optional.of(table);
        }
      }
      return Optional.empty();
    } catch (ConvergenceException e) {
      // Separate prices have more methods to fall back on.
      return Optional.empty();
    }
  }

  /**
   * The prices' own noise must stay below what the table may err by, or it would split for ever.
   */
  private static SpotTabulator bySeparatePrices(
      Engine engine, Timeline timeline, Terms terms, double ratio, double tolerance) {
    Engine sharper =
        engine.with(engine.method(), Math.max(Engine.TIGHTEST, 0.3 * tolerance / ratio));
    SpotTabulator table =
        new SpotTabulator(-Math.log(ratio), 0.5 * tolerance, Method.DETERMINISTIC);
    Sampler sampler =
        (points, count) -> {
          for (int i = 0; i < count; i++) {
            double spot = Math.exp(points.logStock[i]);
            Valuation valuation =
                sharper.value(timeline.withSpot(spot), terms.withSpot(spot), Goal.GREEKS);
            Sensitivities greeks = valuation.sensitivities().get();
            points.stock[i] = spot;
            points.value[i] = spot * valuation.value();
            points.slope[i] = spot * greeks.delta();
            points.curvature[i] = spot * (greeks.delta() + greeks.gamma());
            table.samplesAccurate &= valuation.accurate();
            if (spot * valuation.errorOrZero() >= table.sampleError) {
              table.sampleError = spot * valuation.errorOrZero();
              table.method = valuation.method();
            }
          }
        };
    table.refine(sampler, -Math.log(ratio), Math.log(ratio), 0);
    return table;
  }

  private void refine(Sampler sampler, double from, double to, int halvings) {
    points.logStock[0] = from + OFF_EDGE * (to - from);
    points.logStock[1] = to - OFF_EDGE * (to - from);
    sampler.sample(points, 2);
    double atFrom = points.value[0] - points.slope[0] * OFF_EDGE * (to - from);
    double atTo = points.value[1] + points.slope[1] * OFF_EDGE * (to - from);
    PiecewisePolynomial.placeNodes(from, to, points, 0);
    sampler.sample(points, NODES);
    PanelFit fit = new PanelFit(points.value, 0, kernels);
    double error = Math.max(fit.truncation(), fit.missAtEdges(atFrom, atTo));
    if (error > allowed
        && halvings < MAX_HALVINGS
        && value.panels() < MAX_PANELS
        && samplesAccurate) {
      refine(sampler, from, 0.5 * (from + to), halvings + 1);
      refine(sampler, 0.5 * (from + to), to, halvings + 1);
      return;
    }
    tableError = Math.max(tableError, error);
    for (int k = 0; k < NODES; k++) {
      points.curvature[k] =
          (points.curvature[k] - points.slope[k]) / (points.stock[k] * points.stock[k]);
      points.slope[k] /= points.stock[k];
    }
    value.append(to, fit);
    delta.append(to, points.slope, kernels);
    gamma.append(to, points.curvature, kernels);
  }
}

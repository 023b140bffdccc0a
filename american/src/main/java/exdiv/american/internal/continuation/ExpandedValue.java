package exdiv.american.internal.continuation;

import exdiv.american.internal.boundary.ContinuationValue;
import exdiv.american.internal.boundary.Opening;
import exdiv.american.internal.boundary.SolvedPeriod;
import exdiv.american.internal.boundary.Window;
import exdiv.american.internal.boundary.Workspace;
import exdiv.american.internal.kernel.LognormalKernels;
import exdiv.american.internal.plan.Line;
import exdiv.american.internal.plan.Payoff;
import exdiv.american.internal.plan.Period;
import exdiv.american.internal.plan.Plan;
import exdiv.american.internal.plan.Screening;
import exdiv.american.internal.table.ExDateExercise;
import exdiv.american.internal.table.ValueTable;
import exdiv.core.ConvergenceException;
import exdiv.core.internal.Timeline;
import exdiv.core.internal.kernel.Claims;
import exdiv.core.internal.kernel.Points;
import exdiv.european.internal.expansion.Expansion;
import exdiv.european.internal.expansion.StockLaw;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The Vellekoop–Nieuwenhuis representation: the European value plus every later period's premium,
 * each an expectation under an expansion's distribution function.
 *
 * <p>That costs the square of the number of live periods times the cube of the number of dividends,
 * so a long schedule is cut into blocks. Each block's "payoff" is the tabulated value at its end.
 */
public final class ExpandedValue implements LaterValue {
  static final String TOO_MUCH_PAID =
      "the dividends take too much of the stock for an expansion; vn-exact has no such limit";

  private static final int BLOCK_DATES = 24;
  private static final int BLOCK_LIVE_PERIODS = 8;

  /** The expansions need a stock well above the dividends still to come. */
  private static final double MARGIN = 1.5;

  /** The spacing of the five-point differences, in deviations: they are then good to 1e-8. */
  private static final double SPACING = 0.02;

  private final Timeline timeline;
  private final Screening screening;
  private final StockLaw law;
  private final LognormalKernels kernels;

  private final @Nullable Claims[] claims;
  private final boolean[] restarts;
  private final Plan plan;
  private final RuleChoices choices;
  private Claims own;
  private @Nullable ContinuationValue ownContinuation;
  private int from;
  private int lastPeriod;
  private Line line = Line.ZERO;
  private double unpaid;
  private double error;

  public ExpandedValue(Plan plan, Expansion expansion, Workspace workspace, RuleChoices choices) {
    this.plan = plan;
    this.choices = choices;
    kernels = workspace.kernels;
    timeline = plan.timeline();
    screening = plan.screening();
    law = expansion.law(timeline, workspace.expansionKernels);
    own = new Claims(plan.terms().sign());
    claims = new Claims[timeline.periods()];
    restarts = new boolean[timeline.periods()];
    int dates = 0;
    int live = 0;
    for (int p = restarts.length - 1; p >= 0; p--) {
      restarts[p] = dates >= BLOCK_DATES || (live >= BLOCK_LIVE_PERIODS && p > 0);
      dates = restarts[p] ? 1 : dates + 1;
      live = (restarts[p] ? 0 : live) + (screening.needsTable(p) ? 1 : 0);
    }
  }

  @Override
  public boolean restartsAfter(int period) {
    return restarts[period];
  }

  @Override
  public double lowestValid() {
    return MARGIN * unpaid;
  }

  @Override
  public void add(
      SolvedPeriod solved, @Nullable ContinuationValue continuation, @Nullable ValueTable table) {
    int p = solved.period().index;
    from = p;
    Period period = solved.period();
    DistantClaims distant = new DistantClaims(plan, period, choices);
    ExDateExercise exDate = solved.exDate();
    if (p == claims.length - 1) {
      lastPeriod = p;
      distant.claims().addAll(Payoff.of(timeline, plan.terms()).claims());
    } else if (restarts[p]) {
      lastPeriod = p;
      unpaid = 0;
      line = Objects.requireNonNull(table).farAsymptote();
      distant.add(table, 0, lastValuedFrom(p));
    } else {
      unpaid += timeline.drop(p + 1);
      line = line.before(timeline.drop(p + 1));
      if (exDate != null && !exDate.isEmpty()) {
        distant.add(exDate.premium(), 0, lastValuedFrom(p));
      }
    }
    // From the period's own start its boundary is close, and keeps the solver's lognormal form.
    own = new Claims(period.sign);
    own.addAll(distant.claims());
    ownContinuation = continuation;
    if (continuation != null) {
      continuation.addPremium(own);
      if (p > 0) {
        double valuedFrom = lastValuedFrom(p - 1);
        for (Window window : solved.windows()) {
          Opening opening = window.opening();
          if (opening != null) {
            distant.add(opening.gain(), period.varianceRate * opening.tau(), valuedFrom);
          }
        }
        distant.add(solved.windows(), continuation.flows, valuedFrom);
      }
    }
    error += distant.error();
    claims[p] = distant.claims().count > 0 ? distant.claims() : null;
  }

  @Override
  public double error() {
    return error;
  }

  @Override
  public void evaluate(Points points) {
    addLaterPeriods(points);
    addOwnPeriod(points);
  }

  @Override
  public void evaluateSpot(Points points, boolean withDerivatives) {
    if (!(lowestValid() < 1)) {
      throw new ConvergenceException(TOO_MUCH_PAID);
    }
    // The first period's claims may lie close to the spot, and have analytic derivatives.
    double variance = timeline.variance(1);
    int next = 1;
    while (next < lastPeriod && claims[next] == null) {
      next++;
    }
    double h =
        SPACING
            * Math.sqrt(
                Math.min(
                    1,
                    timeline.variance(
                        next < claims.length && !screening.live[next] ? next + 1 : next)));
    LaterValue.placeSpot(points, variance);
    if (withDerivatives) {
      points.count = 5;
      for (int i = 1; i < points.count; i++) {
        points.stock[i] = 1 + (i <= 2 ? i : 2 - i) * h;
      }
    }
    addLaterPeriods(points);
    if (withDerivatives) {
      double[] v = points.value;
      points.slope[0] = (8 * (v[1] - v[3]) - (v[2] - v[4])) / (12 * h);
      points.curvature[0] =
          points.slope[0] + (16 * (v[1] + v[3]) - (v[2] + v[4]) - 30 * v[0]) / (12 * h * h);
      Arrays.fill(points.stock, 1);
      points.count = 1;
    }
    addOwnPeriod(points);
  }

  private void addLaterPeriods(Points points) {
    points.start(line.constant(), line.slope());
    for (int p = from + 1; p <= lastPeriod; p++) {
      Claims later = claims[p];
      if (later != null) {
        law.addValue(from, p, later, points);
      }
    }
  }

  private void addOwnPeriod(Points points) {
    if (ownContinuation == null) {
      kernels.addClaims(own, points);
    } else {
      ownContinuation.addWithGains(own, points, kernels);
    }
  }

  /** Returns the variance to the last date, up to {@code latest}, at which the value is sampled. */
  private double lastValuedFrom(int latest) {
    int date = latest;
    while (date > 0 && !screening.needsTable(date - 1) && !restarts[date - 1]) {
      date--;
    }
    return timeline.variance(date);
  }
}

package exdiv.american.internal.band;

import exdiv.american.internal.opening.TimeValue;
import exdiv.american.internal.plan.Line;
import exdiv.american.internal.plan.Period;
import exdiv.american.internal.segment.Workspace;
import exdiv.american.internal.value.PeriodProblem;
import exdiv.american.internal.value.StockFunction;
import exdiv.core.internal.kernel.Points;
import java.util.Optional;

/** Finds the first time, going back, at which the time value touches zero between two levels. */
final class BandBirth {
  private static final int BATCH = 8;
  private static final int TIMES = 6;

  /** Each round narrows the levels to two of the batch's nine gaps: five leave 1/1,845. */
  private static final int ROUNDS = 5;

  private static final int MAX_STEPS = 30;

  private final PeriodProblem problem;
  private final Period period;
  private final Workspace workspace;
  private final StockFunction value;

  /** Looks at a value from the problem's deepest level to the money. */
  BandBirth(PeriodProblem problem, StockFunction value, Workspace workspace) {
    this.problem = problem;
    this.value = value;
    this.workspace = workspace;
    period = problem.period();
  }

  /** Returns the time value where and when a band is born, if one is. */
  Optional<TimeValue> find() {
    TimeValue dead = lowest(0);
    for (int i = 1; i <= TIMES; i++) {
      TimeValue next = lowest(period.length * i / TIMES);
      if (next.value() > 0 && dead.perTau() < 0 && next.perTau() > 0) {
        // A band may come and go between two looks; where the tangents cross is its best chance.
        double crossing =
            (next.value() - dead.value() + dead.perTau() * dead.tau() - next.perTau() * next.tau())
                / (dead.perTau() - next.perTau());
        TimeValue between =
            crossing > dead.tau() && crossing < next.tau() ? lowest(crossing) : next;
        next = between.value() < 0 ? between : next;
      }
      if (next.value() < 0) {
        return Optional.of(birth(dead.tau(), next));
      }
      dead = next;
    }
    return Optional.empty();
  }

  /** Returns the lowest time value at a time. */
  TimeValue lowest(double tau) {
    Points points = workspace.points;
    Line payoff = period.payoff(tau);
    double from =
        period.losesWhenDeep() && period.deeper(problem.deep(), period.breakEven(tau))
            ? period.breakEven(tau)
            : problem.deep();
    double to = period.deeper(from, period.limit(tau)) ? period.limit(tau) : from;
    int best = 0;
    for (int round = 0; round < ROUNDS; round++) {
      double gap = (to - from) / (BATCH + 1);
      for (int i = 0; i < BATCH; i++) {
        points.logStock[i] = from + (i + 1) * gap;
        points.remaining[i] = period.remaining(tau);
      }
      points.placeByLog(BATCH, workspace.kernels);
      value.evaluate(points, workspace.kernels);
      best = 0;
      for (int i = 1; i < BATCH; i++) {
        if (points.value[i] - payoff.at(points.stock[i])
            < points.value[best] - payoff.at(points.stock[best])) {
          best = i;
        }
      }
      from = points.logStock[best] - gap;
      to = points.logStock[best] + gap;
    }
    return TimeValue.of(period, points, best, tau, payoff);
  }

  /** Newton's method in τ, kept inside a bracket. */
  private TimeValue birth(double dead, TimeValue alive) {
    double low = dead;
    double high = alive.tau();
    TimeValue at = alive;
    for (int step = 0;
        step < MAX_STEPS && Math.abs(at.value()) > 1e-3 * problem.allowed();
        step++) {
      double next = at.timeOfZero();
      at = lowest(next > low && next < high ? next : 0.5 * (low + high));
      if (at.value() > 0) {
        low = at.tau();
      } else {
        high = at.tau();
      }
    }
    return at;
  }
}

package exdiv.american.internal.value;

import exdiv.american.internal.plan.Line;
import exdiv.american.internal.plan.Period;
import exdiv.american.internal.table.ValueTable;
import exdiv.core.internal.ExerciseRegion;

/**
 * The time at which exercise becomes possible again, going back from a dead zone.
 *
 * <p>The boundary then races in from the deep side, and hardly any path meets so fast a boundary
 * twice. So all of that stretch counts as one exercise date, at the time when the boundary reaches
 * {@code level}. What is left of the boundary is slow enough for a polynomial.
 *
 * @param level where the boundary is at that time
 * @param tau the time
 * @param gain payoff less continuation value, on the deep side of the level
 */
public record Opening(double level, double tau, ValueTable gain) {
  /** Returns the exercise region, in X, while the boundary races in, before {@link #tau}. */
  public ExerciseRegion regionBefore(Period period, double earlier) {
    // The continuation value changes far more slowly than the payoff, so it is taken as fixed.
    Line payoff = period.payoff(earlier);
    Line lost = period.payoff(tau).minus(payoff);
    Line deep = gain.deepAsymptote().minus(lost);
    double inside = gain.deepEdge();
    double outside = level;
    if (deep.at(Math.exp(inside)) <= 0) {
      double root = -deep.constant() / deep.slope();
      if (!(period.sign * deep.slope() > 0 && root > 0)) {
        return ExerciseRegion.NONE;
      }
      inside = Math.log(root);
      outside = inside;
    }
    while (Math.abs(outside - inside) > 1e-9) {
      double middle = 0.5 * (inside + outside);
      if (gain.at(middle) > lost.at(Math.exp(middle))) {
        inside = middle;
      } else {
        outside = middle;
      }
    }
    // Diffusion holds the boundary back by σ² / 2c, where c is its speed.
    double stock = Math.exp(inside);
    double h = 1e-4 * period.sign;
    double slope = (gain.at(inside + h) - gain.at(inside)) / h - lost.slope() * stock;
    return ExerciseRegion.beyond(
        period.sign,
        stock * Math.exp(0.5 * period.varianceRate * slope / period.carry(payoff, stock)));
  }
}

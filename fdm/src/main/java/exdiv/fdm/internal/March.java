package exdiv.fdm.internal;

import exdiv.core.internal.Terms;
import exdiv.core.internal.Timeline;
import exdiv.core.internal.support.Interrupts;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One solve from expiry back to today, by TR-BDF2, on one refinement of a mesh. */
final class March {
  /** Sees the solution after each time step and each jump. */
  interface Observer {
    void see(int period, double tau, Grid grid, double[] values, double[] payoff);
  }

  /** TR-BDF2's first stage covers this share of a step, which gives both stages one matrix. */
  private static final double STAGE = 2 - Math.sqrt(2);

  private final Timeline timeline;
  private final Terms terms;
  private final Scheme scheme;
  private final double accuracy;
  private final @Nullable Observer observer;

  /** The deflated dividends that are escrowed in each period, and at expiry. */
  private final double[] escrowed;

  private Grid grid;
  private double[] values;
  private double[] payoff = new double[0];
  private double work;

  /**
   * Solves an option.
   *
   * @param accuracy the error that the iterative solves may add in all
   */
  March(
      Timeline timeline,
      Terms terms,
      Mesh mesh,
      int refinement,
      Scheme scheme,
      double accuracy,
      @Nullable Observer observer) {
    this.timeline = timeline;
    this.terms = terms;
    this.scheme = scheme;
    this.accuracy = accuracy / (2.0 * mesh.stepCount() * refinement);
    this.observer = observer;
    int last = timeline.periods() - 1;
    escrowed = new double[last + 2];
    for (int p = last; p >= 0 && timeline.isEscrowed(); p--) {
      escrowed[p] = escrowed[p + 1] + timeline.drop(p + 1);
    }
    grid = mesh.grid(last, refinement);
    values = atExpiry();
    for (int p = last; p >= 0; p--) {
      if (p < last) {
        jump(p, mesh.grid(p, refinement));
      }
      diffuse(p, mesh.steps(p, refinement));
    }
  }

  double value() {
    return values[grid.centre];
  }

  double delta() {
    int i = grid.centre;
    return (slope(i - 1) + 0.5 * curvature() * (grid.nodes[i] - grid.nodes[i - 1]))
        / timeline.lognormalPart();
  }

  double gamma() {
    return curvature() / (timeline.lognormalPart() * timeline.lognormalPart());
  }

  boolean exercised() {
    return terms.american() && value() <= payoff[grid.centre];
  }

  /** Returns the work done, in updates of one node. */
  double work() {
    return work;
  }

  private double curvature() {
    int i = grid.centre;
    return 2 * (slope(i) - slope(i - 1)) / (grid.nodes[i + 1] - grid.nodes[i - 1]);
  }

  private double slope(int cell) {
    return (values[cell + 1] - values[cell]) / (grid.nodes[cell + 1] - grid.nodes[cell]);
  }

  private double[] atExpiry() {
    int last = timeline.periods();
    // An American call is exercised before a dividend at expiry.
    boolean before = terms.call() && terms.american() && timeline.isFree(last - 1);
    double whole = before ? timeline.growthBefore(last) : timeline.growth(last);
    double growth = whole * timeline.lognormalPart();
    double strike = terms.strike() - (before ? whole * escrowed[last - 1] : 0);
    double drop = before ? 0 : Mesh.fall(timeline, last);
    double discount = before ? timeline.discountBefore(last) : timeline.discount(last);
    double[] paid = new double[grid.size()];
    Arrays.setAll(
        paid,
        i ->
            discount
                * Math.max(
                    0, terms.sign() * (growth * Math.max(grid.nodes[i] - drop, 0) - strike)));
    grid.average(paid, strike / growth + drop, discount * growth);
    grid.average(paid, drop, terms.call() ? 0 : -discount * growth);
    return paid;
  }

  /** V(t−, X) = V(t+, max(X − drop, 0)), on the earlier period's nodes. */
  private void jump(int period, Grid earlier) {
    double drop = Mesh.fall(timeline, period + 1);
    double[] jumped = new double[earlier.size()];
    Arrays.setAll(jumped, i -> grid.interpolate(values, Math.max(earlier.nodes[i] - drop, 0)));
    if (drop > earlier.nodes[0] && drop < earlier.nodes[earlier.size() - 1]) {
      double h = 0.5 * earlier.widthAt(drop);
      earlier.average(
          jumped, drop, (grid.interpolate(values, h) - grid.interpolate(values, 0)) / h);
    }
    grid = earlier;
    values = jumped;
    if (terms.american()
        && (timeline.hasChance(period + 1)
            || (timeline.isFree(period) && terms.call() && timeline.pays(period + 1)))) {
      takeChance(period);
    }
  }

  /** Sets what exercise at a period's end pays: on an exercise date that is after the dividend. */
  private void fillChance(int period, double[] out) {
    if (!terms.american() || !timeline.hasChance(period + 1)) {
      fillPayoff(period, 0, out);
      return;
    }
    double drop = Mesh.fall(timeline, period + 1);
    Arrays.setAll(
        out,
        i ->
            terms.sign()
                * timeline.discount(period + 1)
                * (timeline.growth(period + 1)
                        * (timeline.lognormalPart() * Math.max(grid.nodes[i] - drop, 0)
                            + escrowed[period + 1])
                    - terms.strike()));
  }

  private void takeChance(int period) {
    double[] gain = new double[grid.size()];
    fillChance(period, gain);
    for (int i = 0; i < gain.length; i++) {
      gain[i] -= values[i];
      values[i] += Math.max(gain[i], 0);
    }
    for (int i = 0; i + 1 < gain.length; i++) {
      if (gain[i] > 0 != gain[i + 1] > 0) {
        double slope = (gain[i + 1] - gain[i]) / (grid.nodes[i + 1] - grid.nodes[i]);
        grid.average(values, grid.nodes[i] - gain[i] / slope, Math.abs(slope));
      }
    }
  }

  private void diffuse(int period, double[] tau) {
    int size = grid.size();
    Complementarity solver =
        scheme == Scheme.PSOR
            ? new Psor(grid, accuracy)
            : new Elimination(grid, terms.call(), terms.american() && timeline.hasNegativeYield());
    double[] rhs = new double[size];
    double[] stage = values.clone();
    payoff = new double[size];
    Arrays.fill(payoff, Double.NEGATIVE_INFINITY);
    fillChance(period, payoff);
    observe(period, 0);
    Arrays.fill(payoff, Double.NEGATIVE_INFINITY);
    for (int step = 1; step < tau.length; step++) {
      Interrupts.check();
      double dt = tau[step] - tau[step - 1];
      double k = 0.5 * STAGE * dt * timeline.varianceRate(period);
      solver.setStep(k);
      rhs[0] = values[0];
      rhs[size - 1] = values[size - 1];
      for (int i = 1; i < size - 1; i++) {
        rhs[i] =
            values[i]
                + k
                    * (grid.below[i] * (values[i - 1] - values[i])
                        + grid.above[i] * (values[i + 1] - values[i]));
      }
      fillPayoff(period, tau[step - 1] + STAGE * dt, payoff);
      int sweeps = solver.solve(rhs, payoff, stage);
      for (int i = 0; i < size; i++) {
        double change = stage[i] - values[i];
        rhs[i] = values[i] + change * (1 / (STAGE * (2 - STAGE)));
        // Straight-line guesses for this stage and the next step's first.
        values[i] += change * (1 / STAGE);
        stage[i] = values[i] + change;
      }
      fillPayoff(period, tau[step], payoff);
      work += (double) size * (sweeps + solver.solve(rhs, payoff, values));
      observe(period, tau[step]);
    }
  }

  private void fillPayoff(int period, double tau, double[] out) {
    if (terms.american() && timeline.isFree(period)) {
      double scale = terms.sign() * timeline.discountBefore(period + 1);
      double stock =
          scale * timeline.growthBefore(period + 1) * Math.exp(timeline.yieldRate(period) * tau);
      double strike = scale * terms.strike() * Math.exp(timeline.rate(period) * tau);
      double slope = stock * timeline.lognormalPart();
      double constant = stock * escrowed[period] - strike;
      double[] nodes = grid.nodes;
      for (int i = 0; i < out.length; i++) {
        out[i] = slope * nodes[i] + constant;
      }
    }
  }

  private void observe(int period, double tau) {
    if (observer != null) {
      observer.see(period, tau, grid, values, payoff);
    }
  }
}

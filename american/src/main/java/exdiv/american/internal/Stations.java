package exdiv.american.internal;

import static exdiv.core.internal.kernel.Kernels.LANES;

import exdiv.core.internal.kernel.FlowGrid;
import exdiv.core.internal.kernel.Kernels;
import exdiv.core.internal.kernel.Points;

/** Eight times on a panel, at which the time value w = value − payoff is evaluated. */
final class Stations {
  final Points points = new Points();
  final FlowGrid grid;
  final double[] tau = new double[LANES];

  /** The deviation of the time since the panel's origin: the scale on which its boundary moves. */
  final double[] scale = new double[LANES];

  /** The payoff is constant + slope · X: eight constants, then eight slopes. */
  private final double[] payoff = new double[2 * LANES];

  private final Kernels kernels;

  Stations(Kernels kernels, FlowGrid.Rule rule) {
    this.kernels = kernels;
    grid = new FlowGrid(rule);
  }

  void place(Period period, PanelClock clock) {
    for (int i = 0; i < LANES; i++) {
      double elapsed = clock.elapsed(grid.rule.target()[i]);
      tau[i] = clock.start() + elapsed;
      scale[i] = Math.sqrt(period.varianceRate * (clock.age() + elapsed));
      points.remaining[i] = period.varianceRate * tau[i];
      payoff[i] = period.rate * tau[i];
      payoff[LANES + i] = period.yieldRate * tau[i];
    }
    kernels.exp(payoff, 2 * LANES);
    for (int i = 0; i < LANES; i++) {
      payoff[i] *= -period.sign * period.strikeValue;
      payoff[LANES + i] *= period.sign * period.stockValue;
    }
    grid.setClock(clock.start(), clock.c1(), clock.c2(), clock.c3());
    grid.setMarket(
        period.sign,
        period.varianceRate,
        period.rate,
        period.yieldRate,
        period.strikeValue,
        period.stockValue);
    kernels.prepare(grid);
  }

  /** Sets the points to w and its derivatives at the levels, without the panel's own premium. */
  void evaluate(Holding holding, double[] levels) {
    System.arraycopy(levels, 0, points.logStock, 0, LANES);
    points.placeByLog(LANES, kernels);
    holding.evaluate(points, kernels);
    for (int i = 0; i < LANES; i++) {
      double share = payoff[LANES + i] * points.stock[i];
      points.value[i] -= payoff[i] + share;
      points.slope[i] -= share;
      points.curvature[i] -= share;
    }
  }

  /** Returns H, the rate at which the exercised position earns, at a point. */
  double carry(Period period, int i) {
    return period.rate * payoff[i] + yieldCarry(period, i);
  }

  /** Returns the part of H that is proportional to the stock. */
  double yieldCarry(Period period, int i) {
    return period.yieldRate * payoff[LANES + i] * points.stock[i];
  }
}

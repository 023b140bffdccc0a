package exdiv.fdm.internal;

import exdiv.core.internal.Terms;
import exdiv.core.internal.Timeline;

/**
 * Where an option's nodes and time steps lie, at any refinement.
 *
 * <p>Each period has its own nodes, uniform in asinh((ln(X + a) − centre) / width), around the
 * forward. The shift a lets them reach zero. Time steps cluster at both ends of each stretch.
 */
final class Mesh {
  /** The nodes cover this many deviations on each side. */
  private static final double REACH = 6.5;

  /** The nodes are evenly spaced within this many deviations of the centre. */
  private static final double CLUSTER = 0.8;

  /** The shift a, per unit of the smaller of spot and strike. */
  private static final double SHIFT = 0.003;

  /**
   * An early period's nodes span at least this share of the last one's. Much closer nodes would see
   * the corners of the interpolation between the two as gamma; at this share that is under 0.1%.
   */
  private static final double NARROWEST = 0.1;

  private static final double MIN_DEVIATION = 1e-7;
  private static final double MAX_LOG = 40;

  /** A put's boundary leaps past this fraction of the strike where a dead zone ends. */
  private static final double LEAP = 0.7;

  private final Timeline timeline;
  private final Terms terms;
  private final int space;
  private final int time;
  private final boolean wide;
  private final double[] paid;
  private final double[] deadZone;

  /**
   * Lays out a mesh.
   *
   * @param space the nodes of a period, before refinement
   * @param time the steps over the option's life, before refinement
   * @param wide whether every period's nodes run from zero to far above the spot
   */
  Mesh(Timeline timeline, Terms terms, int space, int time, boolean wide) {
    this.timeline = timeline;
    this.terms = terms;
    this.space = space;
    this.time = time;
    this.wide = wide;
    paid = new double[timeline.periods()];
    for (int p = 1; p < paid.length; p++) {
      paid[p] = paid[p - 1] + fall(timeline, p);
    }
    deadZone = terms.american() && !terms.call() ? deadZones() : new double[paid.length];
  }

  /**
   * Returns the fall at a date of the X that the nodes are in: in the escrowed model, the lognormal
   * part.
   */
  static double fall(Timeline timeline, int date) {
    return timeline.isEscrowed() ? 0 : timeline.drop(date);
  }

  Grid grid(int period, int refinement) {
    double variance = wide ? timeline.totalVariance() : timeline.variance(period + 1);
    double deviation =
        Math.max(
            Math.sqrt(variance),
            wide ? 0.02 : Math.max(MIN_DEVIATION, NARROWEST * Math.sqrt(timeline.totalVariance())));
    double spread = Math.exp(Math.min(MAX_LOG, REACH * deviation + 0.5 * variance));
    double shift = SHIFT * Math.min(1, terms.strike());
    double centre = Math.max(1 - paid[period], Math.min(0.2, Math.max(deviation, shift)));
    double low = wide ? 0 : Math.max(0, 1 / spread - paid[period]);
    double high =
        Math.max(wide ? 100 * spread : spread - paid[period], centre * Math.min(spread, 2));
    double width = CLUSTER * Math.min(2, deviation / (centre + shift));
    double from = asinh(Math.log((low + shift) / (centre + shift)) / width);
    double to = asinh(Math.log((high + shift) / (centre + shift)) / width);
    int before = Math.max(2, (int) Math.round(space * from / (from - to)));
    int after = Math.max(2, (int) Math.ceil(before * to / -from));
    double step = -from / (before * refinement);
    double[] nodes = new double[(before + Math.min(after, 2 * space)) * refinement + 1];
    for (int i = 0; i < nodes.length; i++) {
      double e = Math.exp((i - before * refinement) * step);
      nodes[i] = (centre + shift) * Math.exp(0.5 * width * (e - 1 / e)) - shift;
    }
    nodes[0] = low;
    nodes[before * refinement] = centre;
    return new Grid(nodes, before * refinement);
  }

  /** Returns the times before a period's end at which the steps end, rising from 0. */
  double[] steps(int period, int refinement) {
    double length = timeline.length(period);
    double cut = deadZone[period];
    int dead = cut > 0 ? stepCount(cut) * refinement : 0;
    int live = stepCount(length - cut) * refinement;
    double[] tau = new double[dead + live + 1];
    for (int i = 1; i <= dead; i++) {
      tau[i] = cut * clustered(i, dead);
    }
    for (int i = 1; i <= live; i++) {
      tau[dead + i] = cut + (length - cut) * clustered(i, live);
    }
    return tau;
  }

  /** Returns the number of time steps before refinement. */
  int stepCount() {
    int total = 0;
    for (int p = 0; p < paid.length; p++) {
      total +=
          (deadZone[p] > 0 ? stepCount(deadZone[p]) : 0)
              + stepCount(timeline.length(p) - deadZone[p]);
    }
    return total;
  }

  private int stepCount(double span) {
    return Math.max(1, (int) Math.ceil(time * Math.sqrt(span / timeline.expiry() / paid.length)));
  }

  private static double clustered(int step, int steps) {
    return 0.5 * (1 - Math.cos(Math.PI * step / steps));
  }

  /** A step must end where a put's dead zone does, or the error would depend on where it fell. */
  private double[] deadZones() {
    double[] zones = new double[paid.length];
    int last = paid.length;
    // Exercising at the best later date is worth cash − stock · X.
    double cash = timeline.discount(last) * terms.strike();
    double stock = timeline.discount(last) * timeline.growth(last);
    for (int p = last - 1; p >= 0; p--) {
      cash += stock * timeline.drop(p + 1);
      double x = LEAP * terms.strike() / timeline.growth(p);
      double waiting = cash - stock * x;
      double atEnd =
          timeline.discount(p + 1) * (terms.strike() - timeline.growthBefore(p + 1) * x) - waiting;
      double atStart = timeline.discount(p) * (terms.strike() - timeline.growth(p) * x) - waiting;
      if (atStart > 0 && timeline.isFree(p)) {
        double low = 0;
        double high = timeline.length(p);
        for (int i = 0; i < 40 && atEnd < -1e-12; i++) {
          double tau = 0.5 * (low + high);
          double payoff =
              timeline.discount(p + 1)
                  * (terms.strike() * Math.exp(timeline.rate(p) * tau)
                      - timeline.growthBefore(p + 1) * x * Math.exp(timeline.yieldRate(p) * tau));
          if (payoff < waiting) {
            low = tau;
          } else {
            high = tau;
          }
        }
        zones[p] = low;
        cash = timeline.discount(p) * terms.strike();
        stock = timeline.discount(p) * timeline.growth(p);
      }
    }
    return zones;
  }

  private static double asinh(double x) {
    return Math.copySign(Math.log(Math.abs(x) + Math.sqrt(x * x + 1)), x);
  }
}

package exdiv.american.internal.sensitivity;

import static exdiv.american.internal.kernel.FlowGrid.ORDER;

import exdiv.american.internal.boundary.Opening;
import exdiv.american.internal.boundary.Segment;
import exdiv.american.internal.boundary.SegmentRules;
import exdiv.american.internal.plan.Period;
import exdiv.core.internal.Timeline;

/** The signs, in the chances of exercise, that a forward pass is less accurate than the price. */
final class Doubts {
  /**
   * Where a segment's nodes do not resolve when the paths meet it, some of their chances are
   * negative. The survivors are then wrong by about this share of those.
   */
  private static final double PER_NEGATIVE_CHANCE = 0.1;

  /** The time of exercise within the segment is then wrong too, as if by this share of its span. */
  private static final double OWN_LIFE = 0.2;

  /** The dividend delta is held to a bound that is so many times tighter than rho's. */
  private static final double CASH_WEIGHT = 25;

  /** More undetermined chance than this shows in rho. */
  private static final double UNDETERMINED = 2e-3;

  /**
   * A band is newly born while its gain falls towards the deep side at this share of its slope at
   * the opening.
   */
  private static final double NEWLY_BORN = 0.3;

  private final Timeline timeline;

  // The first node of the last segment: its chance of exercise, level, and deviation from the
  // start.
  private double firstChance;
  private double firstLevel;
  private double firstDeviation;

  /** The sum of those chances that the equations hardly determine. */
  private double undetermined;

  private double doubt;
  private int doubtedPeriods;

  Doubts(Timeline timeline) {
    this.timeline = timeline;
  }

  /** Takes in the chances of exercise at a segment's nodes. */
  void see(Period period, Segment segment, double[] chances) {
    firstChance = chances[0];
    firstLevel = segment.nodes()[0];
    firstDeviation = Math.sqrt(period.varianceRate * segment.clock().elapsed(SegmentRules.node(0)));
    // The first node's chance, whatever it is, goes back out at the segment's start.
    double negative = 0;
    for (int i = 1; i < ORDER; i++) {
      negative -= Math.min(0, chances[i]);
    }
    double life =
        timeline.expiry()
            - timeline.time(period.index + 1)
            + segment.clock().start()
            + OWN_LIFE * segment.clock().span();
    double unpaid = 0;
    for (int date = period.index + 1; date <= timeline.periods(); date++) {
      unpaid += timeline.drop(date);
    }
    double more =
        PER_NEGATIVE_CHANCE
            * negative
            * (life * Math.abs(period.strikeValue) + CASH_WEIGHT * unpaid);
    doubt += more;
    doubtedPeriods = more > 0.1 * doubt ? period.index + 1 : doubtedPeriods;
  }

  /**
   * Takes in the opening of the last segment, whose gain has the slope {@code kink} at its level.
   */
  void see(Period period, Opening opening, double kink) {
    // Next to the birth of a band the boundary starts like a root, and its Jacobian is all but
    // singular.
    // A boundary that still races at its first node sweeps over paths that no node stands for.
    if (-period.sign * opening.gain().deepAsymptote().slope() * Math.exp(opening.level())
            > NEWLY_BORN * kink
        || period.deeper(opening.level(), firstLevel + period.sign * firstDeviation)) {
      undetermined += Math.abs(firstChance);
    }
  }

  /** Returns whether no sharper boundary would mend the pass. */
  boolean forbidThePass() {
    return undetermined > UNDETERMINED;
  }

  /** Returns about how far rho may be off, in units of spot. */
  double total() {
    return doubt;
  }

  /** Returns how many periods, from today on, cause nearly all of that. */
  int periods() {
    return doubtedPeriods;
  }
}

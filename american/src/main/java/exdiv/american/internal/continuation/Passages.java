package exdiv.american.internal.continuation;

import exdiv.american.internal.plan.Plan;
import exdiv.american.internal.plan.Screening;

/**
 * The choice of a {@link Passage} at the end of each period but the last.
 *
 * <p>The choices follow the measured costs in docs/solver.md. A date at which nobody exercises is
 * far cheaper by an expansion than by a table. A date that needs a table anyway is cheaper with a
 * restart, since an expansion would value that table's claims again for every earlier one.
 */
public final class Passages {
  /** How much an expansion is to do. */
  public enum Policy {
    /** Nothing: restart at every ex-date. */
    EXACT,
    /** Cross the dates that need no table, and the first one. */
    FASTEST,
    /** Cross all dates, in blocks that bound its cost. */
    EXPAND_ALL
  }

  /**
   * Each period with a boundary adds claims to every later evaluation; after so many a table pays.
   */
  private static final int CARRIED_BOUNDARIES = 2;

  // What each costs an expansion, in tables. Half or twice these changes the listed suite's time by
  // 3%.
  private static final double PER_RESTART = 1.3;
  private static final double PER_BOUNDARY = 0.3;

  /**
   * The sums of an expansion grow with the cube of its dividends, so a block has at most so many
   * dates.
   */
  private static final int BLOCK_DATES = 24;

  /**
   * Its cost also grows with the square of the periods with exercise, so it has at most so many of
   * those.
   */
  private static final int BLOCK_TABLES = 8;

  private final Plan plan;
  private final Passage[] passages;

  /** Chooses the passages. */
  public Passages(Plan plan, Policy policy) {
    this.plan = plan;
    passages = new Passage[plan.last()];
    Screening screening = plan.screening();
    int dates = 1;
    int tables = screening.live[plan.last()] ? 1 : 0;
    int boundaries = tables;
    for (int p = plan.last() - 1; p >= 0; p--) {
      boolean live = screening.live[p];
      boolean plain =
          plan.timeline().drop(p + 1) == 0
              && !screening.chanceLive[p]
              && !(live && plan.periods()[p].still && p > 0);
      boolean expands =
          switch (policy) {
            case EXACT -> false;
            case FASTEST -> dates < BLOCK_DATES && (p == 0 || !screening.needsTable(p));
            case EXPAND_ALL -> dates < BLOCK_DATES && (p == 0 || tables < BLOCK_TABLES);
          };
      if (p == 0 && policy == Policy.FASTEST && FirstPeriod.isBrief(plan)) {
        passages[p] = Passage.RESTART;
      } else if (plain && holdsAll(p + 1) && policy != Policy.EXPAND_ALL) {
        passages[p] = live && boundaries >= CARRIED_BOUNDARIES ? Passage.RESTART : Passage.CARRY;
      } else {
        passages[p] = expands ? Passage.EXPAND : Passage.RESTART;
      }
      boolean restarts = passages[p] == Passage.RESTART;
      dates = restarts ? 1 : dates + 1;
      tables = (restarts ? 0 : tables) + (screening.needsTable(p) ? 1 : 0);
      boundaries = (restarts ? 0 : boundaries) + (live ? 1 : 0);
    }
  }

  /** Returns the passage at the end of a period. */
  public Passage after(int period) {
    return passages[period];
  }

  /** Returns whether the period's continuation value holds all that comes after it. */
  boolean holdsAll(int period) {
    return period == passages.length || passages[period] != Passage.EXPAND;
  }

  /** Returns whether an expansion values a period's claims from an earlier one. */
  boolean isExpanded(int period) {
    int earlier = period - 1;
    while (earlier >= 0 && passages[earlier] == Passage.CARRY) {
      earlier--;
    }
    return earlier >= 0 && passages[earlier] == Passage.EXPAND;
  }

  /**
   * Returns whether the expansion saves more tables than it makes dearer: it must cross a cash
   * dividend, and about one more for each restart. Every carried boundary adds to its sums too.
   */
  public boolean expansionPays() {
    double saved = 0;
    for (int p = FirstPeriod.isBrief(plan) ? 1 : 0; p < passages.length; p++) {
      if (passages[p] == Passage.EXPAND && plan.timeline().drop(p + 1) > 0) {
        saved++;
      }
      saved -=
          passages[p] == Passage.RESTART
              ? PER_RESTART
              : passages[p] == Passage.CARRY && plan.screening().live[p] ? PER_BOUNDARY : 0;
    }
    return saved > 0;
  }

  /** Returns whether the expansion crosses any cash dividend. */
  public boolean expands() {
    for (int p = 0; p < passages.length; p++) {
      if (passages[p] == Passage.EXPAND && plan.timeline().drop(p + 1) > 0) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether the value at the end of a period is sampled. */
  boolean isTabulated(int period) {
    return passages[period] == Passage.RESTART
        || (passages[period] == Passage.EXPAND && plan.screening().needsTable(period));
  }
}

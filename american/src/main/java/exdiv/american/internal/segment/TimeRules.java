package exdiv.american.internal.segment;

/** The number of points in a segment's time integrals. */
public enum TimeRules {
  /** Enough down to {@link #FINE_BELOW}. */
  STANDARD(12, 8),
  /** Twice as many. */
  FINE(24, 20),
  /** As good as the standard ones where time runs almost evenly, far from a singular start. */
  EVEN(6, 5);

  /**
   * Below this tolerance the standard rule's own error, a millionth of the premium, takes too much.
   */
  private static final double FINE_BELOW = 2e-7;

  /** Time runs almost evenly on a segment whose origin lies this many spans before it. */
  static final double EVEN_FROM_AGE = 0.4;

  final int solveRows;
  final int checkRows;

  TimeRules(int solveRows, int checkRows) {
    this.solveRows = solveRows;
    this.checkRows = checkRows;
  }

  /** Returns the rules that serve any segment at a tolerance. */
  public static TimeRules of(double tolerance) {
    return tolerance < FINE_BELOW ? FINE : STANDARD;
  }

  /** Returns the rules that are as good as these on a segment whose time runs almost evenly. */
  TimeRules ifEven() {
    return this == FINE ? FINE : EVEN;
  }

  /**
   * Returns a bound on the relative error of a whole segment's premium. TimeRulesTest holds it to a
   * brute-force integral.
   *
   * @param gap the time from the point of view to the segment, in lengths of the segment
   */
  public double error(double gap) {
    double closeness = 1 / (1 + 400 * Math.max(0, gap));
    return switch (this) {
      case STANDARD -> 1e-6 + 1e-4 * closeness;
      case FINE -> 2e-8 + 5e-6 * closeness * closeness * closeness;
      case EVEN -> 2e-6 + 1e-3 * closeness;
    };
  }
}

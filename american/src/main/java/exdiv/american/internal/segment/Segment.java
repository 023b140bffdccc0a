package exdiv.american.internal.segment;

import exdiv.american.internal.plan.Period;

/**
 * A stretch of the boundary: its level is the polynomial in z through eight nodes.
 *
 * @param clock its time as a function of z
 * @param nodes the level at each node
 * @param error what it adds to the price's error
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Segment(SegmentClock clock, double[] nodes, double error) {
  /** Returns τ at z = 1. */
  public double end() {
    return clock.start() + clock.span();
  }

  /** Returns whether that is the start of the period. */
  public boolean reachesStartOf(Period period) {
    return end() >= period.length * (1 - 1e-12);
  }

  /** Returns the level at z = 1. */
  public double levelAtEnd() {
    return nodes[nodes.length - 1];
  }

  /** Returns the level at a time. */
  public double levelAt(double tau) {
    double from = Math.cbrt(clock.age());
    return SegmentRules.interpolate(
        nodes,
        (Math.cbrt(clock.age() + tau - clock.start()) - from)
            / (Math.cbrt(clock.age() + clock.span()) - from));
  }

  /** Returns the start of the segment that follows this one. */
  public BoundaryStart next() {
    // An origin further back than a few spans would make the clock all but linear anyway.
    return new BoundaryStart(
        end(), levelAtEnd(), Math.min(clock.age() + clock.span(), 4 * clock.span()));
  }
}

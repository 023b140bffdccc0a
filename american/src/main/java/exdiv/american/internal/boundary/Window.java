package exdiv.american.internal.boundary;

import exdiv.american.internal.segment.Premium;
import exdiv.american.internal.segment.Segment;
import exdiv.american.internal.value.Opening;
import java.util.List;
import java.util.Optional;

/**
 * A stretch of a period in which the boundary is within reach.
 *
 * @param opening how it starts; empty if the holder exercises at the period's very end
 * @param startLevel the boundary's level at its start
 * @param premiums of its segments, in order of rising τ
 */
public record Window(Optional<Opening> opening, double startLevel, List<Premium> premiums) {
  /** Returns the segment that is earliest in time. */
  public Segment last() {
    return premiums.get(premiums.size() - 1).segment();
  }

  /** Returns the boundary's level at a time, or at the nearest one that the window has. */
  public double levelAt(double tau) {
    for (Premium premium : premiums) {
      if (tau <= premium.segment().end()) {
        return tau <= premium.segment().clock().start()
            ? startLevel
            : premium.segment().levelAt(tau);
      }
    }
    return last().levelAtEnd();
  }

  public double error() {
    double error = 0;
    for (Premium premium : premiums) {
      error += premium.segment().error();
    }
    return error;
  }
}

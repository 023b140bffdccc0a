package exdiv.american.internal.boundary;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of a period in which the boundary is within reach.
 *
 * @param opening how it starts; null if the holder exercises at the period's very end
 * @param startLevel the boundary's level at its start
 * @param segments in order of rising τ
 */
public record Window(@Nullable Opening opening, double startLevel, List<Segment> segments) {
  Segment last() {
    return segments.get(segments.size() - 1);
  }
}

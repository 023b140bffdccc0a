package exdiv.american.internal;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of a period in which the boundary is within reach.
 *
 * @param opening how it starts; null if the holder exercises at the period's very end
 * @param startLevel the boundary's level at its start
 * @param panels in order of rising τ
 */
record Window(@Nullable Opening opening, double startLevel, List<Panel> panels) {
  Panel last() {
    return panels.get(panels.size() - 1);
  }
}

package exdiv.core.internal.support;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Notices that are each about some rows, and list their lines. One thread adds them, in the rows'
 * order.
 */
public final class LineNotices {
  private static final int MOST_LISTED = 20;

  private final Map<String, List<String>> listed = new LinkedHashMap<>();
  private final Map<String, Long> counts = new HashMap<>();

  /**
   * Adds a row to a notice.
   *
   * @param row how the notice names it, such as "line 5"
   */
  public void add(String notice, String row) {
    if (counts.merge(notice, 1L, Long::sum) <= MOST_LISTED) {
      listed.computeIfAbsent(notice, unused -> new ArrayList<>()).add(row);
    }
  }

  /** Returns the notices. */
  public List<String> all() {
    return listed.entrySet().stream()
        .map(
            notice -> {
              long more = counts.getOrDefault(notice.getKey(), 0L) - notice.getValue().size();
              return notice.getKey()
                  + ": "
                  + String.join(", ", notice.getValue())
                  + (more > 0 ? " and " + more + " more" : "");
            })
        .toList();
  }
}

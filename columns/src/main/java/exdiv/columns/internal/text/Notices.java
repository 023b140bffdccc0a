package exdiv.columns.internal.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;

/** What a run tells its user about the input, once each. Any thread may add to it. */
public final class Notices {
  private static final int MOST = 40;

  private final Set<String> notices = new ConcurrentSkipListSet<>();
  private final Set<String> needsCalendar = new ConcurrentSkipListSet<>();

  /** Adds a notice. */
  public void add(String notice) {
    notices.add(notice);
  }

  /** Adds a reason why a calendar would change a result; all of them make one notice. */
  public void needsCalendar(String reason) {
    needsCalendar.add(reason);
  }

  /** Returns the notices, in an order that does not depend on the threads. */
  public List<String> all() {
    List<String> all = new ArrayList<>(notices.stream().limit(MOST).toList());
    if (notices.size() > MOST) {
      all.add("and " + (notices.size() - MOST) + " more notices");
    }
    if (!needsCalendar.isEmpty()) {
      all.add(
          String.join(", and ", needsCalendar)
              + "; whole days of Actual/365 misprice that, and `calendar=nyse` or eurex counts exchange time");
    }
    return all;
  }
}

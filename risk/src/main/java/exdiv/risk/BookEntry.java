package exdiv.risk;

import exdiv.core.Status;
import java.util.Optional;

/** One line of a book. */
public sealed interface BookEntry permits Holding, BookEntry.Unreadable {
  /** Returns its name, or its number. */
  String id();

  /**
   * A position that could not be read, or is of a kind that cannot be valued. The sums that lack it
   * are incomplete.
   *
   * @param id its name, or its number
   * @param underlying its stock; empty if it might be any
   * @param status invalid, unless the fault is ours
   * @param message the line, the value and the cause
   */
  record Unreadable(String id, Optional<String> underlying, Status status, String message)
      implements BookEntry {}
}

package exdiv.risk;

import exdiv.core.Outcome;
import exdiv.core.Status;
import java.util.Locale;

/** How far a sum can be trusted, from best to worst. */
public enum Coverage {
  /** It has every position, each within the tolerance. */
  OK,
  /** It has every position, but some may be outside the tolerance. */
  INEXACT,
  /** It lacks a position that could not be read or valued. */
  INCOMPLETE;

  static Coverage of(Outcome<?> outcome) {
    return outcome.result().isEmpty() ? INCOMPLETE : outcome.status() == Status.OK ? OK : INEXACT;
  }

  Coverage and(Coverage other) {
    return compareTo(other) > 0 ? this : other;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}

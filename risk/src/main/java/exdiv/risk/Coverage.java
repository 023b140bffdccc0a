package exdiv.risk;

import java.util.Locale;

/** How far a sum can be trusted, from best to worst. */
public enum Coverage {
  /** It has every position, each within the tolerance. */
  OK,
  /** It has every position, but some may be outside the tolerance. */
  INEXACT,
  /** It lacks a position that could not be read or valued, or it adds up several currencies. */
  INCOMPLETE;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}

package exdiv.fdm.internal;

/** How each step's complementarity problem is solved. */
public enum Scheme {
  /** Projected successive over-relaxation: the reference. */
  PSOR,
  /** Elimination with a projection in the back substitution. */
  DIRECT
}

package exdiv.american.internal.plan;

/** What a solution is for. The price is the same either way. */
public enum Goal {
  /** The price alone. */
  PRICE,
  /** The Greeks too, for which each segment of the boundary keeps its Jacobian. */
  GREEKS
}

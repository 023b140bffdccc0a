package exdiv.american.internal.continuation;

/** How the later value gets across a date. */
public enum Passage {
  /** All of it is tabulated, and the equation starts again from that table. */
  RESTART,
  /** Nothing happens to the stock, so the continuation value goes on as it is. */
  CARRY,
  /** An expansion values the later claims, and only what exercise needs is tabulated. */
  EXPAND
}

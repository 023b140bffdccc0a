package exdiv.risk;

/** What stays when a scenario moves the spot of an option whose volatility comes from a surface. */
public enum SmileRule {
  /** Each strike keeps its volatility. */
  STICKY_STRIKE,
  /** Each ratio of strike to spot does, so the smile moves with the spot. */
  STICKY_MONEYNESS
}

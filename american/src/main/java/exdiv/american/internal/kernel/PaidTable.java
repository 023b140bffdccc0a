package exdiv.american.internal.kernel;

/**
 * A function of ln X that is paid at one time: panels, and cash + stock · X beyond their deep end.
 *
 * @param sign +1 if the deep end is the upper one
 * @param panels the function between its ends; it is zero beyond the far one
 * @param cash what is paid beyond the deep end
 * @param stock the units of X that are paid there
 * @param remaining the variance left in the period at that time
 */
public record PaidTable(
    double sign, PiecewisePolynomial panels, double cash, double stock, double remaining) {
  /** Returns the table as the period before sees it, given the variance of its own. */
  public PaidTable before(double variance) {
    return new PaidTable(sign, panels, cash, stock, remaining - variance);
  }

  /** Returns the level of the deep end. */
  public double deepLevel() {
    return panels.edges[deepEdge()];
  }

  /** Returns the index of the edge at the deep end. */
  int deepEdge() {
    return sign > 0 ? panels.panels : 0;
  }
}

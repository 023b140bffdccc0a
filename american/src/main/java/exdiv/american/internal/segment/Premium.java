package exdiv.american.internal.segment;

import exdiv.american.internal.kernel.FlowGrid;

/**
 * What a solved segment has added to the continuation value.
 *
 * @param segment the segment
 * @param firstClaim the index of the first of its claims
 * @param basis element 8 k + j is node j's Lagrange polynomial at its claim k
 * @param derivatives of its equations; empty unless the Greeks are the goal
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Premium(
    Segment segment, int firstClaim, double[] basis, NodeDerivatives derivatives) {
  /** Returns the number of its claims. */
  public int claims() {
    return basis.length / FlowGrid.ORDER;
  }
}

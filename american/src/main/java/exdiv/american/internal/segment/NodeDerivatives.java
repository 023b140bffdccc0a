package exdiv.american.internal.segment;

/**
 * What the Greeks need to know of a segment's equations.
 *
 * @param jacobian of the residuals in the nodes' levels, by columns
 * @param convexity X² V'' / 2 at each node, of the value without the segment's own premium
 * @param ownPerLogVariance the derivative of that premium at each node in the log of the variance
 *     rate
 * @param ownCash what that premium's cash is worth at each node
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record NodeDerivatives(
    double[] jacobian, double[] convexity, double[] ownPerLogVariance, double[] ownCash) {
  /** For a segment whose goal is the price alone. */
  public static final NodeDerivatives NONE =
      new NodeDerivatives(new double[0], new double[0], new double[0], new double[0]);
}

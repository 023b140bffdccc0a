package exdiv.risk;

/**
 * The Greeks of one stock's positions, or of the whole book.
 *
 * @param line the value and the Greeks
 * @param cashDelta delta × spot, in currency
 * @param cashGamma gamma × spot² / 100: what a move of 1% adds to the cash delta
 */
public record BookGreeks(GreekReport.Line line, double cashDelta, double cashGamma) {}

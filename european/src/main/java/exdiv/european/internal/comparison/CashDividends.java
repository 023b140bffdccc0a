package exdiv.european.internal.comparison;

import exdiv.core.internal.Timeline;

/** The cash dividends up to expiry, as drops of the deflated stock on its variance clock. */
public final class CashDividends {
  final int count;
  final double[] drop;
  final double[] variance;
  final double total;
  final double totalVariance;

  public CashDividends(Timeline timeline) {
    drop = new double[timeline.periods()];
    variance = new double[timeline.periods()];
    int found = 0;
    for (int date = 1; date <= timeline.periods(); date++) {
      if (timeline.drop(date) > 0) {
        drop[found] = timeline.drop(date);
        variance[found++] = timeline.variance(date);
      }
    }
    count = found;
    total = timeline.totalDrop();
    totalVariance = timeline.totalVariance();
  }
}

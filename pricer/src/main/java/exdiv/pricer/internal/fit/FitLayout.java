package exdiv.pricer.internal.fit;

import exdiv.core.Dividend;
import exdiv.pricer.ImpliedDividends;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Which dividends a chain's expiries can tell, and where each unknown of the fit stands. */
public final class FitLayout {
  /** Whether the borrow cost is an unknown too. */
  public enum Borrow {
    GIVEN,
    FITTED
  }

  /**
   * Monthly expiries are at most 35 days apart. Over 40, a borrow cost of 1% is a ninth of a
   * percent of spot.
   */
  private static final double CLOSE = 40.5 / 365;

  final double[] expiries;
  final Borrow borrow;
  public final ImpliedDividends.Basis[] basis;

  /**
   * The index of the first expiry on or after each dividend; that of none is the count of expiries.
   */
  public final int[] gap;

  /** The unknown that moves each fitted dividend. */
  final int[] unknown;

  /** The dividends' unknowns come first, and then one yield for each expiry if they are fitted. */
  final int firstYield;

  public FitLayout(List<Dividend> dividends, double[] expiries, Borrow borrow) {
    this.expiries = expiries;
    this.borrow = borrow;
    gap = new int[dividends.size()];
    int[] inGap = new int[expiries.length + 1];
    for (int i = 0; i < gap.length; i++) {
      int found = Arrays.binarySearch(expiries, dividends.get(i).time());
      gap[i] = dividends.get(i).time() <= 0 ? expiries.length : found >= 0 ? found : -found - 1;
      inGap[gap[i]]++;
    }
    boolean borrowIsSeen = IntStream.range(0, expiries.length).anyMatch(e -> inGap[e] == 0);
    basis = new ImpliedDividends.Basis[gap.length];
    unknown = new int[gap.length];
    int count = 0;
    for (int i = 0; i < gap.length; i++) {
      if (gap[i] == expiries.length) {
        basis[i] = ImpliedDividends.Basis.NOT_SPANNED;
      } else if (borrow == Borrow.FITTED
          && !(borrowIsSeen && inGap[gap[i]] == 1 && expiries[gap[i]] - start(gap[i]) <= CLOSE)) {
        basis[i] = ImpliedDividends.Basis.LIKE_BORROW;
      } else {
        basis[i] =
            inGap[gap[i]] == 1
                ? ImpliedDividends.Basis.FITTED
                : ImpliedDividends.Basis.FITTED_WITH_NEIGHBOURS;
        unknown[i] = i > 0 && gap[i - 1] == gap[i] ? unknown[i - 1] : count++;
      }
    }
    firstYield = count;
  }

  int unknowns() {
    return spot() + 1;
  }

  /** Returns the last unknown: the logarithm of the quotes' own spot over the given one. */
  int spot() {
    return firstYield + (borrow == Borrow.FITTED ? expiries.length : 0);
  }

  boolean isFitted(int dividend) {
    return basis[dividend] == ImpliedDividends.Basis.FITTED
        || basis[dividend] == ImpliedDividends.Basis.FITTED_WITH_NEIGHBOURS;
  }

  /** Returns the expiry before one, or today. */
  public double start(int expiry) {
    return expiry == 0 ? 0 : expiries[expiry - 1];
  }
}

package exdiv.pricer;

import exdiv.core.Dividend;
import exdiv.core.Market;
import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * The dividends, and the borrow costs, that a chain implies.
 *
 * @param dividends one for each of the market's, in its order
 * @param yields the flat yield that was fitted for each expiry, in years; empty if the yield was
 *     given
 */
public record ImpliedDividends(List<Estimate> dividends, Map<Double, Double> yields)
    implements Serializable {
  /** Copies the parts. */
  public ImpliedDividends {
    dividends = List.copyOf(dividends);
    yields = Map.copyOf(yields);
  }

  /** What the quotes tell of a dividend. */
  public enum Basis {
    /** Its amount was fitted. */
    FITTED,
    /** No expiry parts it from a neighbour, so only their sum was fitted, and they moved alike. */
    FITTED_WITH_NEIGHBOURS,
    /** It keeps its amount, since it is past, or no quoted expiry comes after it. */
    NOT_SPANNED,
    /** It keeps its amount, since the expiries around it cannot tell it from the borrow cost. */
    LIKE_BORROW
  }

  /**
   * One dividend.
   *
   * @param dividend with its fitted cash amount, or the given one
   * @param standardError of a fitted amount, in currency; 0 for one that was kept
   * @param basis which of the two it is, and why
   */
  public record Estimate(Dividend dividend, double standardError, Basis basis)
      implements Serializable {
    /** Returns whether the amount comes from the quotes. */
    public boolean isFitted() {
      return basis == Basis.FITTED || basis == Basis.FITTED_WITH_NEIGHBOURS;
    }
  }

  /**
   * Returns a market with these dividends, and with the yield of an expiry if one was fitted for
   * it.
   */
  public Market applyTo(Market market, double expiry) {
    Market.Builder fitted =
        market.toBuilder().dividends(dividends.stream().map(Estimate::dividend).toList());
    Double yieldRate = yields.get(expiry);
    return (yieldRate == null ? fitted : fitted.yield(yieldRate)).build();
  }
}

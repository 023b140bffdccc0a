package exdiv.risk;

import exdiv.calendar.DatedDividend;
import exdiv.calendar.StockMarket;
import exdiv.core.Dividend;
import exdiv.core.InvalidInputException;
import exdiv.core.Market;
import exdiv.core.Option;
import java.util.Map;

/** A holding in one option, or in a stock. */
public sealed interface Position {
  /** Returns the name of the stock, by which positions are summed. */
  String underlying();

  /**
   * Returns the number of shares that it is on: contracts times multiplier, and negative when
   * short.
   */
  double units();

  /** Returns the stock's market. */
  Market market();

  /** What the spot of an option's market is. */
  enum Underlier {
    /** A stock's price. */
    STOCK,
    /** A forward or a future, on a market whose yield is its rate. */
    FORWARD
  }

  /**
   * Options.
   *
   * @param underlying the name of the stock
   * @param units contracts times multiplier; negative when short
   * @param option the contract
   * @param market with the contract's own volatility
   * @param underlier what the market's spot is
   * @param declared the dates of the market's dividends, where they have any
   */
  record InOption(
      String underlying,
      double units,
      Option option,
      Market market,
      Underlier underlier,
      Map<Dividend, DatedDividend> declared)
      implements Position {
    /** Checks and copies the parts. */
    public InOption {
      requireFinite(units);
      declared = Map.copyOf(declared);
    }

    /** Describes options on a stock whose dividends are given in years. */
    public InOption(String underlying, double units, Option option, Market market) {
      this(underlying, units, option, market, Underlier.STOCK, Map.of());
    }

    /**
     * Describes options on a stock whose market was given in dates, which the dividends' report
     * then shows.
     */
    public static InOption on(StockMarket stock, double units, Option option) {
      return new InOption(
          stock.underlying(), units, option, stock.market(), Underlier.STOCK, stock.declared());
    }
  }

  /**
   * Shares.
   *
   * @param underlying the name of the stock
   * @param units shares; negative when short
   * @param market of which only the spot, the dividends and the clock count
   */
  record InStock(String underlying, double units, Market market) implements Position {
    /** Checks the parts. */
    public InStock {
      requireFinite(units);
    }
  }

  private static void requireFinite(double units) {
    if (!Double.isFinite(units)) {
      throw new InvalidInputException("units", units, "must be finite");
    }
  }
}

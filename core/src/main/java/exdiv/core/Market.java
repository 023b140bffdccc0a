package exdiv.core;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The stock, its dividends and the curves that an option is priced on.
 *
 * <p>Between ex-dates dS = (rate − yield) S dt + volatility S dW. Times are years from the
 * valuation date, and rates are continuously compounded decimals.
 */
@SuppressWarnings("NamedLikeContextualKeyword") // "yield" is the name of the column too.
public final class Market {
  private static final double MAX_RATE = 5;
  private static final double MAX_VOLATILITY = 10;
  private static final int MAX_DIVIDENDS = 10_000;

  /** Lets a curve with zero forward variance pass although its digits were rounded. */
  private static final double VARIANCE_ROUNDING = 1e-12;

  private static final Curve ZERO = Curve.flat(0);
  private static final Comparator<Dividend> PAYMENT_ORDER =
      Comparator.comparingDouble(Dividend::time)
          .thenComparingDouble(Dividend::cash)
          .thenComparingDouble(Dividend::proportion);

  private final double spot;
  private final Curve rate;
  private final Curve yield;
  private final Curve volatility;
  private final List<Dividend> dividends;

  private Market(double spot, Curve rate, Curve yield, Curve volatility, List<Dividend> dividends) {
    this.spot = spot;
    this.rate = rate;
    this.yield = yield;
    this.volatility = volatility;
    this.dividends = dividends;
  }

  /** Returns a builder. Spot, rate and volatility must be set; yield and dividends may be. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns a builder that starts from this market. */
  public Builder toBuilder() {
    Builder builder = new Builder();
    builder.spot = spot;
    builder.rate = rate;
    builder.yield = yield;
    builder.volatility = volatility;
    builder.dividends = dividends;
    return builder;
  }

  /** Returns today's stock price, after any dividend of today. */
  public double spot() {
    return spot;
  }

  /** Returns the zero rates of interest. */
  public Curve rate() {
    return rate;
  }

  /** Returns the zero rates of the borrow cost or continuous dividend. */
  public Curve yield() {
    return yield;
  }

  /** Returns the term volatilities, per square root of a year. */
  public Curve volatility() {
    return volatility;
  }

  /** Returns the dividends in the order in which they apply. */
  public List<Dividend> dividends() {
    return dividends;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Market market
        && spot == market.spot
        && rate.equals(market.rate)
        && yield.equals(market.yield)
        && volatility.equals(market.volatility)
        && dividends.equals(market.dividends);
  }

  @Override
  public int hashCode() {
    return Objects.hash(spot, rate, yield, volatility, dividends);
  }

  @Override
  public String toString() {
    return "Market[spot=%s, rate=%s, yield=%s, volatility=%s, dividends=%s]"
        .formatted(spot, rate, yield, volatility, dividends);
  }

  /**
   * Collects a market's parts. Each setter throws {@link InvalidInputException} for a value out of
   * range. A builder belongs to one thread.
   */
  public static final class Builder {
    private double spot = Double.NaN;
    private @Nullable Curve rate;
    private Curve yield = ZERO;
    private @Nullable Curve volatility;
    private List<Dividend> dividends = List.of();

    private Builder() {}

    /** Sets today's stock price; positive. */
    public Builder spot(double value) {
      InvalidInputException.requirePositive("spot", value);
      spot = value;
      return this;
    }

    /** Sets a flat interest rate (0.05 is 5%), within ±5. */
    public Builder rate(double value) {
      return rate(Curve.flat(value));
    }

    /** Sets the zero rates of interest, each within ±5. */
    public Builder rate(Curve zeroRates) {
      rate = checkedRates("rate", zeroRates);
      return this;
    }

    /** Sets a flat borrow cost or continuous dividend, within ±5. It lowers the forward. */
    public Builder yield(double value) {
      return this.yield(Curve.flat(value));
    }

    /** Sets the zero rates of the borrow cost or continuous dividend, each within ±5. */
    public Builder yield(Curve zeroRates) {
      this.yield = checkedRates("yield", zeroRates);
      return this;
    }

    /** Sets a flat volatility (0.25 is 25%), from 0 to 10. */
    public Builder volatility(double value) {
      return volatility(Curve.flat(value));
    }

    /** Sets the term volatilities, each from 0 to 10, whose total variance must not fall. */
    public Builder volatility(Curve termVolatilities) {
      double previous = 0;
      for (int i = 0; i < termVolatilities.size(); i++) {
        double value = termVolatilities.value(i);
        if (!(value >= 0 && value <= MAX_VOLATILITY)) {
          throw new InvalidInputException("volatility", value, "must be from 0 to 10");
        }
        double variance = value * value * termVolatilities.time(i);
        if (variance < previous * (1 - VARIANCE_ROUNDING)) {
          throw new InvalidInputException(
              "volatility", value, "total variance falls at time " + termVolatilities.time(i));
        }
        previous = variance;
      }
      volatility = termVolatilities;
      return this;
    }

    /** Replaces the dividends with up to 10,000 in any order. */
    public Builder dividends(Dividend... schedule) {
      return dividends(Arrays.asList(schedule));
    }

    /** Replaces the dividends with up to 10,000 in any order. */
    public Builder dividends(Collection<Dividend> schedule) {
      if (schedule.size() > MAX_DIVIDENDS) {
        throw new InvalidInputException(
            "dividends", schedule.size() + " of them", "the limit is 10,000");
      }
      Dividend[] sorted = schedule.toArray(new Dividend[0]);
      Arrays.sort(sorted, PAYMENT_ORDER);
      dividends = List.of(sorted);
      return this;
    }

    /**
     * Returns the market.
     *
     * @throws InvalidInputException if spot, rate or volatility was not set
     */
    public Market build() {
      if (Double.isNaN(spot)) {
        throw missing("spot");
      }
      if (rate == null) {
        throw missing("rate");
      }
      if (volatility == null) {
        throw missing("volatility");
      }
      return new Market(spot, rate, yield, volatility, dividends);
    }

    private static InvalidInputException missing(String field) {
      return new InvalidInputException(field, "missing", "a market needs one");
    }

    private static Curve checkedRates(String field, Curve curve) {
      for (int i = 0; i < curve.size(); i++) {
        if (!(Math.abs(curve.value(i)) <= MAX_RATE)) {
          throw new InvalidInputException(field, curve.value(i), "must be from -500% to 500%");
        }
      }
      return curve;
    }
  }
}

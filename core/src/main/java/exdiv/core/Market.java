package exdiv.core;

import exdiv.core.internal.Forwards;
import exdiv.core.internal.Limits;
import exdiv.core.internal.Timeline;
import java.io.Serializable;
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
public final class Market implements Serializable {
  private static final long serialVersionUID = 1L;

  private static final int MAX_DIVIDENDS = 10_000;

  private static final Curve ZERO = Curve.flat(0);
  private static final ExerciseTimes ANY_TIME = ExerciseTimes.anyTime();
  private static final Comparator<Dividend> PAYMENT_ORDER =
      Comparator.comparingDouble(Dividend::time)
          .thenComparingDouble(Dividend::cash)
          .thenComparingDouble(Dividend::proportion);

  private final double spot;
  private final Curve rate;
  private final Curve yield;
  private final @Nullable Curve volatility;

  @SuppressWarnings("serial") // The JDK's immutable lists are serializable.
  private final List<Dividend> dividends;

  @SuppressWarnings("serial")
  private final List<VolatilityEvent> events;

  private final MarketClock clock;

  // Null in a market that was stored before it had them.
  private final @Nullable ExerciseTimes exerciseTimes;
  private final @Nullable DividendModel dividendModel;

  private Market(Builder builder, Curve rate) {
    spot = builder.spot;
    this.rate = rate;
    this.yield = builder.yield;
    volatility = builder.volatility;
    dividends = builder.dividends;
    events = builder.events;
    clock = builder.clock;
    exerciseTimes = builder.exerciseTimes;
    dividendModel = builder.dividendModel;
  }

  /**
   * Returns a builder. Spot and rate must be set, and so must the volatility, unless the market is
   * for implied volatilities alone.
   */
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
    builder.events = events;
    builder.clock = clock;
    builder.exerciseTimes = exerciseTimes();
    builder.dividendModel = dividendModel();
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

  /**
   * Returns the term volatilities, per square root of a year and net of events.
   *
   * @throws InvalidInputException if the market has none
   */
  public Curve volatility() {
    if (volatility == null) {
      throw new InvalidInputException("volatility", "missing", "a price needs one");
    }
    return volatility;
  }

  /** Returns the events in order of time. */
  public List<VolatilityEvent> events() {
    return events;
  }

  /** Returns how interest and variance accrue. */
  public MarketClock clock() {
    return clock;
  }

  /** Returns when an American option on this market may be exercised. */
  public ExerciseTimes exerciseTimes() {
    return exerciseTimes == null ? ANY_TIME : exerciseTimes;
  }

  /** Returns what a cash dividend does to the stock's dynamics. */
  public DividendModel dividendModel() {
    return dividendModel == null ? DividendModel.SPOT : dividendModel;
  }

  /**
   * Returns the forward to a time, in currency: net of dividends, and without the floor at zero.
   */
  public double forward(double years) {
    return spot * Timeline.withoutVolatility(this, years).forward();
  }

  /**
   * Returns a stock price less the dividends that it pays in the next {@code years}; at least 0.
   */
  public double exDividend(double stock, double years) {
    double left = stock;
    for (Dividend dividend : dividends) {
      if (dividend.time() > 0 && dividend.time() <= years + Forwards.SAME_DATE) {
        left = Math.max(0, left * (1 - dividend.proportion()) - dividend.cash());
      }
    }
    return left;
  }

  /**
   * Returns the market some years on, if nothing moves: the spot is lower by the dividends paid,
   * and the curves keep their forward values. A stock that is paid out whole keeps a trillionth of
   * its price, since a spot must be positive.
   *
   * @throws InvalidInputException if {@code years} is negative or not finite
   */
  public Market after(double years) {
    if (!(years >= 0 && years < Double.POSITIVE_INFINITY)) {
      throw new InvalidInputException("years", years, "must be finite and not negative");
    }
    double passed = years + Forwards.SAME_DATE;
    Builder later = toBuilder();
    later.spot = Math.max(1e-12 * spot, exDividend(spot, years));
    later.yield = Forwards.ofRates(this.yield, clock).after(years);
    later.volatility =
        volatility == null ? null : Forwards.ofVariances(volatility, clock).after(years);
    later.dividends =
        dividends.stream()
            .filter(paid -> paid.time() > passed)
            .map(paid -> new Dividend(paid.time() - years, paid.cash(), paid.proportion()))
            .toList();
    later.events =
        events.stream()
            .filter(event -> event.time() > passed)
            .map(event -> new VolatilityEvent(event.time() - years, event.move()))
            .toList();
    later.clock = clock.after(years);
    later.exerciseTimes = exerciseTimes().after(years);
    return new Market(later, Forwards.ofRates(rate, clock).after(years));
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
        && Objects.equals(volatility, market.volatility)
        && events.equals(market.events)
        && clock.equals(market.clock)
        && exerciseTimes().equals(market.exerciseTimes())
        && dividendModel() == market.dividendModel()
        && dividends.equals(market.dividends);
  }

  @Override
  public int hashCode() {
    return Objects.hash(spot, rate, yield, volatility, dividends, events, clock);
  }

  @Override
  public String toString() {
    return "Market[spot=%s, rate=%s, yield=%s, volatility=%s, dividends=%s%s%s%s%s]"
        .formatted(
            spot,
            rate,
            yield,
            volatility,
            dividends,
            events.isEmpty() ? "" : ", events=" + events,
            clock.equals(MarketClock.elapsed()) ? "" : ", clock=" + clock,
            exerciseTimes().equals(ANY_TIME) ? "" : ", exerciseTimes=" + exerciseTimes,
            dividendModel() == DividendModel.SPOT ? "" : ", dividendModel=" + dividendModel);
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

    private List<VolatilityEvent> events = List.of();
    private MarketClock clock = MarketClock.elapsed();
    private ExerciseTimes exerciseTimes = ANY_TIME;
    private DividendModel dividendModel = DividendModel.SPOT;

    private Builder() {}

    /** Sets today's stock price; positive. */
    public Builder spot(double value) {
      spot = Limits.positive("spot", value);
      return this;
    }

    /** Sets a flat interest rate (0.05 is 5%), within ±5. */
    public Builder rate(double value) {
      return rate(Curve.flat(value));
    }

    /** Sets the zero rates of interest, each within ±5. */
    public Builder rate(Curve zeroRates) {
      rate = Limits.rates("rate", zeroRates);
      return this;
    }

    /** Sets a flat borrow cost or continuous dividend, within ±5. It lowers the forward. */
    public Builder yield(double value) {
      return this.yield(Curve.flat(value));
    }

    /** Sets the zero rates of the borrow cost or continuous dividend, each within ±5. */
    public Builder yield(Curve zeroRates) {
      this.yield = Limits.rates("yield", zeroRates);
      return this;
    }

    /** Sets a flat volatility (0.25 is 25%), from 0 to 10. */
    public Builder volatility(double value) {
      return volatility(Curve.flat(value));
    }

    /** Sets the term volatilities, each from 0 to 10, whose total variance must not fall. */
    public Builder volatility(Curve termVolatilities) {
      volatility = Limits.volatilities(termVolatilities, clock);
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

    /** Replaces the events with up to 10,000 in any order. */
    public Builder events(VolatilityEvent... schedule) {
      return events(Arrays.asList(schedule));
    }

    /** Replaces the events with up to 10,000 in any order. */
    public Builder events(Collection<VolatilityEvent> schedule) {
      if (schedule.size() > MAX_DIVIDENDS) {
        throw new InvalidInputException(
            "events", schedule.size() + " of them", "the limit is 10,000");
      }
      events = schedule.stream().sorted(Comparator.comparingDouble(VolatilityEvent::time)).toList();
      return this;
    }

    /**
     * Sets how interest and variance accrue. Set it before a curve of volatilities, whose total
     * variance is checked on it.
     */
    public Builder clock(MarketClock value) {
      clock = Objects.requireNonNull(value, "clock");
      return volatility == null ? this : volatility(volatility);
    }

    /**
     * Sets when an American option may be exercised; by default at any instant. The pricer then
     * refuses a European option, and one that expires before the last of the times.
     */
    public Builder exerciseTimes(ExerciseTimes value) {
      exerciseTimes = Objects.requireNonNull(value, "exerciseTimes");
      return this;
    }

    /**
     * Sets what a cash dividend does to the stock's dynamics; by default {@link
     * DividendModel#SPOT}.
     */
    public Builder dividendModel(DividendModel value) {
      dividendModel = Objects.requireNonNull(value, "dividendModel");
      return this;
    }

    /**
     * Returns the market.
     *
     * @throws InvalidInputException if spot or rate was not set, or exercise is daily without an
     *     exchange's clock
     */
    public Market build() {
      if (Double.isNaN(spot)) {
        throw missing("spot");
      }
      if (rate == null) {
        throw missing("rate");
      }
      if (exerciseTimes instanceof ExerciseTimes.Daily && !(clock instanceof TradingClock)) {
        throw new InvalidInputException(
            "exercise_dates", "daily", "needs a calendar, to know the closes");
      }
      return new Market(this, rate);
    }

    private static InvalidInputException missing(String field) {
      return new InvalidInputException(field, "missing", "a market needs one");
    }
  }
}

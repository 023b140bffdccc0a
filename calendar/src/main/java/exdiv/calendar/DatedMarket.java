package exdiv.calendar;

import exdiv.core.Curve;
import exdiv.core.Dividend;
import exdiv.core.DividendModel;
import exdiv.core.ExerciseStyle;
import exdiv.core.ExerciseTimes;
import exdiv.core.InvalidInputException;
import exdiv.core.Market;
import exdiv.core.Option;
import exdiv.core.OptionType;
import exdiv.core.VolatilityEvent;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A market that was described in dates, on an exchange's calendar.
 *
 * <pre>{@code
 * DatedMarket market = DatedMarket.on(ExchangeCalendar.nyse(), LocalDate.of(2026, 12, 18))
 *     .spot(100).rate(0.04).volatility(0.25).dividend(LocalDate.of(2026, 12, 21), 2).build();
 * Option call = market.americanCall(80, LocalDate.of(2027, 1, 15));
 * Price price = Pricer.standard().price(call, market.inYears());
 * }</pre>
 *
 * @param inYears the market as the pricer takes it
 * @param time turns dates into its years, and its years, such as those of a boundary, back
 */
public record DatedMarket(Market inYears, ExchangeTime time) implements Serializable {
  /** Starts a market at an instant, of any kind that {@link ExchangeTime} takes. */
  public static Builder on(ExchangeCalendar calendar, Temporal now) {
    return new Builder(ExchangeTime.of(calendar, now));
  }

  /** Returns the dividends as they were given, by ex-date. */
  public List<DatedDividend> dividends() {
    return inYears.dividends().stream().map(time.declared()::get).filter(Objects::nonNull).toList();
  }

  /** Returns this market under a stock's name, as chains and books take it. */
  public StockMarket named(String underlying) {
    return new StockMarket(underlying, DayCount.of(time), inYears, time.declared());
  }

  /**
   * Returns a contract for this market. An expiry without a time is at the close.
   *
   * @throws InvalidInputException if it has expired
   */
  public Option option(OptionType type, ExerciseStyle style, double strike, Temporal expiry) {
    double years = time.yearsTo(expiry);
    if (years < 0) {
      throw new InvalidInputException(
          "expiry", expiry, "is before the valuation time, " + time.instant(0));
    }
    return new Option(type, style, strike, years);
  }

  /** Returns an American call for this market. */
  public Option americanCall(double strike, Temporal expiry) {
    return option(OptionType.CALL, ExerciseStyle.AMERICAN, strike, expiry);
  }

  /** Returns an American put for this market. */
  public Option americanPut(double strike, Temporal expiry) {
    return option(OptionType.PUT, ExerciseStyle.AMERICAN, strike, expiry);
  }

  /**
   * Collects a market's parts, with the units and limits of {@link Market.Builder}. It belongs to
   * one thread.
   */
  @SuppressWarnings("NamedLikeContextualKeyword") // "yield" is the name of the column too.
  public static final class Builder {
    private final Market.Builder market = Market.builder();
    private final List<DatedDividend> dividends = new ArrayList<>();
    private final List<VolatilityEvent> events = new ArrayList<>();
    private ExchangeTime time;
    private ExerciseTimes exerciseTimes = ExerciseTimes.anyTime();
    private @Nullable Curve volatility;

    private Builder(ExchangeTime time) {
      this.time = time;
    }

    /** Sets the stock's price now. */
    public Builder spot(double value) {
      market.spot(value);
      return this;
    }

    /** Sets a flat interest rate. */
    public Builder rate(double value) {
      market.rate(value);
      return this;
    }

    /** Sets the zero rates of interest by their pillars. */
    public Builder rate(Map<LocalDate, Double> zeroRates) {
      market.rate(curve(zeroRates));
      return this;
    }

    /** Sets a flat borrow cost. */
    public Builder yield(double value) {
      market.yield(value);
      return this;
    }

    /** Sets the zero rates of the borrow cost by their pillars. */
    public Builder yield(Map<LocalDate, Double> zeroRates) {
      market.yield(curve(zeroRates));
      return this;
    }

    /** Sets a flat volatility, net of events. */
    public Builder volatility(double value) {
      volatility = Curve.flat(value);
      return this;
    }

    /** Sets the term volatilities by their pillars, net of events. */
    public Builder volatility(Map<LocalDate, Double> termVolatilities) {
      volatility = curve(termVolatilities);
      return this;
    }

    /**
     * Sets the share of the variance that accrues in trading hours; see {@link
     * ExchangeTime#withTradingShare}.
     */
    public Builder tradingShare(double share) {
      time = time.withTradingShare(share);
      return this;
    }

    /** Adds a cash dividend. */
    public Builder dividend(LocalDate exDate, double amount) {
      return dividend(DatedDividend.cash(exDate, amount));
    }

    /** Adds a dividend. */
    public Builder dividend(DatedDividend dividend) {
      dividends.add(dividend);
      return this;
    }

    /** Adds an event, whose move is a standard deviation; see {@link ExchangeTime#event}. */
    public Builder event(Temporal when, double move) {
      events.add(time.event(when, move));
      return this;
    }

    /** Allows exercise only at some instants, besides expiry. A date is its close. */
    public Builder exerciseOn(Temporal... instants) {
      exerciseTimes =
          ExerciseTimes.on(Arrays.stream(instants).mapToDouble(time::yearsTo).toArray());
      return this;
    }

    /** Allows exercise at any instant from one on. A date is its close. */
    public Builder exerciseFrom(Temporal first) {
      exerciseTimes = ExerciseTimes.from(time.yearsTo(first));
      return this;
    }

    /** Allows exercise at each close alone, as exchanges do. */
    public Builder exerciseDaily() {
      exerciseTimes = ExerciseTimes.daily();
      return this;
    }

    /** Sets what a cash dividend does to the stock's dynamics. */
    public Builder dividendModel(DividendModel model) {
      market.dividendModel(model);
      return this;
    }

    /**
     * Returns the market.
     *
     * @throws InvalidInputException if spot or rate was not set, or the volatility is out of range
     */
    public DatedMarket build() {
      Market plain = market.build();
      List<Dividend> drops = new ArrayList<>();
      Map<Dividend, DatedDividend> declared = new HashMap<>();
      for (DatedDividend dividend : dividends) {
        Dividend drop = time.dividend(dividend, plain.rate());
        drops.add(drop);
        declared.put(drop, dividend);
      }
      Market.Builder dated =
          plain.toBuilder()
              .clock(time)
              .events(events)
              .dividends(drops)
              .exerciseTimes(exerciseTimes);
      return new DatedMarket(
          (volatility == null ? dated : dated.volatility(volatility)).build(),
          time.declaring(declared));
    }

    private Curve curve(Map<LocalDate, Double> pillars) {
      NavigableMap<LocalDate, Double> sorted = new TreeMap<>(pillars);
      return time.onCloses(
          Curve.of(
              sorted.keySet().stream().mapToDouble(time::yearsToPillar).toArray(),
              sorted.values().stream().mapToDouble(Double::doubleValue).toArray()));
    }
  }
}

package exdiv.core.internal;

import exdiv.core.Dividend;
import exdiv.core.Market;
import java.util.Arrays;
import java.util.List;

/**
 * The market over one option's life, cut into periods with constant coefficients.
 *
 * <p>Date 0 is today and the last date is the expiry; the others are ex-dates and pillars. Period p
 * runs from date p to date p + 1. Money is in units of today's spot.
 *
 * <p>The engines work with the <em>deflated</em> stock X = S / growth. It starts at 1, has no
 * drift, and falls by {@link #drop} at each date, so rates and proportional dividends leave the
 * dynamics.
 */
public final class Timeline {
  private final int periods;
  private final double[] time;
  private final double[] rate;
  private final double[] yieldRate;
  private final double[] varianceRate;
  private final double[] varianceRatePerVolatility;
  private final double[] cash;
  private final double[] kept;
  private final double[] discount;
  private final double[] growth;
  private final double[] variance;

  private Timeline(
      int periods,
      double[] time,
      double[] rate,
      double[] yieldRate,
      double[] varianceRate,
      double[] varianceRatePerVolatility,
      double[] cash,
      double[] kept) {
    this.periods = periods;
    this.time = time;
    this.rate = rate;
    this.yieldRate = yieldRate;
    this.varianceRate = varianceRate;
    this.varianceRatePerVolatility = varianceRatePerVolatility;
    this.cash = cash;
    this.kept = kept;
    discount = new double[periods + 1];
    growth = new double[periods + 1];
    variance = new double[periods + 1];
    discount[0] = 1;
    growth[0] = 1;
    for (int p = 0; p < periods; p++) {
      double length = length(p);
      discount[p + 1] = discount[p] * Math.exp(-rate[p] * length);
      growth[p + 1] = growth[p] * Math.exp((rate[p] - yieldRate[p]) * length) * kept[p + 1];
      variance[p + 1] = variance[p] + varianceRate[p] * length;
    }
  }

  /** Returns the timeline of a market up to {@code expiry}; it has no period if that is 0. */
  public static Timeline of(Market market, double expiry) {
    List<Dividend> dividends = market.dividends();
    Forwards rates = new Forwards(market.rate());
    Forwards yields = new Forwards(market.yield());
    Forwards volatilities = new Forwards(market.volatility());
    int capacity =
        dividends.size()
            + market.rate().size()
            + market.yield().size()
            + market.volatility().size()
            - 1;
    double[] time = new double[capacity];
    double[] rate = new double[capacity];
    double[] yieldRate = new double[capacity];
    double[] varianceRate = new double[capacity];
    double[] perVolatility = new double[capacity];
    double[] cash = new double[capacity];
    double[] kept = new double[capacity];
    kept[0] = 1;
    int next = 0;
    int p = 0;
    for (; time[p] < expiry; p++) {
      while (next < dividends.size() && !paysAfter(dividends.get(next), time[p])) {
        next++;
      }
      double fixed =
          next < dividends.size() ? Math.min(expiry, dividends.get(next).time()) : expiry;
      double end =
          rates.advance(time[p], yields.advance(time[p], volatilities.advance(time[p], fixed)));
      time[p + 1] = end;
      rate[p] = rates.forward();
      yieldRate[p] = yields.forward();
      varianceRate[p] = volatilities.forwardOfSquare();
      perVolatility[p] = 2 * volatilities.forward();
      kept[p + 1] = 1;
      for (; next < dividends.size() && dividends.get(next).time() == end; next++) {
        Dividend dividend = dividends.get(next);
        kept[p + 1] *= 1 - dividend.proportion();
        cash[p + 1] = cash[p + 1] * (1 - dividend.proportion()) + dividend.cash() / market.spot();
      }
    }
    return new Timeline(p, time, rate, yieldRate, varianceRate, perVolatility, cash, kept);
  }

  private static boolean paysAfter(Dividend dividend, double time) {
    return dividend.time() > time && (dividend.cash() > 0 || dividend.proportion() > 0);
  }

  /** Returns the timeline with the same dates after a shift of the market by {@code size}. */
  public Timeline shifted(Shift shift, double size) {
    double[] moved = new double[periods + 1];
    for (int p = 0; p < periods; p++) {
      switch (shift) {
        case VOLATILITY ->
            moved[p] = Math.max(0, varianceRate[p] + size * (varianceRatePerVolatility[p] + size));
        case RATE -> moved[p] = rate[p] + size;
        case YIELD -> moved[p] = yieldRate[p] + size;
        case CASH -> moved[p + 1] = cash[p + 1] * (1 + size);
      }
    }
    return new Timeline(
        periods,
        time,
        shift == Shift.RATE ? moved : rate,
        shift == Shift.YIELD ? moved : yieldRate,
        shift == Shift.VOLATILITY ? moved : varianceRate,
        varianceRatePerVolatility,
        shift == Shift.CASH ? moved : cash,
        kept);
  }

  /** Returns the timeline in units of a spot that is {@code factor} times today's. */
  public Timeline withSpot(double factor) {
    return shifted(Shift.CASH, 1 / factor - 1);
  }

  /**
   * Returns what is left of the timeline at a time before the expiry, once the dividends up to then
   * are paid. A negative time lengthens the first period.
   */
  public Timeline from(double start) {
    int first = 0;
    while (time[first + 1] <= start) {
      first++;
    }
    int end = periods + 1;
    double[] newTime = Arrays.copyOfRange(time, first, end);
    Arrays.setAll(newTime, i -> Math.max(0, i == 0 ? 0 : newTime[i] - start));
    double[] newCash = Arrays.copyOfRange(cash, first, end);
    double[] newKept = Arrays.copyOfRange(kept, first, end);
    newCash[0] = 0;
    newKept[0] = 1;
    return new Timeline(
        periods - first,
        newTime,
        Arrays.copyOfRange(rate, first, end),
        Arrays.copyOfRange(yieldRate, first, end),
        Arrays.copyOfRange(varianceRate, first, end),
        Arrays.copyOfRange(varianceRatePerVolatility, first, end),
        newCash,
        newKept);
  }

  /** Returns the number of periods, which is also the index of the expiry date. */
  public int periods() {
    return periods;
  }

  /** Returns the years to a date. */
  public double time(int date) {
    return time[date];
  }

  /** Returns the years to expiry. */
  public double expiry() {
    return time[periods];
  }

  /** Returns a period's length in years. */
  public double length(int period) {
    return time[period + 1] - time[period];
  }

  /** Returns the forward interest rate in a period. */
  public double rate(int period) {
    return rate[period];
  }

  /** Returns the forward yield in a period. */
  public double yieldRate(int period) {
    return yieldRate[period];
  }

  /** Returns whether the forward yield is negative in some period. */
  public boolean hasNegativeYield() {
    for (int p = 0; p < periods; p++) {
      if (yieldRate[p] < 0) {
        return true;
      }
    }
    return false;
  }

  /** Returns the squared forward volatility in a period. */
  public double varianceRate(int period) {
    return varianceRate[period];
  }

  /** Returns the derivative of {@link #varianceRate} along {@link Shift#VOLATILITY}. */
  public double varianceRatePerVolatility(int period) {
    return varianceRatePerVolatility[period];
  }

  /** Returns whether a date is an ex-date. */
  public boolean pays(int date) {
    return cash[date] > 0 || kept[date] < 1;
  }

  /** Returns the discount factor to a date. */
  public double discount(int date) {
    return discount[date];
  }

  /** Returns the forward without cash dividends, just after a date's dividend. */
  public double growth(int date) {
    return growth[date];
  }

  /** Returns the forward without cash dividends, just before a date's dividend. */
  public double growthBefore(int date) {
    return growth[date] / kept[date];
  }

  /** Returns the fall of the deflated stock at a date. */
  public double drop(int date) {
    return cash[date] / growth[date];
  }

  /** Returns the sum of all drops. */
  public double totalDrop() {
    double total = 0;
    for (int date = 1; date <= periods; date++) {
      total += drop(date);
    }
    return total;
  }

  /** Returns the variance of the log of the stock up to a date, were there no cash dividend. */
  public double variance(int date) {
    return variance[date];
  }

  /** Returns the variance up to expiry. */
  public double totalVariance() {
    return variance[periods];
  }

  /** Returns today's theta from the pricing equation, which holds outside the exercise region. */
  public double theta(double value, double delta, double gamma) {
    return rate[0] * value - (rate[0] - yieldRate[0]) * delta - 0.5 * varianceRate[0] * gamma;
  }
}

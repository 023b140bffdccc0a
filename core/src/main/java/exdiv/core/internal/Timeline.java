package exdiv.core.internal;

import exdiv.core.Curve;
import exdiv.core.DividendModel;
import exdiv.core.Market;
import exdiv.core.Option;
import java.util.Arrays;

/**
 * The market over one option's life, cut into periods with constant coefficients.
 *
 * <p>Date 0 is today and the last date is the expiry; the others are ex-dates, pillars, exercise
 * dates and the two sides of each event. Period p runs from date p to date p + 1. An event is a
 * period with variance and no interest, whose two dates have one time. Money is in units of today's
 * spot.
 *
 * <p>The engines work with the <em>deflated</em> stock X = S / growth. It starts at 1, has no
 * drift, and falls by {@link #drop} at each date, so rates and proportional dividends leave the
 * dynamics. In the escrowed model the drops are the same, but X is the sum of those still to come
 * and a lognormal part that never falls.
 */
public final class Timeline {
  private static final Curve NO_VOLATILITY = Curve.flat(0);

  /** An eve has less than this share of the life's variance. A minute is that of a day's option. */
  private static final double SHORT_PERIOD = 1e-3;

  private final Stretch[] periods;
  private final double[] discount;
  private final double[] growth;
  private final double[] variance;
  private final double[] drop;
  private final double totalDrop;
  private final boolean exercisableNow;
  private final DividendModel model;

  private Timeline(Stretch[] periods, boolean exercisableNow, DividendModel model) {
    this.exercisableNow = exercisableNow;
    this.model = model;
    this.periods = periods;
    discount = new double[periods.length + 1];
    growth = new double[periods.length + 1];
    variance = new double[periods.length + 1];
    drop = new double[periods.length + 1];
    discount[0] = 1;
    growth[0] = 1;
    double total = 0;
    for (int p = 0; p < periods.length; p++) {
      Stretch period = periods[p];
      discount[p + 1] =
          discount[p]
              * Math.exp(-period.rate() * period.length())
              * period.payment().discountJump();
      growth[p + 1] =
          growth[p]
              * Math.exp((period.rate() - period.yieldRate()) * period.length())
              * period.kept();
      variance[p + 1] = variance[p] + period.varianceRate() * period.length();
      drop[p + 1] = period.cash() / growth[p + 1];
      total += drop[p + 1];
    }
    totalDrop = total;
  }

  /** Returns the timeline of a market up to {@code expiry}; it has no period if that is 0. */
  public static Timeline of(Market market, double expiry) {
    return cut(market, market.volatility(), expiry);
  }

  /** Returns the timeline of an option's life, unless the market's exercise times do not fit it. */
  public static Timeline of(Market market, Option option) {
    ExerciseSchedule.requireFit(option, market);
    return of(market, option.expiry());
  }

  /** Returns the same with no variance but that of events, whatever the market's volatility. */
  public static Timeline withoutVolatility(Market market, double expiry) {
    return cut(market, NO_VOLATILITY, expiry);
  }

  private static Timeline cut(Market market, Curve volatility, double expiry) {
    ExerciseSchedule exercise = ExerciseSchedule.of(market, expiry);
    return new Timeline(
        Stretches.of(market, volatility, exercise, expiry),
        exercise.first() == 0 || expiry == 0,
        market.dividendModel());
  }

  /** Returns a timeline in the spot model with other periods. */
  Timeline with(Stretch[] others) {
    return new Timeline(others, exercisableNow, DividendModel.SPOT);
  }

  Stretch stretch(int period) {
    return periods[period];
  }

  /** Returns the timeline with the same dates after a shift of the market by {@code size}. */
  public Timeline shifted(Bump shift, double size) {
    Stretch[] moved = new Stretch[periods.length];
    for (int p = 0; p < moved.length; p++) {
      moved[p] = periods[p].shifted(shift, size);
    }
    return new Timeline(moved, exercisableNow, model);
  }

  /** Returns the timeline on which nobody may exercise before the first date. */
  public Timeline barredAtFirst() {
    Stretch[] moved = periods.clone();
    moved[0] = periods[0].ending(periods[0].payment(), Stretch.Right.NONE);
    return new Timeline(moved, false, model);
  }

  /**
   * Returns whether the first period is as good as an instant, such as the minute before a drop,
   * and an American option may be exercised throughout. It needs no volatility.
   */
  public boolean isEve() {
    return periods.length > 1
        && isFree(0)
        && drop[1] > 0
        && !isEscrowed()
        && varianceYears(0) < SHORT_PERIOD * varianceYears();
  }

  /** Returns whether the volatility can fall by {@code size} and leave every variance positive. */
  public boolean canLowerVolatility(double size) {
    return Arrays.stream(periods)
        .allMatch(
            period ->
                period.variancePace() == 0
                    || (period.varianceRate() > 2 * size * period.perVolatility()
                        && period.perVolatility() > 4 * size * period.variancePace()));
  }

  /** Returns the timeline with more cash paid at one date. */
  public Timeline withMoreCash(int date, double amount) {
    Stretch[] moved = periods.clone();
    Stretch paying = periods[date - 1];
    moved[date - 1] = paying.paying(paying.cash() + amount);
    return new Timeline(moved, exercisableNow, model);
  }

  /** Returns the timeline in units of a spot that is {@code factor} times today's. */
  public Timeline withSpot(double factor) {
    return shifted(Bump.CASH, 1 / factor - 1);
  }

  /**
   * Returns the timeline a moment later, within its first period; or earlier, if that is negative.
   */
  public Timeline aged(double years) {
    Stretch[] moved = new Stretch[periods.length];
    Arrays.setAll(
        moved,
        p ->
            periods[p].at(
                periods[p].end() - years,
                periods[p].length() - (p == 0 ? years : 0),
                periods[p].rate()));
    return new Timeline(moved, exercisableNow, model);
  }

  /** Returns the number of periods, which is also the index of the expiry date. */
  public int periods() {
    return periods.length;
  }

  /** Returns the years to a date. */
  public double time(int date) {
    return date == 0 ? 0 : periods[date - 1].end();
  }

  /** Returns the years to expiry. */
  public double expiry() {
    return time(periods.length);
  }

  /** Returns whether a period is an event. */
  public boolean isEvent(int period) {
    return time(period + 1) == time(period);
  }

  /** Returns a period's length in years. That of an event is nominal. */
  public double length(int period) {
    return periods[period].length();
  }

  /** Returns the forward interest rate in a period. */
  public double rate(int period) {
    return periods[period].rate();
  }

  /** Returns the forward yield in a period. */
  public double yieldRate(int period) {
    return periods[period].yieldRate();
  }

  /** Returns whether the forward yield is negative in some period. */
  public boolean hasNegativeYield() {
    return Arrays.stream(periods).anyMatch(period -> period.yieldRate() < 0);
  }

  /** Returns the squared forward volatility in a period. */
  public double varianceRate(int period) {
    return periods[period].varianceRate();
  }

  /** Returns the derivative of {@link #varianceRate} along {@link Bump#VOLATILITY}. */
  public double varianceRatePerVolatility(int period) {
    return periods[period].perVolatility();
  }

  /** Returns the derivative of a period's rate, or its yield, along the shift of that curve. */
  public double interestPace(int period) {
    return periods[period].interestPace();
  }

  /** Returns the years over which the market's volatility acts, up to expiry. */
  public double varianceYears() {
    double years = 0;
    for (Stretch period : periods) {
      years += period.variancePace() * period.length();
    }
    return years;
  }

  /** Returns those of one period. */
  public double varianceYears(int period) {
    return periods[period].variancePace() * periods[period].length();
  }

  /** Returns whether a date is an ex-date. */
  public boolean pays(int date) {
    return date > 0 && (drop[date] > 0 || periods[date - 1].kept() < 1);
  }

  /** Returns whether an American option may be exercised at any instant of a period. */
  public boolean isFree(int period) {
    return periods[period].right() == Stretch.Right.THROUGHOUT;
  }

  /** Returns whether it may be exercised at a date, after the dividend. */
  public boolean isExercisable(int date) {
    return date == 0 ? exercisableNow : date == periods.length || isFree(date) || hasChance(date);
  }

  /** Returns whether a date before expiry is a single chance to exercise, after the dividend. */
  public boolean hasChance(int date) {
    return date > 0 && date < periods.length && periods[date - 1].right() == Stretch.Right.AT_END;
  }

  /** Returns whether there is an instant at which an American option may not be exercised. */
  public boolean isRestricted() {
    return periods.length > 0 && !isFree(0);
  }

  /** Returns whether cash is paid before expiry, and is escrowed. */
  public boolean isEscrowed() {
    return model == DividendModel.ESCROWED && totalDrop > 0;
  }

  /** Returns the part of today's stock that is lognormal: all of it, unless cash is escrowed. */
  public double lognormalPart() {
    return isEscrowed() ? 1 - totalDrop : 1;
  }

  /** Returns the discount factor just before a date, which differs only in an {@link Escrow}. */
  public double discountBefore(int date) {
    return date == 0 ? 1 : discount[date] / periods[date - 1].payment().discountJump();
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
    return date == 0 ? 1 : growth[date] / periods[date - 1].kept();
  }

  /** Returns the fall of the deflated stock at a date. */
  public double drop(int date) {
    return drop[date];
  }

  /** Returns the sum of all drops. */
  public double totalDrop() {
    return totalDrop;
  }

  /**
   * Returns the part of the drops that Lehman's model adds to the strike: each by the share of the
   * life before it, and none that is escrowed.
   */
  public double lateDrops() {
    double late = 0;
    for (int date = 1; date <= periods.length && !isEscrowed(); date++) {
      late += drop[date] * time(date) / expiry();
    }
    return late;
  }

  /** Returns the forward at expiry, without the floor at zero. */
  public double forward() {
    return growth[periods.length] * (1 - totalDrop);
  }

  /** Returns the variance of the log of the stock up to a date, were there no cash dividend. */
  public double variance(int date) {
    return variance[date];
  }

  /** Returns the variance up to expiry. */
  public double totalVariance() {
    return variance[periods.length];
  }

  /** Returns today's theta from the pricing equation, which holds outside the exercise region. */
  public double theta(double value, double delta, double gamma) {
    return rate(0) * value
        - (rate(0) - yieldRate(0)) * delta
        - 0.5 * varianceRate(0) * lognormalPart() * lognormalPart() * gamma;
  }
}

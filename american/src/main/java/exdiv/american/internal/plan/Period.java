package exdiv.american.internal.plan;

import exdiv.core.internal.Terms;
import exdiv.core.internal.Timeline;

/** The time between two dates, in which rate, yield and volatility are constant. */
public final class Period {
  public final int index;
  public final double sign;
  public final double length;
  public final double rate;
  public final double yieldRate;
  public final double varianceRate;

  /** The discounted strike at the end. */
  public final double strikeValue;

  /** The discounted value of one unit of X at the end, before the dividend. */
  public final double stockValue;

  /** What exercise pays just after the date that starts the period. */
  public final Line payoffAtStart;

  private final double limitAtEnd;

  public Period(Timeline timeline, Terms terms, int index) {
    this.index = index;
    sign = terms.sign();
    length = timeline.length(index);
    rate = timeline.rate(index);
    yieldRate = timeline.yieldRate(index);
    varianceRate = timeline.varianceRate(index);
    strikeValue = timeline.discount(index + 1) * terms.strike();
    stockValue = timeline.discount(index + 1) * timeline.growthBefore(index + 1);
    payoffAtStart =
        new Line(
            -sign * timeline.discount(index) * terms.strike(),
            sign * timeline.discount(index) * timeline.growth(index));
    boolean carryBinds = rate > 0 && yieldRate > 0 && sign * (rate - yieldRate) > 0;
    limitAtEnd = Math.log(strikeValue / stockValue * (carryBinds ? rate / yieldRate : 1));
  }

  static Period[] all(Timeline timeline, Terms terms) {
    Period[] periods = new Period[timeline.periods()];
    for (int p = 0; p < periods.length; p++) {
      periods[p] = new Period(timeline, terms, p);
    }
    return periods;
  }

  /** Returns whether holding the exercised position earns anything at some price in the money. */
  boolean rewardsExercise() {
    return sign > 0 ? yieldRate > 0 || rate < yieldRate : rate > 0 || yieldRate < rate;
  }

  /** Returns the level that the boundary cannot pass: the strike, or K r / q if that is deeper. */
  public double limit(double tau) {
    return limitAtEnd + (rate - yieldRate) * tau;
  }

  /** Returns the least deep of the period's limits. */
  public double outermostLimit() {
    return deeper(limit(0), limit(length)) ? limit(length) : limit(0);
  }

  /** Returns what exercise pays at the end, before the dividend. */
  public Line payoffAtEnd() {
    return new Line(-sign * strikeValue, sign * stockValue);
  }

  public Line payoff(double tau) {
    return new Line(
        -sign * strikeValue * Math.exp(rate * tau), sign * stockValue * Math.exp(yieldRate * tau));
  }

  /** Returns H, the rate at which the exercised position earns: the payoff's derivative in τ. */
  public double carry(Line payoff, double stock) {
    return rate * payoff.constant() + yieldRate * payoff.slope() * stock;
  }

  public double variance() {
    return varianceRate * length;
  }

  /** Returns whether {@code level} is strictly on the deep side of {@code other}. */
  public boolean deeper(double level, double other) {
    return sign * (level - other) > 0;
  }
}

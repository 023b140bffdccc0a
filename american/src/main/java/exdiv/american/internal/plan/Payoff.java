package exdiv.american.internal.plan;

import exdiv.core.internal.ExerciseRegion;
import exdiv.core.internal.Terms;
import exdiv.core.internal.Timeline;
import exdiv.core.internal.kernel.Claims;

/**
 * The payoff as a function of X just before expiry, with any dividend of that date taken in.
 *
 * @param sign +1 for a call
 * @param strike the X at its kink
 * @param amount its slope
 * @param floor the X below which a put pays no more, since the dividend takes the whole stock
 * @param exercised whether it is what exercise just before expiry pays
 */
public record Payoff(double sign, double strike, double amount, double floor, boolean exercised) {
  public static Payoff of(Timeline timeline, Terms terms) {
    int last = timeline.periods();
    boolean beforeDividend = terms.call() && terms.american() && timeline.isFree(last - 1);
    double growth = beforeDividend ? timeline.growthBefore(last) : timeline.growth(last);
    double drop = beforeDividend ? 0 : timeline.drop(last);
    return new Payoff(
        terms.sign(),
        terms.strike() / growth + drop,
        (beforeDividend ? timeline.discountBefore(last) : timeline.discount(last)) * growth,
        terms.call() ? 0 : drop,
        beforeDividend || !timeline.pays(last));
  }

  /** Returns where the holder exercises just before expiry. */
  public ExerciseRegion region() {
    return exercised ? ExerciseRegion.beyond(sign, strike) : ExerciseRegion.NONE;
  }

  /**
   * Returns the larger of this payoff and exercise at the start of a still last period. Both are
   * options, so that is the one struck further out, and one more where the other overtakes it.
   */
  public Claims orAtStartOf(Period period) {
    double earlyAmount = Math.abs(period.payoffAtStart.slope());
    double earlyStrike = Math.abs(period.payoffAtStart.constant()) / earlyAmount;
    boolean earlyFirst = sign * (strike - earlyStrike) > 0;
    Claims claims = new Claims(sign);
    claims.addOption(0, earlyFirst ? earlyStrike : strike, earlyFirst ? earlyAmount : amount);
    double steeper = earlyFirst ? amount - earlyAmount : earlyAmount - amount;
    double crossing = (amount * strike - earlyAmount * earlyStrike) / (amount - earlyAmount);
    if (steeper > 0 && crossing > 0) {
      claims.addOption(0, crossing, steeper);
    }
    return claims;
  }

  /** Returns where exercise at the start of a still last period beats this payoff. */
  public ExerciseRegion regionAtStartOf(Period period) {
    Line early = period.payoffAtStart;
    Line gain = early.minus(new Line(-sign * amount * strike, sign * amount));
    ExerciseRegion inTheMoney = ExerciseRegion.beyond(sign, -early.constant() / early.slope());
    ExerciseRegion better =
        gain.slope() == 0
            ? (gain.constant() > 0 ? inTheMoney : ExerciseRegion.NONE)
            : ExerciseRegion.beyond(gain.slope(), -gain.constant() / gain.slope());
    return new ExerciseRegion(
        Math.max(inTheMoney.lower(), better.lower()), Math.min(inTheMoney.upper(), better.upper()));
  }

  /** Returns the payoff as options. */
  public Claims claims() {
    Claims claims = new Claims(sign);
    claims.addOption(0, strike, amount);
    if (floor > 0) {
      claims.addOption(0, floor, -amount);
    }
    return claims;
  }
}

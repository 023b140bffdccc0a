package exdiv.american.internal.plan;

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
    boolean beforeDividend = terms.call() && terms.american();
    double growth = beforeDividend ? timeline.growthBefore(last) : timeline.growth(last);
    double drop = beforeDividend ? 0 : timeline.drop(last);
    return new Payoff(
        terms.sign(),
        terms.strike() / growth + drop,
        timeline.discount(last) * growth,
        terms.call() ? 0 : drop,
        beforeDividend || !timeline.pays(last));
  }

  public Claims claims() {
    Claims claims = new Claims(sign);
    claims.addOption(0, strike, amount);
    if (floor > 0) {
      claims.addOption(0, floor, -amount);
    }
    return claims;
  }
}

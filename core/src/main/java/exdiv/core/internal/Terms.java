package exdiv.core.internal;

import exdiv.core.ExerciseStyle;
import exdiv.core.Option;
import exdiv.core.OptionType;

/**
 * An option as the engines see it.
 *
 * @param sign +1 for a call and −1 for a put: exercise pays sign · (S − strike)
 * @param strike in units of today's spot
 * @param american whether it may be exercised early
 */
public record Terms(double sign, double strike, boolean american) {
  /** Returns the terms of an option on a stock that is at {@code spot}. */
  public static Terms of(Option option, double spot) {
    return new Terms(
        option.type() == OptionType.CALL ? 1 : -1,
        option.strike() / spot,
        option.style() == ExerciseStyle.AMERICAN);
  }

  /** Returns whether this is a call. */
  public boolean call() {
    return sign > 0;
  }

  /** Returns the terms in units of a spot that is {@code factor} times today's. */
  public Terms withSpot(double factor) {
    return new Terms(sign, strike / factor, american);
  }
}

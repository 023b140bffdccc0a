package exdiv.core;

/**
 * Whether to exercise an American option today.
 *
 * @param exercise whether exercising is worth more than holding on
 * @param exerciseValue what exercising pays now, in currency
 * @param holdingValue what the option is worth unexercised. If exercise is right, or tomorrow is an
 *     ex-date, that is its value when held until tomorrow, through that dividend.
 */
public record ExerciseDecision(boolean exercise, double exerciseValue, double holdingValue) {
  /** Returns what the other choice loses, in currency. */
  public double costOfWrongChoice() {
    return Math.abs(exerciseValue - holdingValue);
  }
}

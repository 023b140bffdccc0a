package exdiv.core;

import java.io.Serializable;

/**
 * Whether to exercise an American option today.
 *
 * @param exercise whether exercising is worth more than holding on
 * @param exerciseValue what exercising pays now, in currency
 * @param holdingValue what the option is worth unexercised. On an exchange's calendar, or if
 *     exercise is right, or if an ex-date comes by the next trading day, that is its value when
 *     held until that day.
 */
public record ExerciseDecision(boolean exercise, double exerciseValue, double holdingValue)
    implements Serializable {
  /** Returns what the other choice loses, in currency. */
  public double costOfWrongChoice() {
    return Math.abs(exerciseValue - holdingValue);
  }
}

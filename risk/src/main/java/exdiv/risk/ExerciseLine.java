package exdiv.risk;

import exdiv.core.ExerciseAdvice;
import exdiv.core.Outcome;
import java.util.OptionalDouble;

/**
 * Whether an American position should be exercised today. For a short one, that is the risk of
 * assignment.
 *
 * @param entry the position, or one that could not be read
 * @param advice for one share, or why there is none
 */
public record ExerciseLine(BookEntry entry, Outcome<ExerciseAdvice> advice) {
  /** Returns what the wrong choice costs on the whole position, in currency. */
  public OptionalDouble positionCost() {
    return entry instanceof Holding holding && advice.result().isPresent()
        ? OptionalDouble.of(
            Math.abs(holding.position().units())
                * advice.result().get().decision().costOfWrongChoice())
        : OptionalDouble.empty();
  }
}

package exdiv.core;

import exdiv.core.internal.support.Optionals;
import java.io.Serializable;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * Today's exercise decision, and the stock price at which it would turn.
 *
 * @param decision the decision at today's spot
 * @param criticalSpot the edge of today's exercise region that is nearest the strike, in currency;
 *     empty if the option is held today at any price
 */
public record ExerciseAdvice(ExerciseDecision decision, OptionalDouble criticalSpot)
    implements Serializable {
  private Object writeReplace() {
    return new Stored(decision, Optionals.store(criticalSpot));
  }

  private record Stored(ExerciseDecision decision, @Nullable Double criticalSpot)
      implements Serializable {
    private Object readResolve() {
      return new ExerciseAdvice(decision, Optionals.restore(criticalSpot));
    }
  }
}

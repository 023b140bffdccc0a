package exdiv.core;

import java.io.Serializable;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The result of a calculation that does not throw.
 *
 * @param <T> the kind of result
 * @param status how it ended
 * @param result present for {@link Status#OK} and {@link Status#INEXACT}
 * @param message the value at fault and the cause; usually empty for {@link Status#OK}
 */
public record Outcome<T>(Status status, Optional<T> result, String message)
    implements Serializable {
  /** Returns an outcome without a result. */
  public static <T> Outcome<T> without(Status status, String message) {
    return new Outcome<>(status, Optional.empty(), message);
  }

  /** Returns the same outcome with its result, if any, transformed. */
  public <U> Outcome<U> map(Function<? super T, U> transform) {
    return new Outcome<>(status, result.map(transform), message);
  }

  /**
   * Returns the result of an outcome that is ok. For any other it throws what the plain call would
   * have: an inexact result is not returned.
   *
   * @throws InvalidInputException if the input was invalid
   * @throws NoSolutionException if there is no solution, or no quote
   * @throws ConvergenceException if the method failed, or could not show the tolerance
   */
  public T orElseThrow() {
    return switch (status) {
      case OK -> result.orElseThrow();
      case INVALID -> throw InvalidInputException.withMessage(message);
      case NO_SOLUTION, NO_QUOTE -> throw new NoSolutionException(message);
      case INEXACT, FAILED -> throw new ConvergenceException(message);
    };
  }

  private Object writeReplace() {
    return new Stored(status, result.orElse(null), message);
  }

  private record Stored(Status status, @Nullable Object result, String message)
      implements Serializable {
    private Object readResolve() {
      return new Outcome<>(status, Optional.ofNullable(result), message);
    }
  }
}

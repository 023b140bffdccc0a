package exdiv.core;

import java.util.Optional;
import java.util.function.Function;

/**
 * The result of a calculation that does not throw.
 *
 * @param <T> the kind of result
 * @param status how it ended
 * @param result present for {@link Status#OK} and {@link Status#INEXACT}
 * @param message the value at fault and the cause; usually empty for {@link Status#OK}
 */
public record Outcome<T>(Status status, Optional<T> result, String message) {
  /** Returns an outcome without a result. */
  public static <T> Outcome<T> without(Status status, String message) {
    return new Outcome<>(status, Optional.empty(), message);
  }

  /** Returns the same outcome with its result, if any, transformed. */
  public <U> Outcome<U> map(Function<? super T, U> transform) {
    return new Outcome<>(status, result.map(transform), message);
  }
}

package exdiv.core;

import java.io.Serializable;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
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
  /**
   * Checks the parts.
   *
   * @throws IllegalArgumentException if the status is {@link Status#OK} and there is no result
   */
  public Outcome {
    if (status == Status.OK && result.isEmpty()) {
      throw new IllegalArgumentException("an outcome that is ok needs a result");
    }
  }

  /** Returns an outcome that is ok, with no message. */
  public static <T> Outcome<T> ok(T result) {
    return new Outcome<>(Status.OK, Optional.of(result), "");
  }

  /**
   * Runs a calculation, and turns each exception that {@link #orElseThrow} can throw into its
   * status.
   */
  public static <T> Outcome<T> attempt(Supplier<Outcome<T>> calculation) {
    try {
      return calculation.get();
    } catch (InvalidInputException e) {
      return without(Status.INVALID, String.valueOf(e.getMessage()));
    } catch (NoSolutionException e) {
      return without(Status.NO_SOLUTION, String.valueOf(e.getMessage()));
    } catch (ConvergenceException e) {
      return without(Status.FAILED, String.valueOf(e.getMessage()));
    }
  }

  /** Returns an outcome without a result. */
  public static <T> Outcome<T> without(Status status, String message) {
    return new Outcome<>(status, Optional.empty(), message);
  }

  /** Returns the same outcome with its result, if any, transformed. */
  public <U> Outcome<U> map(Function<? super T, U> transform) {
    return new Outcome<>(status, result.map(transform), message);
  }

  /** Returns whether the status is {@link Status#OK}. */
  public boolean isOk() {
    return status == Status.OK;
  }

  /**
   * Returns the outcome of a step that takes this one's result, with the worse status of the two.
   * Without a result the step is not taken.
   */
  public <U> Outcome<U> flatMap(Function<? super T, Outcome<U>> step) {
    if (result.isEmpty()) {
      return without(status, message);
    }
    Outcome<U> next = step.apply(result.get());
    return worst(this, next, next.result);
  }

  /**
   * Returns what two results give together, if there are both, with the worse status of the two.
   */
  public <U, R> Outcome<R> combineWith(
      Outcome<U> other, BiFunction<? super T, ? super U, R> combine) {
    return flatMap(mine -> other.map(theirs -> combine.apply(mine, theirs)));
  }

  /**
   * Returns this result with the worse of its status and another's. This is the one rule by which
   * statuses combine: inexact is worse than ok, any other status is worse than both, and of two
   * such the first stands. The message is the worse one's, or both if both are ok.
   */
  public Outcome<T> and(Outcome<?> other) {
    return worst(this, other, result);
  }

  /** Returns the same outcome with its message, unless that is empty, transformed. */
  public Outcome<T> mapMessage(UnaryOperator<String> transform) {
    return message.isEmpty() ? this : new Outcome<>(status, result, transform.apply(message));
  }

  /** Returns the same outcome with a remark after its message. */
  public Outcome<T> withRemark(String remark) {
    return new Outcome<>(status, result, joined(message, remark));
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

  private static <R> Outcome<R> worst(Outcome<?> first, Outcome<?> second, Optional<R> result) {
    if (first.isOk() && second.isOk()) {
      return new Outcome<>(Status.OK, result, joined(first.message, second.message));
    }
    Outcome<?> worse = second.severity() > first.severity() ? second : first;
    return new Outcome<>(worse.status, result, worse.message);
  }

  private int severity() {
    return switch (status) {
      case OK -> 0;
      case INEXACT -> 1;
      default -> 2;
    };
  }

  private static String joined(String one, String other) {
    return one.isEmpty() || one.equals(other) ? other : other.isEmpty() ? one : one + "; " + other;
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

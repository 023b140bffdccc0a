package exdiv.core.internal.support;

import exdiv.core.Outcome;
import exdiv.core.Status;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;

/** Turns whatever goes wrong with one row into its status, so that the other rows are not lost. */
public final class Faults {
  private Faults() {}

  /**
   * Does what {@link Outcome#attempt} does, and reports a fault of ours as failed. A cancellation
   * is thrown on.
   */
  public static <T> Outcome<T> guard(Supplier<Outcome<T>> calculation) {
    try {
      return Outcome.attempt(calculation);
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException e) {
      return Outcome.without(Status.FAILED, "internal error: " + e);
    }
  }
}

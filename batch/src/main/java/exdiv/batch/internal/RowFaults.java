package exdiv.batch.internal;

import exdiv.core.InvalidInputException;
import exdiv.core.Outcome;
import exdiv.core.Status;
import exdiv.files.internal.text.BadInput;
import java.util.concurrent.CancellationException;
import java.util.function.UnaryOperator;

/** Turns whatever goes wrong with one row into its status, so that the other rows are not lost. */
public final class RowFaults {
  private RowFaults() {}

  /**
   * Returns the status and the message of a fault. A cancellation is none, and is thrown on.
   *
   * @param locate puts the row's place before a message
   */
  public static <T> Outcome<T> outcome(RuntimeException fault, UnaryOperator<String> locate) {
    if (fault instanceof CancellationException) {
      throw fault;
    }
    if (fault instanceof BadInput bad) {
      return Outcome.without(Status.INVALID, bad.reason());
    }
    return fault instanceof InvalidInputException
        ? Outcome.without(Status.INVALID, locate.apply(String.valueOf(fault.getMessage())))
        : Outcome.without(Status.FAILED, locate.apply("internal error: " + fault));
  }
}

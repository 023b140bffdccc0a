package exdiv.bridge.internal;

import exdiv.columns.internal.text.BadInput;
import exdiv.columns.internal.text.Spelling;
import exdiv.core.ConvergenceException;
import exdiv.core.InvalidInputException;
import exdiv.core.internal.support.Pipeline;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * A calculation on a thread of its own. Python's thread waits for it in short turns, and so stays
 * free to run its signal handlers.
 *
 * @param <T> the result
 */
public final class Running<T> {
  /**
   * The threads are kept for a while, and with them their scratch memory. None keeps the process
   * alive.
   */
  private static final ExecutorService THREADS = Executors.newCachedThreadPool(Pipeline::daemon);

  private final Future<T> future;

  Running(Callable<T> calculation) {
    future = THREADS.submit(calculation);
  }

  /** Waits for some milliseconds at most, and returns whether the calculation has ended. */
  public boolean await(int milliseconds) throws InterruptedException {
    try {
      future.get(milliseconds, TimeUnit.MILLISECONDS);
      return true;
    } catch (ExecutionException e) {
      return true;
    } catch (TimeoutException e) {
      return false;
    }
  }

  /** Ends the calculation soon. */
  public void cancel() {
    future.cancel(true);
  }

  /**
   * Returns the result of a calculation that has ended.
   *
   * @throws IllegalArgumentException for bad input, with its settings spelled as keywords
   */
  public T result() throws InterruptedException {
    try {
      return future.get();
    } catch (ExecutionException e) {
      Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
      if (cause instanceof BadInput
          || cause instanceof InvalidInputException
          || cause instanceof ConvergenceException) {
        throw new IllegalArgumentException(
            Spelling.KEYWORDS.of(String.valueOf(cause.getMessage())));
      }
      throw new IllegalStateException(cause);
    }
  }
}

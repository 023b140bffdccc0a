package exdiv.core.internal.support;

import java.util.concurrent.CancellationException;

/** Lets a long calculation end when its thread is interrupted. */
public final class Interrupts {
  private Interrupts() {}

  /** Throws if the thread is interrupted, and leaves it so. */
  public static void check() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("the pricing thread was interrupted");
    }
  }
}

package exdiv.core;

/** The input is valid, but a formula broke down or the tolerance could not be shown. */
public final class ConvergenceException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Reports what failed, and why. */
  public ConvergenceException(String message) {
    super(message);
  }
}

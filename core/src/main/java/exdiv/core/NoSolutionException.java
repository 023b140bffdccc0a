package exdiv.core;

/** No volatility gives a price, or a whole range of them does. The message has the bound. */
public final class NoSolutionException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Reports the price and why it has no single volatility. */
  public NoSolutionException(String message) {
    super(message);
  }
}

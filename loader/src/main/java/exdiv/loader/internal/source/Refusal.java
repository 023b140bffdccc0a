package exdiv.loader.internal.source;

/** A fault that is found in one row, but makes the whole run unusable. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Reports it in words for the user. */
  public Refusal(String message) {
    super(message, null, false, false);
  }
}

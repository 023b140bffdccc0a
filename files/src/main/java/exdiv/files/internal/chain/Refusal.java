package exdiv.files.internal.chain;

/** A fault that is found in one row, but makes the whole run unusable. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1L;

  Refusal(String message) {
    super(message, null, false, false);
  }
}

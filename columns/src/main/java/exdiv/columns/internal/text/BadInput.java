package exdiv.columns.internal.text;

import exdiv.core.InvalidInputException;

/** Text that cannot be used. In a row it makes that row invalid; elsewhere it ends the run. */
public final class BadInput extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Reports a fault in words for the user. */
  public BadInput(String message) {
    // A file may have a million bad rows, and nobody sees a stack trace.
    super(message, null, false, false);
  }

  /** Returns what is wrong with a value, from a fault of this kind or from a check of its range. */
  public static String causeOf(RuntimeException fault) {
    return fault instanceof InvalidInputException invalid
        ? invalid.reason()
        : String.valueOf(fault.getMessage());
  }

  /** Returns the message. */
  public String reason() {
    return String.valueOf(getMessage());
  }
}

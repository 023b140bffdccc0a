package exdiv.core;

/** An input is out of range, or does not fit the others. */
public final class InvalidInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /** The input at fault. */
  private final String field;

  /** What is wrong with it. */
  private final String reason;

  /** Reports that {@code field} cannot be {@code value}, for a {@code reason}. */
  public InvalidInputException(String field, Object value, String reason) {
    super(field + " " + value + ": " + reason);
    this.field = field;
    this.reason = reason;
  }

  private InvalidInputException(String message) {
    super(message);
    int colon = message.indexOf(": ");
    field = message.split("[ :]", 2)[0];
    reason = colon < 0 ? message : message.substring(colon + 2);
  }

  /** Returns the exception that had a message, which starts with its field. */
  public static InvalidInputException withMessage(String message) {
    return new InvalidInputException(message);
  }

  /** Returns the name of the input at fault, such as {@code strike}. */
  public String field() {
    return field;
  }

  /** Returns what is wrong, without the name and the value. */
  public String reason() {
    return reason;
  }
}

package exdiv.files.internal.text;

/** Text that cannot be used. In a row it makes that row invalid; elsewhere it ends the run. */
public final class BadInput extends RuntimeException {
  private static final long serialVersionUID = 1L;
  private static final int LONGEST_QUOTE = 60;

  /** Reports a fault in words for the user. */
  public BadInput(String message) {
    // A file may have a million bad rows, and nobody sees a stack trace.
    super(message, null, false, false);
  }

  /** Returns the user's text in quotes, cut short and on one line. */
  public static String quote(String text) {
    StringBuilder quoted = new StringBuilder("'");
    text.codePoints()
        .limit(LONGEST_QUOTE)
        .forEach(c -> quoted.appendCodePoint(Character.isISOControl(c) ? ' ' : c));
    return quoted
        .append(text.codePointCount(0, text.length()) > LONGEST_QUOTE ? "...'" : "'")
        .toString();
  }

  /** Returns the message. */
  public String reason() {
    return String.valueOf(getMessage());
  }
}

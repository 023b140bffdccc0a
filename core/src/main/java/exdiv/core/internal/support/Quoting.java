package exdiv.core.internal.support;

/** Puts a user's text into a message. */
public final class Quoting {
  private static final int LONGEST = 60;

  private Quoting() {}

  /**
   * Returns the text in quotes, cut short and on one line. It has no backticks, which mark a
   * setting's name.
   */
  public static String quote(String text) {
    StringBuilder quoted = new StringBuilder("'");
    text.codePoints()
        .limit(LONGEST)
        .forEach(
            c -> quoted.appendCodePoint(Character.isISOControl(c) ? ' ' : c == '`' ? '\'' : c));
    return quoted.append(text.codePointCount(0, text.length()) > LONGEST ? "...'" : "'").toString();
  }

  /** Returns a message with the line of its file in front; line 0 is in no file. */
  public static String atLine(long line, String message) {
    return line == 0 || message.isEmpty() ? message : "line " + line + ": " + message;
  }
}

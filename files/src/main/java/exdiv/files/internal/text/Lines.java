package exdiv.files.internal.text;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** Reads lines that end in LF, CRLF or CR, and keeps no more of one than the limit. */
public final class Lines {
  public static final int MAX_LENGTH = 1 << 20;

  /**
   * One line.
   *
   * @param number from 1
   * @param text its start alone, if it is too long
   * @param tooLong whether it passed the limit
   */
  public record Line(long number, String text, boolean tooLong) {}

  private static final int KEPT_OF_LONG_LINE = 200;
  private static final char BYTE_ORDER_MARK = 0xFEFF;

  private final Reader reader;
  private final char[] buffer = new char[1 << 16];
  private final Deque<Line> returned = new ArrayDeque<>();
  private int position;
  private int limit;
  private long number;
  private boolean afterCarriageReturn;
  private boolean insideLongLine;

  public Lines(Reader reader) {
    this.reader = reader;
  }

  /** Returns the next line, or null at the end. */
  public @Nullable Line next() throws IOException {
    if (!returned.isEmpty()) {
      return returned.pop();
    }
    StringBuilder start = null;
    while (position < limit || fill()) {
      if (afterCarriageReturn && buffer[position] == '\n') {
        position++;
      }
      int from = position;
      int end = from;
      while (end < limit && buffer[end] != '\n' && buffer[end] != '\r') {
        end++;
      }
      boolean complete = end < limit;
      afterCarriageReturn = complete && buffer[end] == '\r';
      position = complete ? end + 1 : end;
      if (insideLongLine) {
        insideLongLine = !complete;
      } else if (complete && start == null) {
        return line(new String(buffer, from, end - from));
      } else {
        start = (start == null ? new StringBuilder() : start).append(buffer, from, end - from);
        if (start.length() > MAX_LENGTH) {
          // The rest is skipped only when another line is asked for: it may be endless.
          insideLongLine = !complete;
          return new Line(++number, start.substring(0, KEPT_OF_LONG_LINE), true);
        }
        if (complete) {
          return line(start.toString());
        }
      }
    }
    return start == null || start.isEmpty() ? null : line(start.toString());
  }

  /** Makes a line the next one again. */
  public void giveBack(Line line) {
    returned.push(line);
  }

  // Files that were joined keep a mark at the start of each part.
  private Line line(String text) {
    return new Line(
        ++number,
        !text.isEmpty() && text.charAt(0) == BYTE_ORDER_MARK ? text.substring(1) : text,
        false);
  }

  private boolean fill() throws IOException {
    position = 0;
    limit = Math.max(0, reader.read(buffer));
    return limit > 0;
  }
}

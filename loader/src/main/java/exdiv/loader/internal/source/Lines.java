package exdiv.loader.internal.source;

import java.io.IOException;
import java.io.Reader;
import org.jspecify.annotations.Nullable;

/** Reads lines that end in LF, CRLF or CR, and keeps no more of one than the limit. */
final class Lines implements Records {
  static final int MAX_LENGTH = 1 << 20;

  static final String TOO_LONG = "longer than the limit of 1 MB a line";

  private static final int KEPT_OF_LONG_LINE = 200;
  private static final char BYTE_ORDER_MARK = 0xFEFF;

  private final Reader reader;
  private final char[] buffer = new char[1 << 16];

  private int position;
  private int limit;
  private long number;
  private boolean afterCarriageReturn;
  private boolean insideLongLine;

  Lines(Reader reader) {
    this.reader = reader;
  }

  @Override
  public @Nullable RawRecord next() throws IOException {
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
          return new RawRecord.Written(++number, start.substring(0, KEPT_OF_LONG_LINE), TOO_LONG);
        }
        if (complete) {
          return line(start.toString());
        }
      }
    }
    return start == null || start.isEmpty() ? null : line(start.toString());
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }

  // Files that were joined keep a mark at the start of each part.
  private RawRecord line(String text) {
    return new RawRecord.Written(
        ++number,
        !text.isEmpty() && text.charAt(0) == BYTE_ORDER_MARK ? text.substring(1) : text,
        "");
  }

  private boolean fill() throws IOException {
    position = 0;
    limit = Math.max(0, reader.read(buffer));
    return limit > 0;
  }
}

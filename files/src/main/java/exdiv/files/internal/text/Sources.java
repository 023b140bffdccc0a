package exdiv.files.internal.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.io.PushbackReader;
import java.io.Reader;
import java.util.Arrays;
import java.util.List;

/** Opens a file of any format as delimited text. */
public final class Sources {
  private static final byte[] ZIP = {'P', 'K', 3, 4};

  /** JSON shows itself within this many characters. */
  private static final int PEEK = 256;

  private Sources() {}

  /** Returns the text of a file, or the rows of a workbook or of JSON as CSV. */
  public static Reader open(InputStream in, InputSettings settings) throws IOException {
    PushbackInputStream bytes = new PushbackInputStream(in, ZIP.length);
    byte[] start = bytes.readNBytes(ZIP.length);
    bytes.unread(start);
    if (Arrays.equals(start, ZIP)) {
      return WorkbookText.open(bytes, settings.notices());
    }
    PushbackReader text =
        new PushbackReader(new TextDecoder(bytes, settings.encoding(), settings.notices()), PEEK);
    char[] seen = new char[PEEK];
    int count = 0;
    StringBuilder marks = new StringBuilder();
    for (int c = 0; count < PEEK && marks.length() < 2 && c >= 0; ) {
      c = text.read();
      if (c >= 0 && c != 0xFEFF) {
        seen[count++] = (char) c;
        if (!Character.isWhitespace(c)) {
          marks.append((char) c);
        }
      }
    }
    text.unread(seen, 0, count);
    // A header may start with a bracket too, as in [QUOTE_DATE].
    return List.of("[{", "[]", "{\"").contains(marks.toString()) ? JsonText.open(text) : text;
  }
}

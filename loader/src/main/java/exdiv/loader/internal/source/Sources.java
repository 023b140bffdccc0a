package exdiv.loader.internal.source;

import exdiv.columns.internal.row.Settings;
import exdiv.columns.internal.text.BadInput;
import exdiv.core.internal.support.FileFaults;
import exdiv.loader.Source;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;

/** Opens a source of any format as records, and names it in every fault. */
public final class Sources {
  private static final byte[] ZIP = {'P', 'K', 3, 4};
  private static final byte[] GZIP = {0x1F, (byte) 0x8B};

  /** Reads something. */
  public interface Reading<T> {
    /** Returns it. */
    T run() throws IOException;
  }

  private Sources() {}

  /** Runs a reading of a source, and puts the source's name before any fault. */
  public static <T> T named(Source source, Reading<T> reading) {
    try {
      return reading.run();
    } catch (IOException e) {
      throw new BadInput("cannot read " + source.name() + ": " + FileFaults.reason(e));
    } catch (UncheckedIOException e) {
      throw new BadInput(
          "cannot read "
              + source.name()
              + ": "
              + FileFaults.reason(Objects.requireNonNull(e.getCause())));
    } catch (BadInput | Refusal e) {
      throw new BadInput(source.name() + ": " + e.getMessage());
    }
  }

  /** Hands each record of a source to an action. */
  public static void forEachRecord(Source source, Settings settings, Consumer<RawRecord> action)
      throws IOException {
    try (Records records = open(source, settings)) {
      for (RawRecord record = records.next(); record != null; record = records.next()) {
        action.accept(record);
      }
    }
  }

  /** Returns a source's characters. */
  public static Reader text(Source source, Settings settings) throws IOException {
    return new TextDecoder(
        unpacked(source.open()), settings.conventions.encoding().orElse(null), settings.notices);
  }

  static Records open(Source source, Settings settings) throws IOException {
    if (source instanceof FrameSource frame) {
      return frame.records();
    }
    InputStream in = source.open();
    try {
      PushbackInputStream bytes = unpacked(in);
      if (startsWith(bytes, ZIP)) {
        try (bytes) {
          return WorkbookRecords.open(bytes);
        }
      }
      BufferedReader text =
          new BufferedReader(
              new TextDecoder(
                  bytes, settings.conventions.encoding().orElse(null), settings.notices));
      String marks = firstMarks(text);
      if (marks.startsWith("<")) {
        throw new BadInput("this is a web page or XML, not a table; a download may have failed");
      }
      // A header may start with a bracket too, as in [QUOTE_DATE].
      return List.of("[{", "[]", "{\"").contains(marks.substring(0, Math.min(2, marks.length())))
          ? JsonRecords.open(text)
          : new Lines(text);
    } catch (IOException | RuntimeException e) {
      in.close();
      throw e;
    }
  }

  /**
   * Returns the first characters that are not white space. Markup counts only if it starts as a
   * page or a document does.
   */
  private static String firstMarks(BufferedReader text) throws IOException {
    int peek = 256;
    text.mark(peek + 1);
    StringBuilder marks = new StringBuilder();
    for (int seen = 0, c = 0;
        seen < peek && c >= 0 && marks.length() < (marks.indexOf("<") == 0 ? 5 : 2);
        seen++) {
      c = text.read();
      if (c == 0xFEFF && seen == 0) {
        text.mark(peek + 1);
      } else if (c >= 0 && !Character.isWhitespace(c)) {
        marks.append((char) c);
      }
    }
    text.reset();
    return marks.indexOf("<") == 0 && !marks.toString().matches("(?i)<(!doc|html|\\?xml)")
        ? ""
        : marks.toString();
  }

  private static PushbackInputStream unpacked(InputStream in) throws IOException {
    PushbackInputStream bytes = new PushbackInputStream(in, ZIP.length);
    return startsWith(bytes, GZIP)
        ? new PushbackInputStream(new GZIPInputStream(bytes, 1 << 16), ZIP.length)
        : bytes;
  }

  private static boolean startsWith(PushbackInputStream bytes, byte[] mark) throws IOException {
    byte[] start = bytes.readNBytes(mark.length);
    bytes.unread(start);
    return Arrays.equals(start, mark);
  }
}

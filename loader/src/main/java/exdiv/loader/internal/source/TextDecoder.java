package exdiv.loader.internal.source;

import exdiv.columns.internal.text.BadInput;
import exdiv.columns.internal.text.Notices;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Decodes bytes by their byte-order mark or pattern of zeros. Without either they are UTF-8, and a
 * byte that is not is taken as Windows-1252.
 */
final class TextDecoder extends Reader {
  private static final Charset WINDOWS = Charset.forName("windows-1252");
  private static final int PROBE = 6;

  private final InputStream in;
  private final CharsetDecoder decoder;
  private final boolean mayFallBack;
  private final ByteBuffer bytes = ByteBuffer.allocate(1 << 16).flip();
  private boolean ended;
  private final Notices notices;

  TextDecoder(InputStream in, @Nullable Charset declared, Notices notices) throws IOException {
    this.notices = notices;
    this.in = in;
    while (bytes.remaining() < PROBE && !ended) {
      fill();
    }
    if (startsWith(0xD0, 0xCF, 0x11, 0xE0)) {
      throw new BadInput("this is an old or an encrypted workbook; save it as CSV or .xlsx");
    }
    if (startsWith('P', 'A', 'R', '1') || startsWith('A', 'R', 'R', 'O', 'W', '1')) {
      throw new BadInput(
          "this is a Parquet or an Arrow file, which is not read; save it as CSV, or load it in Python or Spark and pass the table");
    }
    if (startsWith('%', 'P', 'D', 'F')
        || startsWith(0xFD, '7', 'z', 'X')
        || startsWith(0x28, 0xB5, 0x2F, 0xFD)
        || startsWith('B', 'Z', 'h')
        || startsWith('7', 'z', 0xBC)) {
      throw new BadInput("this is a PDF file or an archive other than gzip; give the table as CSV");
    }
    Charset marked = marked();
    Charset charset = marked != null ? marked : declared != null ? declared : unmarked();
    mayFallBack = charset.equals(StandardCharsets.UTF_8);
    decoder = charset.newDecoder();
    if (!mayFallBack) {
      decoder
          .onMalformedInput(CodingErrorAction.REPLACE)
          .onUnmappableCharacter(CodingErrorAction.REPLACE);
    }
  }

  @Override
  public int read(char[] target, int offset, int length) throws IOException {
    CharBuffer chars = CharBuffer.wrap(target, offset, length);
    while (true) {
      CoderResult result = decoder.decode(bytes, chars, ended);
      if (result.isError() && chars.hasRemaining()) {
        notices.add(
            "the file is not UTF-8, so it was read as Windows-1252; `encoding` names another code page");
        chars.put(WINDOWS.decode(ByteBuffer.wrap(new byte[] {bytes.get()})));
      } else if (chars.position() > offset) {
        return chars.position() - offset;
      } else if (ended) {
        return -1;
      } else {
        fill();
      }
    }
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private @Nullable Charset marked() {
    if (startsWith(0xFF, 0xFE, 0, 0)) {
      return Charset.forName("UTF-32LE");
    }
    if (startsWith(0, 0, 0xFE, 0xFF)) {
      return Charset.forName("UTF-32BE");
    }
    if (startsWith(0xFF, 0xFE) || startsWith(0xFE, 0xFF)) {
      return StandardCharsets.UTF_16;
    }
    return startsWith(0xEF, 0xBB, 0xBF) ? StandardCharsets.UTF_8 : null;
  }

  private Charset unmarked() {
    if (bytes.remaining() >= 2 && (bytes.get(0) == 0) != (bytes.get(1) == 0)) {
      return bytes.get(0) == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
    }
    return StandardCharsets.UTF_8;
  }

  private boolean startsWith(int... prefix) {
    return bytes.remaining() >= prefix.length
        && IntStream.range(0, prefix.length).allMatch(i -> bytes.get(i) == (byte) prefix[i]);
  }

  private void fill() throws IOException {
    bytes.compact();
    int count = in.read(bytes.array(), bytes.position(), bytes.remaining());
    ended = count < 0;
    bytes.position(bytes.position() + Math.max(count, 0)).flip();
  }
}

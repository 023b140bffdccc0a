package exdiv.cli.internal.common;

import exdiv.pricer.Pricer;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/**
 * An input, with the kernels that suit its size.
 *
 * <p>Until the JIT has compiled them, the vector kernels are far slower than the scalar ones. The
 * choice looks at the bytes alone, so a file and standard input give the same digits.
 *
 * @param in the whole input
 * @param pricer on those kernels, with the default method and tolerance
 */
public record Job(InputStream in, Pricer pricer) implements Closeable {
  /**
   * How much work a byte of input is. Each has the size from which the vector kernels win, and
   * below which the launcher leaves their module out; docs/performance.md has the measurements.
   */
  public enum Work {
    PRICES(64_000_000),
    /** Greeks, implied volatilities or scenarios. */
    SEVERAL_PRICES(32_000_000),
    CHAIN(6_000_000);

    final int large;

    Work(int large) {
      this.large = large;
    }
  }

  /** More than this of a stream's start waits in a temporary file, so that a small heap will do. */
  private static final int IN_MEMORY = 1_200_000;

  /** Sizes up an input, which is a file or {@code -}. */
  public static Job of(Path file, InputStream in, Work work) throws IOException {
    if (!file.toString().equals("-") && Files.isRegularFile(file)) {
      return of(in, Files.size(file), work);
    }
    byte[] start = in.readNBytes(IN_MEMORY);
    InputStream first = new ByteArrayInputStream(start);
    if (start.length < IN_MEMORY || start.length >= work.large) {
      return of(new SequenceInputStream(first, in), start.length, work);
    }
    FileChannel spool;
    try {
      spool =
          FileChannel.open(
              Files.createTempFile("exdiv", null),
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
    } catch (IOException e) {
      // With nowhere to look further ahead, the stream counts as long.
      return of(new SequenceInputStream(first, in), work.large, work);
    }
    OutputStream out = Channels.newOutputStream(spool);
    long size = start.length;
    for (byte[] more = in.readNBytes(IN_MEMORY);
        more.length > 0;
        more = size < work.large ? in.readNBytes(IN_MEMORY) : new byte[0]) {
      out.write(more);
      size += more.length;
    }
    return of(
        new SequenceInputStream(
            first, new SequenceInputStream(Channels.newInputStream(spool.position(0)), in)),
        size,
        work);
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private static Job of(InputStream in, long size, Work work) {
    return new Job(in, size < work.large ? Pricer.scalar() : Pricer.standard());
  }
}

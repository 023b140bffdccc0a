package exdiv.cli.internal.common;

import exdiv.loader.Source;
import exdiv.loader.internal.source.Sources;
import exdiv.loader.internal.source.StreamSource;
import exdiv.pricer.Pricer;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * An input, with the kernels that suit its size.
 *
 * <p>Until the JIT has compiled them, the vector kernels are far slower than the scalar ones. The
 * choice looks at the bytes alone, so a file and standard input give the same digits.
 *
 * @param source the whole input
 * @param pricer on those kernels, with the default method and tolerance
 */
public record Job(Source source, Pricer pricer) {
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

  /** Sizes up an input, which is a file or {@code -}. A stream can then be read once. */
  public static Job of(Console console, Path file, Work work) {
    return of(console, file, work, work.large);
  }

  /** Does the same, and keeps all of a stream, so that it can be read again. */
  public static Job rereadable(Console console, Path file, Work work) {
    return of(console, file, work, Long.MAX_VALUE);
  }

  private static Job of(Console console, Path file, Work work, long ahead) {
    Source source = console.source(file);
    return Sources.named(
        source,
        () ->
            !file.toString().equals("-") && Files.isRegularFile(file)
                ? sized(source, Files.size(file), work)
                : readAhead(source, work, ahead));
  }

  private static Job readAhead(Source stream, Work work, long ahead) throws IOException {
    InputStream in = stream.open();
    byte[] start = in.readNBytes(IN_MEMORY);
    if (start.length < IN_MEMORY) {
      in.close();
      return sized(Source.of(stream.name(), start), start.length, work);
    }
    Path spool;
    try {
      spool = Files.createTempFile("exdiv", null);
      spool.toFile().deleteOnExit();
    } catch (IOException e) {
      if (ahead == Long.MAX_VALUE) {
        byte[] all = new SequenceInputStream(new ByteArrayInputStream(start), in).readAllBytes();
        return sized(Source.of(stream.name(), all), all.length, work);
      }
      // With nowhere to look further ahead, the stream counts as long.
      return sized(
          new StreamSource(
              stream.name(), () -> new SequenceInputStream(new ByteArrayInputStream(start), in)),
          work.large,
          work);
    }
    long size = 0;
    try (OutputStream out = Files.newOutputStream(spool)) {
      for (byte[] more = start;
          more.length > 0;
          more = size < ahead ? in.readNBytes(IN_MEMORY) : new byte[0]) {
        out.write(more);
        size += more.length;
      }
    }

    boolean whole = size < ahead;
    return sized(
        new StreamSource(
            stream.name(),
            () ->
                whole
                    ? Files.newInputStream(spool)
                    : new SequenceInputStream(Files.newInputStream(spool), in)),
        size,
        work);
  }

  private static Job sized(Source source, long size, Work work) {
    return new Job(source, size < work.large ? Pricer.scalar() : Pricer.standard());
  }
}

package exdiv.cli.internal.common;

import exdiv.pricer.Pricer;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;

/**
 * An input, with the kernels that suit its size.
 *
 * <p>Until the JIT has compiled them, the vector kernels are far slower than the scalar ones. The
 * choice looks at the bytes alone, so a file and standard input give the same digits.
 *
 * @param in the whole input
 * @param pricer on those kernels, with the default method and tolerance
 */
public record Job(InputStream in, Pricer pricer) {
  /**
   * The size from which the vector kernels win, and below which the launcher leaves their module
   * out.
   */
  static final int LARGE = 600_000;

  /** Looks at the start of an input. */
  public static Job of(InputStream in) throws IOException {
    byte[] start = in.readNBytes(LARGE);
    return new Job(
        new SequenceInputStream(new ByteArrayInputStream(start), in),
        start.length < LARGE ? Pricer.scalar() : Pricer.standard());
  }
}

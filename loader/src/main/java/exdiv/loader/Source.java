package exdiv.loader;

import exdiv.loader.internal.source.StreamSource;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * A file of any format that the loader reads: delimited text, a workbook or JSON, packed with gzip
 * or not.
 */
public interface Source {
  /** Returns what messages call it. */
  String name();

  /** Opens it at its start. It may be opened more than once. */
  InputStream open() throws IOException;

  /** Returns a file on disk. */
  static Source of(Path file) {
    return new StreamSource(file.toString(), () -> Files.newInputStream(file));
  }

  /** Returns a file that is in memory. The array is not copied. */
  static Source of(String name, byte[] content) {
    return new StreamSource(name, () -> new ByteArrayInputStream(content));
  }
}

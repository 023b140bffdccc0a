package exdiv.loader.internal.source;

import exdiv.loader.Source;
import java.io.IOException;
import java.io.InputStream;

/**
 * A source by its name and the way to open it.
 *
 * @param name what messages call it
 * @param opener opens it
 */
public record StreamSource(String name, Opener opener) implements Source {
  /** Opens a stream. */
  public interface Opener {
    /** Returns it at its start. */
    InputStream open() throws IOException;
  }

  @Override
  public InputStream open() throws IOException {
    return opener.open();
  }
}

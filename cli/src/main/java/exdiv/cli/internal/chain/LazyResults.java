package exdiv.cli.internal.chain;

import exdiv.files.internal.output.Results;
import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A table that is opened when it is first needed. */
final class LazyResults implements Closeable {
  /** Opens the table. */
  interface Opener {
    Results open() throws IOException;
  }

  private final Opener opener;
  private @Nullable Results results;

  LazyResults(Opener opener) {
    this.opener = opener;
  }

  Results get() throws IOException {
    if (results == null) {
      results = opener.open();
    }
    return results;
  }

  @Override
  public void close() {
    if (results != null) {
      results.close();
    }
  }
}

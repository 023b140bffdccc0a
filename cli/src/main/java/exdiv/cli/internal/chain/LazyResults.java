package exdiv.cli.internal.chain;

import exdiv.report.internal.output.Results;
import java.io.Closeable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A table that is opened when it is first needed, so that a file that is refused leaves no output.
 */
final class LazyResults<R> implements Closeable {
  private final Supplier<Results<R>> opener;
  private @Nullable Results<R> results;

  LazyResults(Supplier<Results<R>> opener) {
    this.opener = opener;
  }

  Results<R> get() {
    if (results == null) {
      results = opener.get();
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

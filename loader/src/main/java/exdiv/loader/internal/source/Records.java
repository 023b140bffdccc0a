package exdiv.loader.internal.source;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The records of a source, in order. */
interface Records extends Closeable {
  /** Returns the next one, or null at the end. */
  @Nullable RawRecord next() throws IOException;

  /** Returns the names of the parts that each may hold a table, such as a workbook's sheets. */
  default List<String> parts() {
    return List.of("");
  }

  /** Starts again on one of those parts. */
  default void select(int part) throws IOException {}
}

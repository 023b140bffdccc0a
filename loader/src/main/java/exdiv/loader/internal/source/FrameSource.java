package exdiv.loader.internal.source;

import exdiv.columns.internal.row.Frame;
import exdiv.columns.internal.text.BadInput;
import exdiv.columns.internal.text.Cell;
import exdiv.loader.Source;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/**
 * Columns in memory, in place of a file.
 *
 * @param name what messages call them
 * @param frame the columns
 */
public record FrameSource(String name, Frame frame) implements Source {
  @Override
  public InputStream open() {
    throw new BadInput("it must be a file, and not a table");
  }

  Records records() {
    return new Records() {
      private int next = -1;

      @Override
      public @Nullable RawRecord next() {
        int row = next++;
        return row >= frame.rows()
            ? null
            : new RawRecord.Typed(
                0, row < 0 ? frame.names().stream().map(Cell::of).toList() : frame.row(row));
      }

      @Override
      public void close() {}
    };
  }
}

package exdiv.report.internal.output;

import exdiv.batch.internal.schema.Schema;
import exdiv.columns.internal.text.Spelling;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/**
 * A table of results on its way to a destination. This is where a result becomes text.
 *
 * @param <R> a row
 */
public final class Results<R> implements Closeable {
  private final Destination destination;
  private final Schema<R> schema;
  private final int digits;
  private final Writer writer;
  private final RowWriter rows;

  /** Starts a table. */
  public Results(Destination destination, Format format, Schema<R> schema) {
    this.destination = destination;
    this.schema = schema;
    digits = format.digits();
    writer = new OutputStreamWriter(destination.stream(), StandardCharsets.UTF_8);
    try {
      rows =
          format.open(
              writer,
              schema.columns().stream()
                  .map(
                      column ->
                          new RowWriter.Caption(
                              column.name(), column instanceof Schema.NumberOutput))
                  .toList());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns a row's cells; any thread may. */
  public List<String> cells(R row) {
    List<String> cells = new ArrayList<>(schema.columns().size());
    for (Schema.Output<R> column : schema.columns()) {
      cells.add(
          column instanceof Schema.NumberOutput<R> number
              ? number.precision().print(row, number.value().applyAsDouble(row), digits)
              : ((Schema.TextOutput<R>) column).of(row, Spelling.FLAGS));
    }
    return cells;
  }

  /** Writes the cells of a row. */
  public void addCells(List<String> cells) {
    destination.write(() -> rows.write(cells));
  }

  /** Writes a row. */
  public void add(R row) {
    addCells(cells(row));
  }

  /** Ends the table. Without this, a file is not put in place. */
  public void finish() {
    destination.write(
        () -> {
          rows.finish();
          writer.flush();
        });
    destination.commit();
  }

  @Override
  public void close() {
    destination.close();
  }
}

package exdiv.files.internal.output;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** A table of results on its way to a destination. */
public final class Results implements Closeable {
  private final Destination destination;
  private final Writer writer;
  private final RowWriter rows;

  /** Starts a table. */
  public Results(Destination destination, Format format, List<Field> fields) throws IOException {
    this.destination = destination;
    writer = new OutputStreamWriter(destination.stream(), StandardCharsets.UTF_8);
    rows = format.open(writer, fields);
  }

  /** Writes a row. */
  public void add(List<String> cells) {
    destination.write(() -> rows.write(cells));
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

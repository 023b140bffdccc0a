package exdiv.files.internal.output;

import java.io.IOException;
import java.io.Writer;
import java.util.List;

/** How results are written. */
public enum Format {
  CSV,
  JSON,
  TABLE;

  /** Starts a table of results on a writer. */
  public RowWriter open(Writer out, List<Field> fields) throws IOException {
    return switch (this) {
      case CSV -> new CsvRows(out, fields);
      case JSON -> new JsonRows(out, fields);
      case TABLE -> new AlignedRows(out, fields);
    };
  }
}

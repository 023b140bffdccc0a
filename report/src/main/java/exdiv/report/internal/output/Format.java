package exdiv.report.internal.output;

import exdiv.batch.internal.schema.Schema;
import java.io.IOException;
import java.io.Writer;
import java.util.List;

/** How results are written. */
public enum Format {
  CSV,
  JSON,
  TABLE;

  /** A person reads no more digits. */
  private static final int TABLE_DIGITS = 8;

  /** Returns the most digits that a number is written with. */
  int digits() {
    return this == TABLE ? TABLE_DIGITS : Schema.ALL_DIGITS;
  }

  /** Starts a table of results on a writer. */
  RowWriter open(Writer out, List<RowWriter.Caption> fields) throws IOException {
    return switch (this) {
      case CSV -> new CsvRows(out, fields);
      case JSON -> new JsonRows(out, fields);
      case TABLE -> new AlignedRows(out, fields);
    };
  }
}

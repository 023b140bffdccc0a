package exdiv.report.internal.output;

import java.io.IOException;
import java.util.List;

/** Writes rows as they come. An empty cell has no value. */
interface RowWriter {
  /**
   * A column.
   *
   * @param name its heading
   * @param numeric whether its cells are numbers, and not text
   */
  record Caption(String name, boolean numeric) {}

  /** Writes one row, with a cell for each column. */
  void write(List<String> cells) throws IOException;

  /** Writes whatever ends the table, and passes everything on to the writer underneath. */
  void finish() throws IOException;
}

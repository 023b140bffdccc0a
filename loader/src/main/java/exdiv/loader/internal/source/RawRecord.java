package exdiv.loader.internal.source;

import exdiv.columns.internal.text.Cell;
import java.util.List;
import java.util.stream.Collectors;

/** One record of a source, before anything is known of its columns. */
public sealed interface RawRecord {
  /** Returns the line that it starts on; 0 if its source has no lines. */
  long line();

  /** Returns it as a line of delimited text. */
  String text();

  /**
   * A line that has not been split yet, so that the thread that prices it can do that too.
   *
   * @param line its number
   * @param text its start alone, if it is too long
   * @param fault why it cannot be read; empty if it can
   */
  record Written(long line, String text, String fault) implements RawRecord {}

  /**
   * Cells that a workbook, JSON or a program gives.
   *
   * @param line its number
   * @param cells in the order of the columns
   */
  record Typed(long line, List<Cell> cells) implements RawRecord {
    @Override
    public String text() {
      return cells.stream()
          .map(Cell::text)
          .map(
              cell ->
                  cell.indexOf(',') < 0 && cell.indexOf('"') < 0
                      ? cell
                      : '"' + cell.replace("\"", "\"\"") + '"')
          .collect(Collectors.joining(","));
    }
  }
}

package exdiv.files.internal.text;

import java.io.IOException;
import java.io.Reader;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Rows from another format, as the CSV that they would be saved as. */
abstract class RowText extends Reader {
  private String line = "";
  private int position;

  /** Returns the next row, or null at the end. */
  abstract @Nullable List<String> nextRow() throws IOException;

  @Override
  public final int read(char[] target, int offset, int length) throws IOException {
    if (position == line.length()) {
      List<String> row = nextRow();
      if (row == null) {
        return -1;
      }
      line = row.stream().map(RowText::quoted).collect(Collectors.joining(",", "", "\n"));
      position = 0;
    }
    int count = Math.min(length, line.length() - position);
    line.getChars(position, position + count, target, offset);
    position += count;
    return count;
  }

  /** Each row stays on one line, so that a line's number is the row's. */
  private static String quoted(String cell) {
    String flat = cell.replace('\n', ' ').replace('\r', ' ');
    return flat.indexOf(',') < 0 && flat.indexOf('"') < 0
        ? flat
        : '"' + flat.replace("\"", "\"\"") + '"';
  }
}

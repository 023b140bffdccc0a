package exdiv.report.internal.output;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Columns for a person to read. Their widths come from the first rows, so that the rest can stream.
 */
final class AlignedRows implements RowWriter {
  private static final int MEASURED_ROWS = 1000;
  private static final int WIDEST = 40;

  private final Writer out;
  private final List<Caption> fields;
  private final int[] widths;
  private final List<List<String>> waiting = new ArrayList<>();
  private long waitingSize;
  private boolean measured;

  AlignedRows(Writer out, List<Caption> fields) {
    this.out = out;
    this.fields = fields;
    widths = new int[fields.size()];
    waiting.add(fields.stream().map(Caption::name).toList());
  }

  @Override
  public void write(List<String> cells) throws IOException {
    List<String> shown = cells.stream().map(AlignedRows::shown).toList();
    waiting.add(shown);
    waitingSize += shown.stream().mapToInt(String::length).sum();
    if (measured || waiting.size() > MEASURED_ROWS || waitingSize > 1000L * MEASURED_ROWS) {
      finish();
    }
  }

  @Override
  public void finish() throws IOException {
    if (!measured) {
      Arrays.setAll(
          widths,
          i ->
              Math.min(
                  WIDEST, waiting.stream().mapToInt(row -> row.get(i).length()).max().orElse(0)));
      measured = true;
    }
    for (List<String> row : waiting) {
      StringBuilder line = new StringBuilder();
      for (int i = 0; i < widths.length; i++) {
        String padding = " ".repeat(Math.max(0, widths[i] - row.get(i).length()));
        line.append(fields.get(i).numeric() ? padding + row.get(i) : row.get(i) + padding)
            .append("  ");
      }
      out.write(line.toString().stripTrailing() + "\n");
    }
    waiting.clear();
  }

  private static String shown(String cell) {
    // A control character in an id would be a command to the terminal.
    StringBuilder text = new StringBuilder();
    cell.codePoints().forEach(c -> text.appendCodePoint(Character.isISOControl(c) ? ' ' : c));
    return text.toString();
  }
}

package exdiv.report.internal.output;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.regex.Pattern;

/** CSV, in which no text can run as a spreadsheet formula. */
final class CsvRows implements RowWriter {
  private static final Pattern SIGNED_NUMBER = Pattern.compile("[+-][0-9]+(\\.[0-9]+)?");

  private final CsvWriter csv;
  private final List<Caption> fields;

  CsvRows(Writer out, List<Caption> fields) {
    this.fields = fields;
    csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).bufferSize(1 << 15).build(out);
    csv.writeRecord(fields.stream().map(Caption::name).toList());
  }

  @Override
  public void write(List<String> cells) {
    String[] record = new String[cells.size()];
    for (int i = 0; i < record.length; i++) {
      String cell = cells.get(i);
      record[i] = !fields.get(i).numeric() && wouldRun(cell) ? "'" + cell : cell;
    }
    csv.writeRecord(record);
  }

  @Override
  public void finish() throws IOException {
    csv.flush();
  }

  private static boolean wouldRun(String text) {
    return !text.isEmpty()
        && "=+-@".indexOf(text.charAt(0)) >= 0
        && !SIGNED_NUMBER.matcher(text).matches();
  }
}

package exdiv.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import exdiv.cli.internal.common.Console;
import exdiv.columns.internal.text.Notices;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;

/**
 * One run of the command line inside the test's JVM.
 *
 * @param status the exit status
 * @param out standard output
 * @param err standard error
 */
record Run(int status, String out, String err) {
  static Run of(String... args) {
    return on(new byte[0], args);
  }

  static Run on(String input, String... args) {
    return on(input.getBytes(UTF_8), args);
  }

  static Run on(byte[] input, String... args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Run run = between(new ByteArrayInputStream(input), out, args);
    return new Run(run.status, out.toString(UTF_8), run.err);
  }

  /** Runs on the given streams, and so keeps no output. */
  static Run between(InputStream in, OutputStream out, String... args) {
    StringWriter err = new StringWriter();
    int status =
        Main.run(
            new Console(in, out, new PrintWriter(err, true), false, false, new Notices()), args);
    assertThat(err.toString()).doesNotContain("internal error", "Exception", "\tat ");
    return new Run(status, "", err.toString());
  }

  /** Returns the CSV output's rows, by column. */
  List<Map<String, String>> rows() {
    return CsvReader.builder().ofNamedCsvRecord(out).stream()
        .map(NamedCsvRecord::getFieldsAsMap)
        .toList();
  }

  List<String> column(String name) {
    return rows().stream().map(row -> row.get(name)).toList();
  }

  double number(int row, String column) {
    return Double.parseDouble(rows().get(row).get(column));
  }
}

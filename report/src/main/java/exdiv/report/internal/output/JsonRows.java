package exdiv.report.internal.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import java.io.IOException;
import java.io.Writer;
import java.util.List;

/** A JSON array with one object on each line. An empty cell is null. */
final class JsonRows implements RowWriter {
  private final JsonGenerator json;
  private final List<Caption> fields;

  JsonRows(Writer out, List<Caption> fields) throws IOException {
    this.fields = fields;
    json = new JsonFactory().createGenerator(out);
    json.setPrettyPrinter(
        new DefaultPrettyPrinter()
            .withArrayIndenter(new DefaultIndenter("", "\n"))
            .withObjectIndenter(null));
    json.writeStartArray();
  }

  @Override
  public void write(List<String> cells) throws IOException {
    json.writeStartObject();
    for (int i = 0; i < cells.size(); i++) {
      json.writeFieldName(fields.get(i).name());
      if (cells.get(i).isEmpty()) {
        json.writeNull();
      } else if (fields.get(i).numeric()) {
        json.writeNumber(cells.get(i));
      } else {
        json.writeString(cells.get(i));
      }
    }
    json.writeEndObject();
  }

  @Override
  public void finish() throws IOException {
    json.writeEndArray();
    json.writeRaw('\n');
    json.flush();
  }
}

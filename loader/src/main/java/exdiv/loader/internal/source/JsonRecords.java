package exdiv.loader.internal.source;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import exdiv.columns.internal.row.Column;
import exdiv.columns.internal.text.BadInput;
import exdiv.columns.internal.text.Cell;
import exdiv.core.internal.support.Quoting;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringReader;
import java.nio.CharBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * JSON objects as rows: an array of them, which may be the first such array in an enclosing object,
 * as a web service's answer has it; or one on each line. Nested objects become columns such as
 * {@code details.strike_price}.
 */
final class JsonRecords implements Records {
  private static final int MAX_KEYS = 2000;

  /** The header has the keys of this many rows, or of fewer that have so many cells. */
  private static final int SAMPLE_ROWS = 20_000;

  private static final long SAMPLE_CELLS = 200_000;

  /** A document shows its shape within this many characters. */
  private static final int PEEK = 1 << 16;

  /** A reply without rows is quoted by so many of its values. */
  private static final int MOST_QUOTED = 4;

  private enum Shape {
    ARRAY,
    LINES,
    DONE
  }

  private final JsonParser json;
  private final Set<String> keys = new LinkedHashSet<>();
  private final Deque<Map<String, Cell>> sample = new ArrayDeque<>();
  private final List<String> outside = new ArrayList<>();
  private Shape shape = Shape.DONE;
  private long line;

  private JsonRecords(BufferedReader text) throws IOException {
    String start = peek(text);
    json = JsonCells.parser(text);
    try {
      Optional<Function<Cell, List<Map<String, Cell>>>> whole =
          start.strip().startsWith("{") ? JsonShapes.of(start) : Optional.empty();
      if (whole.isPresent()) {
        json.nextToken();
        Cell document = JsonCells.current(json);
        sample.addAll(whole.get().apply(document));
        flat(document).forEach(this::remember);
      } else {
        start(isLines(start));
      }
    } catch (JsonProcessingException e) {
      throw JsonCells.fault(json, e);
    }
    sample.forEach(row -> keys.addAll(row.keySet()));
    if (keys.size() > MAX_KEYS) {
      throw new BadInput("the JSON has more than the limit of 2,000 keys");
    }
    if (keys.isEmpty() && !outside.isEmpty()) {
      throw new BadInput(
          "the JSON has no list of rows, and may be an error reply; it says "
              + String.join(", ", outside));
    }
  }

  // Typed as records, so that verifying a caller does not load Jackson.
  static Records open(BufferedReader text) throws IOException {
    return new JsonRecords(text);
  }

  @Override
  public @Nullable RawRecord next() throws IOException {
    if (line++ == 0) {
      return keys.isEmpty()
          ? null
          : new RawRecord.Typed(line, keys.stream().map(Cell::of).toList());
    }
    try {
      Map<String, Cell> row = sample.isEmpty() ? nextRow() : sample.poll();
      if (row == null) {
        return null;
      }
      row.forEach(
          (key, value) -> {
            if (!keys.contains(key) && !value.isEmpty()) {
              throw new BadInput(
                  "the key "
                      + Quoting.quote(key)
                      + " first appears on line "
                      + json.currentLocation().getLineNr()
                      + " of the JSON; give it in the first row too, even if as null");
            }
          });
      return new RawRecord.Typed(
          line, keys.stream().map(key -> row.getOrDefault(key, Cell.Text.EMPTY)).toList());
    } catch (JsonProcessingException e) {
      throw JsonCells.fault(json, e);
    }
  }

  @Override
  public void close() throws IOException {
    json.close();
  }

  private static String peek(BufferedReader text) throws IOException {
    text.mark(PEEK);
    CharBuffer start = CharBuffer.allocate(PEEK);
    while (start.hasRemaining() && text.read(start) >= 0) {
      // Reads on to the limit or the end.
    }
    text.reset();
    return start.flip().toString();
  }

  /**
   * Returns whether the first object is itself a row: it has a contract's or a dividend's key, or
   * another such object follows it.
   */
  private static boolean isLines(String start) throws IOException {
    try (JsonParser first = JsonCells.parser(new StringReader(start))) {
      if (first.nextToken() != JsonToken.START_OBJECT) {
        return false;
      }
      Map<String, Cell> fields = ((Cell.Named) JsonCells.current(first)).fields();
      boolean wrapsRows =
          fields.entrySet().stream()
              .anyMatch(
                  field ->
                      field.getValue() instanceof Cell.Items list
                          && !list.isEmpty()
                          && list.items().get(0) instanceof Cell.Named
                          && Column.named(field.getKey()).isEmpty());
      return !wrapsRows
          && (first.nextToken() == JsonToken.START_OBJECT
              || fields.keySet().stream()
                  .anyMatch(key -> key.matches("(?i)strike.*|quantity|ex_?date")));
    } catch (JsonProcessingException cutShort) {
      return false;
    }
  }

  private void start(boolean lines) throws IOException {
    shape = lines ? Shape.LINES : findRows() ? Shape.ARRAY : Shape.DONE;
    long cells = 0;
    for (Map<String, Cell> row = shape == Shape.ARRAY ? flat(JsonCells.current(json)) : nextRow();
        row != null;
        row = sample.size() < SAMPLE_ROWS && cells < SAMPLE_CELLS ? nextRow() : null) {
      sample.add(row);
      cells +=
          row.values().stream()
              .mapToInt(cell -> cell instanceof Cell.Items list ? 1 + 3 * list.items().size() : 1)
              .sum();
    }
  }

  /**
   * Moves to the first object of the next array that starts with one; returns whether there is any.
   */
  private boolean findRows() throws IOException {
    for (JsonToken before = null, token = json.nextToken();
        token != null;
        before = token, token = json.nextToken()) {
      if (before == JsonToken.START_ARRAY && token == JsonToken.START_OBJECT) {
        return true;
      }
      if (before == JsonToken.FIELD_NAME && token.isScalarValue()) {
        remember(json.currentName(), JsonCells.current(json));
      }
    }
    return false;
  }

  private void remember(String key, Cell value) {
    if (outside.size() < MOST_QUOTED && !value.isEmpty() && !(value instanceof Cell.Items)) {
      outside.add(Quoting.quote(key) + ": " + Quoting.quote(value.text()));
    }
  }

  private @Nullable Map<String, Cell> nextRow() throws IOException {
    JsonToken token = shape == Shape.DONE ? null : json.nextToken();
    if (token == JsonToken.END_ARRAY && findRows()) {
      throw new BadInput(
          "the JSON has a second array of objects on line "
              + json.currentLocation().getLineNr()
              + "; join the rows in one");
    }
    if (token == null || token == JsonToken.END_ARRAY) {
      shape = Shape.DONE;
      return null;
    }
    if (token != JsonToken.START_OBJECT) {
      throw new BadInput(
          "line "
              + json.currentLocation().getLineNr()
              + " of the JSON has a row that is not an object");
    }
    return flat(JsonCells.current(json));
  }

  private Map<String, Cell> flat(Cell object) {
    Map<String, Cell> row = new LinkedHashMap<>();
    addFields("", (Cell.Named) object, row);
    return row;
  }

  private void addFields(String prefix, Cell.Named object, Map<String, Cell> row) {
    object
        .fields()
        .forEach(
            (name, value) -> {
              if (value instanceof Cell.Named inner) {
                addFields(prefix + name + ".", inner, row);
              } else if (row.put(prefix + name, value) != null) {
                throw new BadInput(
                    "the key "
                        + Quoting.quote(prefix + name)
                        + " appears twice in a row on line "
                        + json.currentLocation().getLineNr());
              }
            });
  }
}

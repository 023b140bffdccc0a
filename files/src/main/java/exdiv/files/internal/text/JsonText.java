package exdiv.files.internal.text;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * A JSON array of objects, as rows. It may be the first such array in an enclosing object, as a web
 * service's answer has it. Nested objects become columns such as {@code details.strike_price}, and
 * a list of pairs becomes {@code WHEN:VALUE} items.
 */
final class JsonText extends RowText {
  private static final int MAX_NESTING = 20;
  private static final int MAX_KEYS = 2000;

  /** The header has the keys of this many rows. */
  private static final int SAMPLE_ROWS = 20_000;

  private static final long SAMPLE_SIZE = 1 << 23;

  private final JsonParser json;
  private final Set<String> keys = new LinkedHashSet<>();
  private final Deque<Map<String, String>> sample = new ArrayDeque<>();
  private boolean headerGiven;
  private boolean ended;
  private long size;

  private JsonText(Reader text) throws IOException {
    json =
        JsonFactory.builder()
            .streamReadConstraints(
                StreamReadConstraints.builder()
                    .maxNestingDepth(MAX_NESTING)
                    .maxStringLength(Lines.MAX_LENGTH)
                    .build())
            .enable(com.fasterxml.jackson.core.json.JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .build()
            .createParser(text);
  }

  // Typed as a reader, so that verifying a caller does not load Jackson.
  static Reader open(Reader text) throws IOException {
    return new JsonText(text);
  }

  @Override
  @Nullable List<String> nextRow() throws IOException {
    try {
      if (!headerGiven) {
        headerGiven = true;
        return header();
      }
      Map<String, String> row = sample.isEmpty() ? object() : sample.poll();
      if (row == null) {
        return null;
      }
      row.forEach(
          (key, value) -> {
            if (!keys.contains(key) && !value.isEmpty()) {
              throw new BadInput(
                  "the key "
                      + BadInput.quote(key)
                      + " first appears on line "
                      + json.currentLocation().getLineNr()
                      + " of the JSON; give it in the first row too, even if as null");
            }
          });
      return keys.stream().map(key -> row.getOrDefault(key, "")).toList();
    } catch (JsonProcessingException e) {
      throw new BadInput(
          json.getParsingContext().getNestingDepth() > MAX_NESTING
              ? "the JSON is nested deeper than the limit of " + MAX_NESTING
              : "line "
                  + json.currentLocation().getLineNr()
                  + " is not valid JSON: "
                  + BadInput.quote(e.getOriginalMessage()));
    }
  }

  @Override
  public void close() throws IOException {
    json.close();
  }

  private @Nullable List<String> header() throws IOException {
    findRows();
    for (Map<String, String> row = ended ? null : fields();
        row != null;
        row = sample.size() < SAMPLE_ROWS && size < SAMPLE_SIZE ? object() : null) {
      sample.add(row);
      keys.addAll(row.keySet());
      requireFewKeys(keys.size());
    }
    return keys.isEmpty() ? null : List.copyOf(keys);
  }

  /** Moves to the first object of the first array that starts with one. */
  private void findRows() throws IOException {
    for (JsonToken before = null, token = json.nextToken();
        token != null;
        before = token, token = json.nextToken()) {
      if (before == JsonToken.START_ARRAY && token == JsonToken.START_OBJECT) {
        return;
      }
    }
    ended = true;
  }

  private @Nullable Map<String, String> object() throws IOException {
    JsonToken token = ended ? JsonToken.END_ARRAY : json.nextToken();
    if (token == JsonToken.END_ARRAY) {
      if (!ended) {
        findRows();
        if (!ended) {
          throw new BadInput(
              "the JSON has a second array of objects on line "
                  + json.currentLocation().getLineNr()
                  + "; join the rows in one");
        }
      }
      return null;
    }
    if (token != JsonToken.START_OBJECT) {
      throw new BadInput(
          "line "
              + json.currentLocation().getLineNr()
              + " of the JSON has a row that is not an object");
    }
    return fields();
  }

  private Map<String, String> fields() throws IOException {
    Map<String, String> row = new LinkedHashMap<>();
    addFields("", row);
    return row;
  }

  private void addFields(String prefix, Map<String, String> row) throws IOException {
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String key = prefix + json.currentName();
      if (json.nextToken() == JsonToken.START_OBJECT) {
        addFields(key + ".", row);
      } else {
        String value = text(" ");
        size += key.length() + value.length() + 32;
        if (row.put(key, value) != null) {
          throw new BadInput(
              "the key "
                  + BadInput.quote(key)
                  + " appears twice in a row on line "
                  + json.currentLocation().getLineNr());
        }
        requireFewKeys(row.size());
      }
    }
  }

  /**
   * Returns a value's text. The items of a list are parted by spaces, and the parts of an item by
   * colons.
   */
  private String text(String separator) throws IOException {
    if (!json.currentToken().isStructStart()) {
      return json.currentToken() == JsonToken.VALUE_NULL ? "" : json.getText();
    }
    StringJoiner parts = new StringJoiner(separator);
    String amount = "";
    while (!json.nextToken().isStructEnd()) {
      boolean isAmount =
          json.currentToken() == JsonToken.FIELD_NAME
              && !json.currentName().matches("(?i).*(date|time|when|tenor|years).*");
      if (json.currentToken() == JsonToken.FIELD_NAME) {
        json.nextToken();
      }
      // Whatever the order of an object's keys, its time comes first.
      if (isAmount) {
        amount += ":" + text(":");
      } else {
        parts.add(text(":"));
      }
      if (parts.length() + amount.length() > Lines.MAX_LENGTH) {
        throw new BadInput(
            "a list on line "
                + json.currentLocation().getLineNr()
                + " of the JSON is longer than the limit of 1 MB");
      }
    }
    return parts + amount;
  }

  private static void requireFewKeys(int count) {
    if (count > MAX_KEYS) {
      throw new BadInput("the JSON has more than the limit of 2,000 keys");
    }
  }
}

package exdiv.spark;

import exdiv.files.internal.output.Digits;
import exdiv.files.internal.text.BadInput;
import java.math.BigDecimal;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import scala.jdk.javaapi.CollectionConverters;

/**
 * Writes Spark's values as the cells of an option file.
 *
 * @param zone that in which a timestamp has its date
 */
record CellText(ZoneId zone) {
  /**
   * Returns a number, a date, a text, or a schedule or curve as WHEN:VALUE items; empty for null.
   */
  String of(@Nullable Object value) {
    if (value instanceof scala.collection.Map<?, ?>) {
      return entries(value).entrySet().stream()
          .map(entry -> item(entry.getKey(), entry.getValue()))
          .collect(Collectors.joining(" "));
    }
    if (value instanceof scala.collection.Seq<?> items) {
      return CollectionConverters.asJava(items).stream()
          .map(this::item)
          .collect(Collectors.joining(" "));
    }
    return value == null ? "" : scalar(value);
  }

  /** Returns the entries of a map, or the fields of a struct. */
  static Map<?, ?> entries(Object value) {
    if (value instanceof scala.collection.Map<?, ?> map) {
      return CollectionConverters.asJava(map);
    }
    if (!(value instanceof Row struct)) {
      throw new BadInput(
          "the last argument "
              + BadInput.quote(value.toString())
              + " must be a map of further columns");
    }
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    for (int i = 0; i < struct.size(); i++) {
      fields.put(struct.schema().apply(i).name(), struct.get(i));
    }
    return fields;
  }

  private String item(@Nullable Object value) {
    if (!(value instanceof Row pair)) {
      return value instanceof String text ? text : "?";
    }
    if (pair.size() != 2) {
      throw new BadInput(
          "a struct of "
              + pair.size()
              + " fields stands in a schedule or a curve; it must have two: when, and how much");
    }
    int when = pair.schema().apply(0).name().matches("(?i)amount|cash|dividend|move|value") ? 1 : 0;
    return item(pair.get(when), pair.get(1 - when));
  }

  private String item(@Nullable Object when, @Nullable Object value) {
    return (when == null ? "null" : scalar(when)) + ":" + (value == null ? "null" : scalar(value));
  }

  private String scalar(Object value) {
    if (value instanceof Timestamp time) {
      return scalar(time.toInstant());
    }
    if (value instanceof Instant instant) {
      OffsetDateTime local = instant.atZone(zone).toOffsetDateTime();
      // Dates are often stored as midnights.
      return local.toLocalTime().equals(LocalTime.MIDNIGHT)
          ? local.toLocalDate().toString()
          : local.truncatedTo(ChronoUnit.SECONDS).toString();
    }
    if (value instanceof Double number) {
      return Digits.exact(number);
    }
    return value instanceof BigDecimal decimal
        ? decimal.stripTrailingZeros().toPlainString()
        : value.toString().strip();
  }
}

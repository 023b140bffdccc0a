package exdiv.spark;

import exdiv.columns.internal.text.BadInput;
import exdiv.columns.internal.text.Cell;
import exdiv.core.internal.support.Quoting;
import java.math.BigDecimal;
import java.sql.Date;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.temporal.Temporal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import scala.jdk.javaapi.CollectionConverters;

/**
 * Takes Spark's values as the cells of an option file.
 *
 * @param zone that in which a timestamp has its date
 */
record SparkCells(ZoneId zone) {
  /** Returns a number, a date, a text, a list or a struct as a cell; an empty one for null. */
  Cell of(@Nullable Object value) {
    if (value instanceof scala.collection.Map<?, ?>) {
      return new Cell.Items(
          entries(value).entrySet().stream()
              .<Cell>map(entry -> new Cell.Items(List.of(of(entry.getKey()), of(entry.getValue()))))
              .toList());
    }
    if (value instanceof scala.collection.Seq<?> items) {
      return new Cell.Items(CollectionConverters.asJava(items).stream().map(this::of).toList());
    }
    if (value instanceof Row) {
      Map<String, Cell> fields = new LinkedHashMap<>();
      entries(value).forEach((name, field) -> fields.put(String.valueOf(name), of(field)));
      return new Cell.Named(fields);
    }
    return value == null ? Cell.Text.EMPTY : scalar(value);
  }

  /** Returns the entries of a map, or the fields of a struct. */
  static Map<?, ?> entries(Object value) {
    if (value instanceof scala.collection.Map<?, ?> map) {
      return CollectionConverters.asJava(map);
    }
    if (!(value instanceof Row struct)) {
      throw new BadInput(
          "the last argument "
              + Quoting.quote(value.toString())
              + " must be a map of further columns");
    }
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    for (int i = 0; i < struct.size(); i++) {
      fields.put(struct.schema().apply(i).name(), struct.get(i));
    }
    return fields;
  }

  private Cell scalar(Object value) {
    if (value instanceof Timestamp time) {
      return scalar(time.toInstant());
    }
    if (value instanceof Instant instant) {
      OffsetDateTime local = instant.atZone(zone).toOffsetDateTime();
      // Dates are often stored as midnights.
      return new Cell.Time(
          local.toLocalTime().equals(LocalTime.MIDNIGHT) ? local.toLocalDate() : local);
    }
    if (value instanceof Date day) {
      return new Cell.Time(day.toLocalDate());
    }
    if (value instanceof Temporal when) {
      return new Cell.Time(when);
    }
    if (value instanceof Duration length) {
      return new Cell.Days(length.toSeconds() / 86_400.0);
    }
    if (value instanceof Float single) {
      // A float of 0.3 stands for that, and not for the binary fraction next to it.
      return new Cell.Numeric(
          Float.isFinite(single) ? new BigDecimal(single.toString()).doubleValue() : single);
    }
    return value instanceof Number number
        ? new Cell.Numeric(number.doubleValue())
        : Cell.of(value.toString());
  }
}

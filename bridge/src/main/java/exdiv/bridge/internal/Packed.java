package exdiv.bridge.internal;

import exdiv.columns.internal.row.Frame;
import exdiv.columns.internal.text.Cell;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Unpacks the cells that Python sends as three arrays, so that no call crosses the bridge for each.
 * Every cell has a tag, which says what it takes from the numbers and from the texts.
 */
public final class Packed {
  /** The tags, in the order that {@code _cells.py} numbers them. */
  private enum Tag {
    EMPTY,
    NUMBER,
    TEXT,
    /** Its number counts the days since 1970. */
    DATE,
    /** Its number counts the seconds since 1970, as a clock on the wall shows them. */
    LOCAL_TIME,
    /** Likewise, and then the seconds by which that clock is ahead of UTC. */
    OFFSET_TIME,
    DAYS,
    /** Its number counts the cells that follow. */
    LIST,
    /** Its number counts the fields that follow, each a text and a cell. */
    RECORD
  }

  private static final List<Tag> TAGS = List.of(Tag.values());

  private final ByteBuffer tags;
  private final DoubleBuffer numbers;
  private final Frame.Series texts;
  private int text;

  private Packed(byte[] tags, double[] numbers, byte[] texts) {
    this.tags = ByteBuffer.wrap(tags);
    this.numbers = DoubleBuffer.wrap(numbers);
    this.texts = Frame.Series.ofUtf8("", texts);
  }

  /** Returns the cells. The texts are in UTF-8, each followed by a zero byte. */
  public static List<Cell> cells(byte[] tags, double[] numbers, byte[] texts) {
    Packed packed = new Packed(tags, numbers, texts);
    List<Cell> cells = new ArrayList<>();
    while (packed.tags.hasRemaining()) {
      cells.add(packed.next());
    }
    return cells;
  }

  /** Returns a column in which each row has one of some different cells. */
  public static Frame.Series column(String name, List<Cell> distinct, int[] codes) {
    return new Frame.Series(name, codes.length, row -> distinct.get(codes[row]));
  }

  private Cell next() {
    return switch (TAGS.get(tags.get())) {
      case EMPTY -> Cell.Text.EMPTY;
      case NUMBER -> new Cell.Numeric(numbers.get());
      case TEXT -> texts.at(text++);
      case DATE -> new Cell.Time(LocalDate.ofEpochDay((long) numbers.get()));
      case LOCAL_TIME -> new Cell.Time(localTime());
      case OFFSET_TIME ->
          new Cell.Time(localTime().atOffset(ZoneOffset.ofTotalSeconds((int) numbers.get())));
      case DAYS -> new Cell.Days(numbers.get());
      case LIST -> {
        List<Cell> items = new ArrayList<>();
        for (int left = (int) numbers.get(); left > 0; left--) {
          items.add(next());
        }
        yield new Cell.Items(items);
      }
      case RECORD -> {
        Map<String, Cell> fields = new LinkedHashMap<>();
        for (int left = (int) numbers.get(); left > 0; left--) {
          fields.put(next().text(), next());
        }
        yield new Cell.Named(fields);
      }
    };
  }

  private LocalDateTime localTime() {
    return LocalDateTime.ofEpochSecond((long) numbers.get(), 0, ZoneOffset.UTC);
  }
}

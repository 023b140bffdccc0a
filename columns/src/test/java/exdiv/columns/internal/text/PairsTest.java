package exdiv.columns.internal.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PairsTest {
  private static List<String> read(Cell cell) {
    List<String> pairs = new ArrayList<>();
    Pairs.forEach(
        new Value(cell, new Notation(null, true, null), Unit.PLAIN),
        (when, value) -> pairs.add(when.text() + "=" + value.text()));
    return pairs;
  }

  private static Cell item(String first, double one, String second, double other) {
    Map<String, Cell> fields = new LinkedHashMap<>();
    fields.put(first, new Cell.Numeric(one));
    fields.put(second, new Cell.Numeric(other));
    return new Cell.Items(List.of(new Cell.Named(fields)));
  }

  @Test
  void theNamesOfARecordSayWhichFieldIsTheTime() {
    assertThat(
            List.of(
                Cell.of("0.25:1.5"),
                item("cash", 1.5, "time", 0.25),
                item("tenor", 0.25, "rate", 1.5),
                item("_1", 0.25, "_2", 1.5)))
        .allSatisfy(cell -> assertThat(read(cell)).containsExactly("0.25=1.5"));
  }

  @Test
  void unknownNamesAreRefused() {
    assertThatThrownBy(() -> read(item("foo", 1.5, "bar", 0.25))).hasMessageContaining("foo, bar");
  }
}

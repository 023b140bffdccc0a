package exdiv.columns.internal.row;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import exdiv.columns.internal.text.BadInput;
import exdiv.columns.internal.text.Notation;
import exdiv.core.InvalidInputException;
import exdiv.core.Outcome;
import exdiv.core.Status;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;

class RowFaultsTest {
  private static Outcome<Object> outcome(RuntimeException fault) {
    Row row =
        new Row(
            Header.of(List.of(), Set.of()),
            List.of(),
            new Notation(null, true, null),
            Settings.none(),
            new Row.Place(7, 1, ""));
    return row.attempt(
        () -> {
          throw fault;
        });
  }

  @Test
  void badInputIsInvalidAndAFaultOfOursHasFailed() {
    assertThat(outcome(InvalidInputException.withMessage("strike -1: must be positive")))
        .isEqualTo(Outcome.without(Status.INVALID, "line 7: strike -1: must be positive"));
    assertThat(outcome(new BadInput("line 7, column spot: the value is missing")).message())
        .isEqualTo("line 7, column spot: the value is missing");
    assertThat(outcome(new IllegalStateException("lost")))
        .isEqualTo(
            Outcome.without(
                Status.FAILED, "line 7: internal error: java.lang.IllegalStateException: lost"));
  }

  @Test
  void aCancellationEndsTheJob() {
    assertThatThrownBy(() -> outcome(new CancellationException()))
        .isInstanceOf(CancellationException.class);
  }
}

package exdiv.batch.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import exdiv.core.InvalidInputException;
import exdiv.core.Outcome;
import exdiv.core.Status;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;

class RowFaultsTest {
  private static Outcome<Object> outcome(RuntimeException fault) {
    return RowFaults.outcome(fault, message -> "line 7: " + message);
  }

  @Test
  void badInputIsInvalidAndAFaultOfOursHasFailed() {
    assertThat(outcome(InvalidInputException.withMessage("strike -1: must be positive")))
        .isEqualTo(Outcome.without(Status.INVALID, "line 7: strike -1: must be positive"));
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

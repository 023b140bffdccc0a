package exdiv.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Optional;
import org.junit.jupiter.api.Test;

class OutcomeTest {
  private static final Outcome<Integer> ROUGH =
      new Outcome<>(Status.INEXACT, Optional.of(2), "rough");
  private static final Outcome<Integer> NONE = Outcome.without(Status.NO_QUOTE, "no bid");

  @Test
  void okNeedsAResult() {
    assertThatThrownBy(() -> Outcome.without(Status.OK, ""))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void stepsKeepTheWorseStatus() {
    assertThat(ROUGH.flatMap(two -> Outcome.ok(two + 1)))
        .isEqualTo(new Outcome<>(Status.INEXACT, Optional.of(3), "rough"));
    assertThat(ROUGH.combineWith(NONE, Integer::sum)).isEqualTo(NONE);
    assertThat(NONE.flatMap(unused -> ROUGH)).isEqualTo(NONE);
    assertThat(Outcome.ok(1).and(NONE))
        .isEqualTo(new Outcome<>(Status.NO_QUOTE, Optional.of(1), "no bid"));
    assertThat(Outcome.ok(1).withRemark("a").and(Outcome.ok(2).withRemark("b")).message())
        .isEqualTo("a; b");
  }

  @Test
  void anAttemptUndoesOrElseThrow() {
    Outcome<Integer> invalid = Outcome.without(Status.INVALID, "strike -1: must be positive");
    assertThat(Outcome.attempt(() -> Outcome.ok(invalid.orElseThrow()))).isEqualTo(invalid);
  }
}

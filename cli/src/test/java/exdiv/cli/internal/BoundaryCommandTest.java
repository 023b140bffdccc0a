package exdiv.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class BoundaryCommandTest {
  private static Run boundary(String flags) {
    return Run.of(("boundary --strike 100 --expiry 1 --vol 30% " + flags).split(" "));
  }

  @Test
  void aPutIsDeadBeforeAnExDate() {
    // Waiting for the dividend beats the interest on the strike for ln(1 + δ/K) / r.
    double opens = 0.5 - Math.log(1.01) / 0.05;
    assertThat(boundary("--type put --spot 100 --rate 5% --dividends 0.5:1").rows())
        .hasSizeGreaterThan(100)
        .allSatisfy(
            row -> {
              double time = Double.parseDouble(row.get("time"));
              if (Math.abs(time - opens) > 1e-3) {
                assertThat(row.get("upper").isEmpty()).isEqualTo(time > opens && time <= 0.5);
              }
            });
  }

  @Test
  void aCallWithoutYieldIsExercisedOnlyAtAnExDateOrAtExpiry() {
    Run run = boundary("--type call --spot 100 --rate 2% --dividends 0.5:5");
    assertThat(run.column("upper")).containsOnly("");
    assertThat(run.rows())
        .filteredOn(row -> !row.get("lower").isEmpty())
        .extracting(row -> row.get("time"))
        .containsExactly("0.5", "1");
  }

  @Test
  void theHolderIsToldWhatTheWrongChoiceCosts() {
    Run run = boundary("--type put --spot 40 --rate 5% --decision");
    assertThat(run.column("decision")).containsExactly("exercise");
    assertThat(run.err()).startsWith("Exercise today");
    // A day's interest on the strike.
    assertThat(run.number(0, "cost_of_wrong_choice"))
        .isCloseTo(-100 * Math.expm1(-0.05 / 365), within(1e-5));
  }
}

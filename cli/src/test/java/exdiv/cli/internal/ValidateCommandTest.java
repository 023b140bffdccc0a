package exdiv.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class ValidateCommandTest {
  @Test
  void thePapersNumbersStandBesideOurs() {
    Run run = Run.of("validate", "--only", "continuity,corners");
    assertThat(run.status()).isZero();
    assertThat(run.column("paper_price")).containsExactly("8.446", "8.363", "");
    assertThat(run.column("status")).containsOnly("ok");
  }

  @Test
  void aMissFailsTheRun() {
    Run run =
        Run.on(
            """
            type,spot,strike,expiry,vol,rate,yield,ref_price
            put,100,100,1,0.25,0.05,0.05,9.569445
            put,100,100,1,0.25,0.05,0.05,9.5697
            put,100,100,1,0.25,0.05,0.05,
            """,
            "validate",
            "-");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.column("status")).containsExactly("ok", "failed", "ok");
    assertThat(run.number(2, "ref_price")).isCloseTo(9.569445, within(3e-5));
  }

  @Test
  void theWorstRandomRowsCanBeRerun() {
    Run drawn = Run.of("validate", "--random=12", "--seed=3", "--worst=12", "--tolerance=1e-4");
    assertThat(drawn.status()).isZero();
    assertThat(drawn.err()).contains("12 options", "0 outside", "median", "methods: ");
    assertThat(Run.on(drawn.out(), "price", "-", "--tolerance=1e-4").column("price"))
        .hasSize(12)
        .isEqualTo(drawn.column("price"));
  }

  @Test
  void benchSetsTheEquationBesideBothGrids() {
    Run run = Run.of("bench", "--rows=2", "--seconds=0");
    assertThat(run.status()).isZero();
    assertThat(run.column("method")).contains("auto", "fdm", "fdm-direct");
  }
}

package exdiv.validation.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import exdiv.core.Method;
import exdiv.pricer.Pricer;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Le Floc'h, "More stochastic expansions for the pricing of vanilla options with cash dividends".
 */
class PaperTest {
  @Test
  void bothTablesAreReproduced() {
    assertThat(PrintedNumbers.tables().findings())
        .hasSize(90)
        .allSatisfy(
            finding -> {
              assertThat(finding.price())
                  .isCloseTo(
                      finding.paperPrice(),
                      within(finding.method() == Method.ZHANG_2 ? 3e-6 : 2e-8));
              assertThat(finding.met()).as("%s", finding).isTrue();
            });
  }

  @Test
  void theContinuityExampleIsReproduced() {
    assertThat(PrintedNumbers.continuity().findings()).hasSize(2).allMatch(Finding::met);
  }

  @Test
  void theThirdOrderLehmanExpansionErrsByUnderTwoTenThousandthsOfAPoint() {
    List<Finding> findings =
        Experiments.all(Pricer.standard()).get("one-dividend-0.5").get().findings();
    assertThat(findings)
        .filteredOn(finding -> finding.method() == Method.LL_3)
        .singleElement()
        .satisfies(finding -> assertThat(finding.volatilityError()).isCloseTo(0, within(2e-4)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"one-dividend-0.9", "zhang-extreme", "american-call", "constants"})
  void anExperimentKeepsItsBudgets(String name) {
    assertThat(Experiments.all(Pricer.standard()).get(name).get().findings())
        .isNotEmpty()
        .allSatisfy(finding -> assertThat(finding.met()).as("%s", finding).isTrue());
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.0003, -0.0003, Double.NaN})
  void anErrorAboveItsBudgetFails(double points) {
    assertThat(Finding.measured("one-dividend-0.5", "", Method.LL_3, 10, 0, points, "").met())
        .isFalse();
  }
}

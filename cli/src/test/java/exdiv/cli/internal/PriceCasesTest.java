package exdiv.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The right values come from an independent fine-grid solver. */
class PriceCasesTest {
  private static final String PUT =
      "price --type put --spot 100 --strike 100 --expiry 1 --vol 30% --rate 4% ";

  private static Run price(String name, String... flags) {
    return Run.of(
        Stream.concat(Stream.of("price", "src/test/resources/cases/" + name), Stream.of(flags))
            .toArray(String[]::new));
  }

  @ParameterizedTest
  @CsvSource({
    "greeks.csv, 0, charm, -0.929",
    "greeks.csv, 1, theta, -0.0109",
    "greeks.csv, 2, gamma, 0.000363",
    "greeks.csv, 2, vega, 0.00473",
    "greeks.csv, 2, rho, 0.0343",
    "greeks.csv, 3, dividend_delta, 0.04958"
  })
  void theGreeksAreRightUpToTheBoundary(String name, int row, String column, double expected) {
    assertThat(price(name, "--all-greeks").number(row, column))
        .isCloseTo(expected, withinPercentage(0.5));
  }

  @Test
  void atAKinkRhoIsTheChangeOverARise() {
    String put =
        "price --type put --spot 100 --strike 110.7 --expiry 0.357 --vol 15% --dividends 0.23:0.46 --greeks --method ";
    double rise =
        Run.of((put + "fdm-direct --tolerance 1e-8 --rate 0.0001").split(" ")).number(0, "price")
            - Run.of((put + "fdm-direct --tolerance 1e-8 --rate 0").split(" ")).number(0, "price");
    assertThat(Run.of((put + "auto --rate 0").split(" ")).number(0, "rho"))
        .isCloseTo(rise / 1e-4, withinPercentage(0.2));
  }

  @Test
  void aTradingShareOfZeroIsTheDefaultAndMidnightIsADate() {
    Run run = price("share-zero.csv");
    assertThat(run.column("price"))
        .map(Double::parseDouble)
        .allMatch(price -> Math.abs(price - 1.295667) < 6e-4 || Math.abs(price - 2.920179) < 6e-4);
    Run moved = price("expiry-outside-hours.csv");
    assertThat(moved.number(0, "price")).isCloseTo(2.801544, within(2e-4));
    assertThat(moved.err()).containsOnlyOnce("moved or dropped");
  }

  @Test
  void aWorkbookMeansWhatItShows() {
    String today = "--valuation-date=2026-12-18";
    assertThat(price("dates-1904.xlsx", today).out())
        .isEqualTo(price("dates-1900.xlsx", today).out())
        .contains("16.673");
    assertThat(price("uncalculated.xlsx", today).column("message"))
        .singleElement()
        .asString()
        .contains("never calculated");
    assertThat(Set.copyOf(price("merged.xlsx", today).column("price")))
        .hasSize(1)
        .doesNotContain("");
    assertThat(price("iso-dates.xlsx", today).column("status")).containsExactly("ok");
  }

  @ParameterizedTest
  @CsvSource({
    "--exercise-dates 2, expiry",
    "--exercise-dates daily, calendar",
    "--exercise-dates 0.5 --style european, European",
    "--exercise-from 0.5 --method vn-ll-2, any instant",
    "--dividend-model escrowed --dividends 0.5:110, less than the stock",
    "--dividend-model escrowed --dividends 0.5:1 --method vn-ll-2, spot model"
  })
  void exerciseTermsThatCannotHoldAreRefused(String flags, String cause) {
    Run run = Run.of((PUT + flags).split(" "));
    assertThat(run.status()).isPositive();
    assertThat(run.out() + run.err()).contains(cause);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--exercise-dates=0.25;0.5;0.75",
        "--exercise-from=0.5",
        "--dividend-model=escrowed"
      })
  void aVolatilityIsFoundAgainUnderOtherExerciseTerms(String flag) {
    String terms = PUT + "--dividends 0.4:2 " + flag;
    double price = Run.of(terms.split(" ")).number(0, "price");
    assertThat(price)
        .isLessThan(Run.of((PUT + "--dividends 0.4:2").split(" ")).number(0, "price") - 0.005);
    assertThat(
            Run.of(
                    terms
                        .replace("price", "implied-vol")
                        .replace("--vol 30%", "--price " + price)
                        .split(" "))
                .number(0, "implied_vol"))
        .isCloseTo(0.3, within(1e-5));
  }
}

package exdiv.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RiskCommandTest {
  private static final String BOOK =
      """
      id,underlying,quantity,multiplier,type,style,spot,strike,expiry,vol,price,rate,dividends
      shares,A,30,,stock,,100,,,,,,
      by-price,a,-2,,put,european,100,100,1,,11.923538474,0,
      eve,B,3,10,call,,100,50,0.1,20%,,0,0.001:2
      """;

  private static Run risk(String book, String... flags) {
    return Run.on(
        book, Stream.concat(Stream.of("risk", "-"), Stream.of(flags)).toArray(String[]::new));
  }

  /**
   * By Black's formula the put is worth 17.012879902 at a spot of 90, and 15.851941888 at a
   * volatility of 40%.
   */
  @Test
  void scenariosSumEachUnderlying() {
    Run run = risk(BOOK, "--spot-shifts=-10% 0", "--vol-shifts=0 10%");
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.out())
        .startsWith(
            "scenario,underlying,spot_shift,vol_shift,days,value,pnl,error_estimate,status\n1,A,-0.1,0,0,");
    assertThat(run.column("underlying").subList(0, 3)).containsExactly("A", "B", "TOTAL");
    assertThat(run.number(0, "pnl"))
        .isCloseTo(-300 - 200 * (17.012879902 - 11.923538474), within(0.02));
    assertThat(run.number(1, "pnl")).isCloseTo(-300, within(0.01));
    assertThat(run.number(5, "pnl")).isZero();
    assertThat(run.number(11, "pnl")).isCloseTo(-200 * (15.851941888 - 11.923538474), within(0.02));
  }

  @Test
  void aFileOfScenariosMovesEachStockItsOwnWay(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("moves.csv"),
            "scenario,underlying,spot_shift,vol_shift\ncrash,b,-10%,\ncrash,,0,10%\ncrash,C,1%,0\n");
    Run run = risk(BOOK, "--scenarios", file.toString());
    assertThat(run.column("spot_shift")).containsExactly("0", "-0.1", "");
    assertThat(run.number(2, "pnl"))
        .isCloseTo(-300 - 200 * (15.851941888 - 11.923538474), within(0.03));
    assertThat(run.err()).contains("'C', which is not in the book");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "bad,B,1,,put,,100,-5,1,20%,,0, | ok incomplete incomplete",
        "bad,,1,,stock,,100,,,,,, | incomplete incomplete incomplete",
        "bad,A,,,stock,,100,,,,,, | incomplete ok incomplete"
      })
  void aTotalThatLacksAPositionIsIncomplete(String row, String statuses) {
    for (String report : List.of("--spot-shifts=0", "--report=greeks")) {
      Run run = risk(BOOK + row + "\n", report);
      assertThat(run.status()).isEqualTo(1);
      assertThat(run.err()).contains("line 5");
      assertThat(run.column("status")).containsExactly(statuses.split(" "));
    }
  }

  @Test
  void impossibleScenariosAreNamed() {
    assertThat(risk(BOOK, "--spot-shifts=-120%").err()).contains("'-120%'", "negative");
    assertThat(risk(BOOK, "--spot-shifts=-10 10").err()).contains("write -10%");
    assertThat(risk(BOOK, "--vol-shifts=-25%").err()).contains("line 4", "negative");
  }

  @Test
  void theExerciseListHasEachAmericanPosition() {
    Run run = risk(BOOK, "--report=exercise");
    assertThat(run.out()).startsWith("id,quantity,decision,critical_spot,cost_of_wrong_choice");
    assertThat(run.column("decision")).containsExactly("exercise");
    assertThat(run.number(0, "position_cost")).isCloseTo(30 * 2, within(0.01));
  }

  @Test
  void dividendsAreListedByTheirDates() {
    assertThat(Run.of("risk", "../examples/book.csv", "--report=dividends").column("ex_date"))
        .containsExactly("2027-02-08", "2027-05-10", "2027-03-11");
  }

  @Test
  void threadsChangeNoDigit() {
    String book =
        BOOK
            + IntStream.range(0, 300)
                .mapToObj(
                    i ->
                        "p,C,"
                            + (i - 150)
                            + ",,put,,100,"
                            + (80 + i / 7.0)
                            + ",0.5,30%,,4%,0.2:1\n")
                .collect(Collectors.joining());
    assertThat(risk(book, "--threads=3", "--days=2").out())
        .isEqualTo(risk(book, "--threads=1", "--days=2").out())
        .contains("TOTAL");
  }
}

package exdiv.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Replays commands on files of the release. Each line of commands.txt has the exit status and the
 * arguments, and output-N.csv is what commit 40b432a printed for line N.
 */
class ReleaseTest {
  private static final Path FOLDER = Path.of("src/test/resources/released");

  /** Which method auto picks is free to change, and with it the errors. */
  private static final Set<String> FREE = Set.of("method", "error_estimate", "relative_error");

  /**
   * The Greeks carry no tolerance; these are the errors that the manual gives, on a spot of 100.
   */
  private static final Map<String, Double> ALLOWED =
      Map.ofEntries(
          Map.entry("delta", 2e-5),
          Map.entry("gamma", 2e-5),
          Map.entry("vega", 4e-3),
          Map.entry("theta", 4e-3),
          Map.entry("rho", 3e-2),
          Map.entry("yield_rho", 3e-2),
          Map.entry("dividend_delta", 4e-4),
          Map.entry("implied_vol", 1e-5),
          Map.entry("bid_vol", 1e-5),
          Map.entry("ask_vol", 1e-5),
          Map.entry("implied_yield", 2e-5),
          Map.entry("upper", 1e-2));

  /** A millionth of spot, for each of the two runs. */
  private static final double PRICES = 2e-4;

  static Stream<Arguments> commands() throws IOException {
    List<String> lines = Files.readAllLines(FOLDER.resolve("commands.txt"));
    return IntStream.range(0, lines.size()).mapToObj(i -> Arguments.of(lines.get(i), i + 1));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("commands")
  void theColumnsAndTheNumbersStay(String command, int number) throws IOException {
    Run released =
        new Run(
            command.charAt(0) - '0',
            Files.readString(FOLDER.resolve("output-" + number + ".csv")),
            "");
    Run now =
        Run.of(
            Stream.of(command.substring(2).split(" "))
                .map(
                    word -> word.matches(".*\\.(csv|dat)") ? FOLDER.resolve(word).toString() : word)
                .toArray(String[]::new));
    assertThat(now.status()).as(now.err()).isEqualTo(released.status());
    assertThat(now.out()).startsWith(released.out().lines().findFirst().orElseThrow());
    List<Map<String, String>> expected = released.rows();
    List<Map<String, String>> actual = now.rows();
    assertThat(actual).hasSameSizeAs(expected);
    double scale = command.contains("saved.csv") ? 12.5 : 1;
    for (int i = 0; i < expected.size(); i++) {
      Map<String, String> row = actual.get(i);
      expected.get(i).forEach((column, cell) -> compare(column, row.get(column), cell, scale));
    }
  }

  private static void compare(String column, String actual, String expected, double scale) {
    if (FREE.contains(column) || column.equals("message")) {
      assertThat(actual.isEmpty()).as(column).isEqualTo(expected.isEmpty());
    } else if (expected.matches("-?[0-9.]+(e-?[0-9]+)?")) {
      assertThat(Double.parseDouble(actual))
          .as(column)
          .isCloseTo(
              Double.parseDouble(expected), within(scale * ALLOWED.getOrDefault(column, PRICES)));
    } else {
      assertThat(actual).as(column).isEqualTo(expected);
    }
  }
}

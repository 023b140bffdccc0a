package exdiv.cli.internal.common;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JobSizesTest {
  @ParameterizedTest
  @CsvSource({
    "CHAIN, '\" chain \"*'",
    "SEVERAL_PRICES, *greeks*",
    "PRICES, '\" price \"*'",
    "SEVERAL_PRICES, *"
  })
  void theLauncherLeavesTheVectorModuleOutBelowTheSameSizes(Job.Work work, String pattern)
      throws IOException {
    assertThat(Files.readAllLines(Path.of("../src/scripts/exdiv")))
        .contains("  " + pattern + ") large=" + work.large + " ;;");
  }
}

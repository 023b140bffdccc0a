package exdiv.cli.internal.common;

import static org.assertj.core.api.Assertions.assertThat;

import exdiv.pricer.Pricer;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JobTest {
  @ParameterizedTest
  @ValueSource(ints = {10, 1_200_000, 31_999_999, 32_000_000, 33_000_000})
  void aStreamGetsTheKernelsOfItsFileAndStaysWhole(int size, @TempDir Path folder)
      throws IOException {
    byte[] bytes = new byte[size];
    new Random(size).nextBytes(bytes);
    Path file = Files.write(folder.resolve("input"), bytes);
    try (Job stream =
            Job.of(Path.of("-"), new ByteArrayInputStream(bytes), Job.Work.SEVERAL_PRICES);
        Job whole = Job.of(file, Files.newInputStream(file), Job.Work.SEVERAL_PRICES)) {
      assertThat(stream.pricer())
          .isSameAs(whole.pricer())
          .isSameAs(size < 32_000_000 ? Pricer.scalar() : Pricer.standard());
      assertThat(Arrays.mismatch(stream.in().readAllBytes(), bytes)).isEqualTo(-1);
    }
  }
}

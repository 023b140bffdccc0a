package exdiv.cli.internal.common;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import exdiv.columns.internal.text.Notices;
import exdiv.pricer.Pricer;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.RandomAccessFile;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JobTest {
  private static Console reading(byte[] bytes) {
    return new Console(
        new ByteArrayInputStream(bytes),
        OutputStream.nullOutputStream(),
        new PrintWriter(Writer.nullWriter()),
        false,
        false,
        new Notices());
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 1_200_000, 31_999_999, 32_000_000, 33_000_000})
  void aStreamGetsTheKernelsOfItsFileAndStaysWhole(int size, @TempDir Path folder)
      throws IOException {
    byte[] bytes = new byte[size];
    new Random(size).nextBytes(bytes);
    Path file = Files.write(folder.resolve("input"), bytes);
    Job stream = Job.of(reading(bytes), Path.of("-"), Job.Work.SEVERAL_PRICES);
    Job whole = Job.of(reading(new byte[0]), file, Job.Work.SEVERAL_PRICES);
    assertThat(stream.pricer())
        .isSameAs(whole.pricer())
        .isSameAs(size < 32_000_000 ? Pricer.scalar() : Pricer.standard());
    try (InputStream in = stream.source().open()) {
      assertThat(Arrays.mismatch(in.readAllBytes(), bytes)).isEqualTo(-1);
    }
  }

  /** The launcher is run with a "java" that only prints its arguments. */
  @ParameterizedTest
  @CsvSource({
    "CHAIN, chain",
    "CHAIN, fit",
    "SEVERAL_PRICES, price --greeks",
    "PRICES, price",
    "SEVERAL_PRICES, implied-vol",
    "SEVERAL_PRICES, risk"
  })
  void theLauncherAddsTheVectorModuleExactlyWhenAJobUsesIt(
      Job.Work work, String command, @TempDir Path home) throws Exception {
    Path java =
        Files.writeString(
            Files.createDirectory(home.resolve("bin")).resolve("java"), "#!/bin/sh\necho \"$@\"\n");
    assertThat(java.toFile().setExecutable(true)).isTrue();
    Path input = home.resolve("input.csv");
    Set<Pricer> chosen = new HashSet<>();
    for (int size : new int[] {work.large - 1, work.large}) {
      try (RandomAccessFile file = new RandomAccessFile(input.toFile(), "rw")) {
        file.setLength(size);
      }
      List<String> words = new ArrayList<>(List.of("bash", "../src/scripts/exdiv"));
      words.addAll(List.of(command.split(" ")));
      words.add(input.toString());
      ProcessBuilder launcher = new ProcessBuilder(words);
      launcher.environment().put("JAVA_HOME", home.toString());
      String flags = new String(launcher.start().getInputStream().readAllBytes(), UTF_8);
      Pricer pricer = Job.of(reading(new byte[0]), input, work).pricer();
      assertThat(pricer)
          .isSameAs(flags.contains("jdk.incubator.vector") ? Pricer.standard() : Pricer.scalar());
      chosen.add(pricer);
    }
    assertThat(chosen).hasSize(2);
  }
}

package exdiv.report.internal.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DestinationTest {
  @TempDir Path folder;

  private static void write(Path path, Runnable meanwhile) {
    try (Destination destination = Destination.open(path, OutputStream.nullOutputStream())) {
      destination.write(() -> destination.stream().write('x'));
      meanwhile.run();
      destination.commit();
    }
  }

  @Test
  void aPrivateFileAndItsDraftStayPrivate() throws IOException {
    Path file = Files.writeString(folder.resolve("mine.csv"), "old");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
    Runnable check =
        () ->
            assertThat(folder.toFile().listFiles())
                .isNotEmpty()
                .allSatisfy(
                    each ->
                        assertThat(
                                PosixFilePermissions.toString(
                                    Files.getPosixFilePermissions(each.toPath())))
                            .isEqualTo("rw-------"));
    write(file, check);
    check.run();
    assertThat(file).hasContent("x");
  }

  @Test
  void aDanglingLinkIsWrittenThrough() throws IOException {
    Path link = Files.createSymbolicLink(folder.resolve("latest.csv"), Path.of("today.csv"));
    write(link, () -> {});
    assertThat(link).isSymbolicLink();
    assertThat(folder.resolve("today.csv")).hasContent("x");
  }

  @Test
  void aRegularFileUnderDevIsReplacedLikeAnyOther() throws IOException {
    org.junit.jupiter.api.Assumptions.assumeTrue(Files.isWritable(Path.of("/dev/shm")));
    Path file =
        Files.writeString(Files.createTempFile(Path.of("/dev/shm"), "exdiv", ".csv"), "old");
    try {
      write(file, () -> {});
      assertThat(file).hasContent("x");
    } finally {
      Files.delete(file);
    }
  }
}

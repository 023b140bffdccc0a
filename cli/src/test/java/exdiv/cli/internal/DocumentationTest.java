package exdiv.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The README's and the help's examples do what they say. */
class DocumentationTest {
  private static final Pattern WORD = Pattern.compile("'([^']*)'|[^\\s']+");

  @TempDir Path folder;

  private static String readme() throws IOException {
    return Files.readString(Path.of("../README.md"));
  }

  private static List<String> blocks(String language) throws IOException {
    return Pattern.compile("(?s)```" + language + "\n(.*?)```")
        .matcher(readme())
        .results()
        .map(block -> block.group(1))
        .toList();
  }

  private static List<String> commands(String text, String launcher) {
    return text.replace("\\\n", " ")
        .lines()
        .map(line -> line.replaceFirst("#.*", "").strip())
        .filter(line -> line.startsWith(launcher + " "))
        .toList();
  }

  /** Runs a command as if from the project's root, with its plot kept out of the way. */
  private Run run(String command) {
    return Run.of(
        WORD.matcher(command)
            .results()
            .skip(1)
            .map(word -> word.group(1) != null ? word.group(1) : word.group())
            .map(word -> word.startsWith("examples/") ? "../" + word : word)
            .map(word -> word.endsWith(".png") ? folder.resolve(word).toString() : word)
            .toArray(String[]::new));
  }

  @Test
  void theReadmesCommandsSucceed() throws IOException {
    assertThat(commands(String.join("", blocks("sh")), "./exdiv"))
        .hasSizeGreaterThan(3)
        .allSatisfy(command -> assertThat(run(command).status()).as(command).isZero());
  }

  @Test
  void theReadmeShowsTheRealOutput() throws IOException {
    assertThat(blocks("text"))
        .contains(run("exdiv price examples/options.csv --format table").out());
  }

  @Test
  void theReadmesJavaExampleGivesTheValuesInItsComments() throws IOException {
    String example = blocks("java").get(0);
    String imports =
        example.lines().filter(line -> line.startsWith("import ")).collect(joining("\n", "", "\n"));
    Path source =
        Files.writeString(
            folder.resolve("Example.java"),
            imports
                + "class Example { public static void main(String[] args) {"
                + example.replace(imports, "")
                + "System.out.print(price.value() + \" \" + greeks.delta() + \" \" + vol); } }");
    // A JVM of its own, without flags, as a user's program has.
    Process java =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                source.toString())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    assertThat(
            Stream.of(new String(java.getInputStream().readAllBytes(), UTF_8).split(" "))
                .mapToDouble(Double::parseDouble)
                .toArray())
        .containsExactly(
            Pattern.compile("// .*?(-?\\d+\\.\\d{4})")
                .matcher(example)
                .results()
                .mapToDouble(comment -> Double.parseDouble(comment.group(1)))
                .toArray(),
            within(5e-5));
  }

  @ParameterizedTest
  @ValueSource(strings = {"price", "implied-vol", "chain", "boundary"})
  void theExamplesInTheHelpSucceed(String name) {
    assertThat(commands(Run.of(name, "--help").out(), "exdiv"))
        .isNotEmpty()
        .allSatisfy(command -> assertThat(run(command).status()).as(command).isZero());
  }

  @ParameterizedTest
  @ValueSource(strings = {"validate", "bench", "completion"})
  void theOtherCommandsHaveExamplesToo(String name) {
    assertThat(Run.of(name, "--help").out()).containsPattern("Examples?:\\s+.*exdiv " + name);
  }
}

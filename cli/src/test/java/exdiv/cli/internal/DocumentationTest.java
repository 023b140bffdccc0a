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
  private static final Pattern WORD = Pattern.compile("(?:'[^']*'|[^\\s'])+");

  @TempDir Path folder;

  private static String readme() throws IOException {
    return Files.readString(Path.of("../README.md"));
  }

  private static List<String> blocks(String language) throws IOException {
    return blocks(readme(), language);
  }

  private static List<String> blocks(String page, String language) {
    return Pattern.compile("(?s)```" + language + "\n(.*?)```")
        .matcher(page)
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
            .map(word -> word.group().replace("'", ""))
            .map(word -> word.startsWith("examples/") ? "../" + word : word)
            .map(
                word ->
                    word.endsWith(".png") || word.equals("book.csv")
                        ? folder.resolve(word).toString()
                        : word)
            .toArray(String[]::new));
  }

  @Test
  void theReadmesCommandsSucceed() throws IOException {
    assertThat(commands(String.join("", blocks("sh")), "./exdiv"))
        .hasSizeGreaterThan(3)
        .allSatisfy(command -> assertThat(run(command).status()).as(command).isZero());
  }

  @ParameterizedTest
  @ValueSource(strings = {"getting-started", "chains", "calendar", "risk"})
  void theManualsCommandsSucceed(String name) throws IOException {
    String page = Files.readString(Path.of("../docs/" + name + ".md"));
    Files.writeString(folder.resolve("book.csv"), String.join("", blocks(page, "csv")));
    assertThat(commands(String.join("", blocks(page, "sh")), "exdiv"))
        .isNotEmpty()
        .allSatisfy(command -> assertThat(run(command).status()).as(command).isZero());
  }

  @Test
  void theManualsJavaExamplesRun() throws IOException {
    String imports =
        Stream.of(
                "exdiv.core",
                "exdiv.pricer",
                "exdiv.calendar",
                "exdiv.risk",
                "exdiv.batch",
                "java.time",
                "java.util")
            .map(name -> "import " + name + ".*;")
            .collect(joining());
    assertThat(
            java(
                imports,
                String.join("", blocks(Files.readString(Path.of("../docs/java.md")), "java"))
                    + "System.out.print(lines.size() + \" \" + prices.length);"))
        .endsWith("6 3");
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
    assertThat(
            Stream.of(
                    java(
                            imports,
                            example.replace(imports, "")
                                + "System.out.print(price.value() + \" \" + greeks.delta() + \" \" + vol);")
                        .split(" "))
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
  @ValueSource(strings = {"price", "implied-vol", "chain", "boundary", "risk"})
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

  /** Runs statements in a JVM of their own, without flags, as a user's program has. */
  private String java(String imports, String statements) throws IOException {
    Path source =
        Files.writeString(
            folder.resolve("Example.java"),
            imports
                + "class Example { public static void main(String[] args) {"
                + statements
                + "} }");
    Process java =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                source.toString())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    return new String(java.getInputStream().readAllBytes(), UTF_8);
  }
}

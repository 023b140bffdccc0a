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
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The README's and the help's examples do what they say. */
class DocumentationTest {
  private static final Pattern WORD = Pattern.compile("(?:'[^']*'|[^\\s'])+");

  private static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin", "java").toString();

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

  @BeforeEach
  void copyTheExamples() throws IOException {
    Path examples = Files.createDirectory(folder.resolve("examples"));
    try (Stream<Path> files = Files.list(Path.of("../examples"))) {
      for (Path file : files.toList()) {
        Files.copy(file, examples.resolve(file.getFileName()));
      }
    }
  }

  /** Runs a command as if from a folder that holds the examples. */
  private Run run(String command) {
    return Run.of(
        WORD.matcher(command)
            .results()
            .skip(1)
            .map(word -> word.group().replace("'", ""))
            .map(
                word ->
                    word.matches(".*\\.(png|csv|json)") ? folder.resolve(word).toString() : word)
            .toArray(String[]::new));
  }

  @Test
  void theReadmesCommandsSucceed() throws IOException {
    assertThat(commands(String.join("", blocks("sh")), "./exdiv"))
        .hasSizeGreaterThan(3)
        .allSatisfy(command -> assertThat(run(command).status()).as(command).isZero());
  }

  @ParameterizedTest
  @ValueSource(strings = {"chains", "calendar", "surface", "risk"})
  void theManualsCommandsSucceed(String name) throws IOException {
    String page = Files.readString(Path.of("../docs/" + name + ".md"));
    assertThat(commands(String.join("", blocks(page, "sh")), "exdiv"))
        .isNotEmpty()
        .allSatisfy(command -> assertThat(run(command).status()).as(command).isZero());
  }

  /** Each block of commands is run by a shell, and must print the block that follows it. */
  @ParameterizedTest
  @ValueSource(strings = {"tutorial", "model"})
  void theManualShowsTheRealOutput(String name) throws IOException {
    String page = Files.readString(Path.of("../docs/" + name + ".md"));
    List<String> shown = blocks(page, "text");
    List<String> scripts = blocks(page, "sh");
    assertThat(scripts).isNotEmpty().hasSameSizeAs(shown);
    for (int i = 0; i < scripts.size(); i++) {
      String launcher =
          "exdiv() { '"
              + JAVA
              + "' -XX:TieredStopAtLevel=1 -cp '"
              + System.getProperty("java.class.path")
              + "' exdiv.cli.internal.Main \"$@\"; }";
      String[] printed =
          output(
                  new ProcessBuilder("bash", "-ec", launcher + "\n" + scripts.get(i))
                      .redirectErrorStream(true))
              .split("[\\s,]+", -1);
      String[] expected = shown.get(i).split("[\\s,]+", -1);
      assertThat(printed).as(scripts.get(i)).hasSameSizeAs(expected);
      for (int word = 0; word < printed.length; word++) {
        if (expected[word].matches("-?[0-9.]+(e-?[0-9]+)?")
            && !printed[word].equals(expected[word])) {
          // The last digits may differ on another processor.
          double number = Double.parseDouble(expected[word]);
          assertThat(Double.parseDouble(printed[word]))
              .as(scripts.get(i))
              .isCloseTo(number, within(1e-5 * Math.max(1, Math.abs(number))));
        } else {
          assertThat(printed[word]).as(scripts.get(i)).isEqualTo(expected[word]);
        }
      }
    }
  }

  @Test
  void theManualsJavaExamplesRunAndGiveTheRowsOfTheChain() throws IOException {
    String imports =
        Stream.of(
                "exdiv.core",
                "exdiv.pricer",
                "exdiv.calendar",
                "exdiv.chain",
                "exdiv.surface",
                "exdiv.risk",
                "exdiv.loader",
                "exdiv.batch",
                "java.nio.file",
                "java.time",
                "java.util")
            .map(name -> "import " + name + ".*;")
            .collect(joining());
    String printed =
        java(
            imports,
            String.join("", blocks(Files.readString(Path.of("../docs/java.md")), "java"))
                + "System.out.print(lines.size() + \" \" + prices.length);");
    assertThat(printed).endsWith("6 3");
    assertThat(
            Pattern.compile("Optional\\[(.*)]")
                .matcher(printed)
                .results()
                .mapToDouble(found -> Double.parseDouble(found.group(1)))
                .toArray())
        .containsExactly(
            run(
                    "exdiv chain examples/acme-chain.csv --rate 4% --calendar nyse --dividends examples/dividends.csv --imply-yield")
                .column("implied_vol")
                .stream()
                .filter(cell -> !cell.isEmpty())
                .mapToDouble(Double::parseDouble)
                .toArray(),
            within(1e-9));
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
  @ValueSource(strings = {"price", "implied-vol", "chain", "fit", "boundary", "risk"})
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
    return output(
        new ProcessBuilder(JAVA, "-cp", System.getProperty("java.class.path"), source.toString())
            .redirectError(ProcessBuilder.Redirect.INHERIT));
  }

  private String output(ProcessBuilder process) throws IOException {
    return new String(
        process.directory(folder.toFile()).start().getInputStream().readAllBytes(), UTF_8);
  }
}

package exdiv.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import exdiv.columns.internal.text.Digits;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputTest {
  private static final String HEADER = "id,type,spot,strike,expiry,vol,rate\n";
  private static final String ROW = ",call,100,100,1,0.2,0.05\n";

  @TempDir Path folder;

  private static InputStream stream(String text) {
    return new ByteArrayInputStream(text.getBytes(UTF_8));
  }

  private static Run failingToWrite(String reason) {
    OutputStream broken =
        new OutputStream() {
          @Override
          public void write(int value) throws IOException {
            throw new IOException(reason);
          }
        };
    return Run.between(stream(HEADER + "a" + ROW), broken, "price", "-");
  }

  @Test
  void anIdStaysTextInASpreadsheet() {
    assertThat(
            Run.on(
                    HEADER
                        + String.join(ROW, "=1+1", "@a", "-x", "+x", "-5", "\"a,\"\"b\"\"\"", ""),
                    "price",
                    "-")
                .column("id"))
        .containsExactly("'=1+1", "'@a", "'-x", "'+x", "-5", "a,\"b\"");
  }

  @Test
  void jsonHasTextNumbersAndNulls() throws IOException {
    String json = Run.on(HEADER + "\"=a\"\"\\\"" + ROW, "price", "-", "--format", "json").out();
    try (JsonParser parser = new JsonFactory().createParser(json)) {
      assertThat(parser.nextToken()).isEqualTo(JsonToken.START_ARRAY);
      assertThat(parser.nextToken()).isEqualTo(JsonToken.START_OBJECT);
      assertThat(parser.nextFieldName()).isEqualTo("id");
      assertThat(parser.nextTextValue()).isEqualTo("=a\"\\");
      assertThat(parser.nextValue()).isEqualTo(JsonToken.VALUE_NUMBER_FLOAT);
      assertThat(parser.getDoubleValue()).isCloseTo(10.450584, within(1e-6));
    }
    assertThat(json).containsPattern("\"message\" ?: ?null").endsWith("]\n");
  }

  @Test
  void aTableSendsNoControlCharacterToTheTerminal() {
    assertThat(Run.on(HEADER + "a\033[2Jb" + ROW, "price", "-", "--format", "table").out())
        .contains("a [2Jb", "10.450584");
  }

  @Test
  void aClosedPipeEndsQuietly() {
    assertThat(failingToWrite("Broken pipe")).isEqualTo(new Run(0, "", ""));
  }

  @Test
  void aFullDiskIsReported() {
    Run run = failingToWrite("No space left on device");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("No space left");
  }

  @Test
  void aRunThatFailsHalfwayLeavesTheOlderFile() throws IOException {
    Path output = Files.writeString(folder.resolve("out.csv"), "older");
    InputStream lost =
        new InputStream() {
          @Override
          public int read() throws IOException {
            throw new IOException("Input/output error");
          }

          @Override
          public int read(byte[] target, int offset, int length) throws IOException {
            return read();
          }
        };
    InputStream in = new SequenceInputStream(stream(HEADER + ("a" + ROW).repeat(10_000)), lost);
    assertThat(
            Run.between(
                    in,
                    OutputStream.nullOutputStream(),
                    "price",
                    "-",
                    "--threads=1",
                    "--output=" + output)
                .status())
        .isEqualTo(2);
    assertThat(output).hasContent("older");
    assertThat(folder.toFile().list()).containsExactly("out.csv");
  }

  @Test
  void theOutputMayReplaceTheInput() throws IOException {
    Path file = Files.writeString(folder.resolve("both.csv"), HEADER + "a" + ROW);
    assertThat(Run.of("price", file.toString(), "--output=" + file)).isEqualTo(new Run(0, "", ""));
    assertThat(file).content().contains("a,10.45058");
  }

  @Test
  void aRefusedPlotOverwritesNothing() throws IOException {
    Path keep = Files.writeString(folder.resolve("keep.csv"), "mine");
    assertThat(
            Run.of(
                    ("boundary --decision --type put --spot 80 --strike 100 --expiry 1 --vol 30% --rate 5% --plot "
                            + keep)
                        .split(" "))
                .status())
        .isEqualTo(2);
    assertThat(keep).hasContent("mine");
  }

  @Test
  void plotsArePicturesWithoutTheUsersText() throws IOException {
    for (String name : List.of("plot.png", "plot.svg")) {
      assertThat(
              Run.on(HEADER + "<script>" + ROW, "price", "-", "--plot=" + folder.resolve(name))
                  .status())
          .isZero();
    }
    assertThat(ImageIO.read(folder.resolve("plot.png").toFile()).getWidth()).isEqualTo(800);
    assertThat(folder.resolve("plot.svg")).content().contains("<svg").doesNotContain("<script");
  }

  @Test
  void digitsAgreeWithExactRounding() {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 20_000; i++) {
      double value = random.nextDouble(-1, 1) * Math.pow(10, random.nextInt(-20, 20));
      int digits = random.nextInt(1, 10);
      assertThat(new BigDecimal(Digits.significant(value, digits)))
          .isEqualByComparingTo(new BigDecimal(value).round(new MathContext(digits)));
      assertThat(Double.parseDouble(Digits.estimate(Math.abs(value))))
          .isBetween(0.9999 * Math.abs(value), 1.1 * Math.abs(value));
    }
  }
}

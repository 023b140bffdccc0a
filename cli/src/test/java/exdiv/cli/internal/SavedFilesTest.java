package exdiv.cli.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as people save them give what the clean file gives, or a message that names the cause. */
class SavedFilesTest {
  private static final String CLEAN =
      """
      id,type,spot,strike,expiry,vol,rate,dividends,valuation_date
      Société,put,1250.5,1300,2027-03-15,0.25,0.05,2027-02-08:6.5,2026-12-18
      b,call,1250.5,1200,2027-09-17,0.3,0.045,,2026-12-18
      """;

  private static Run price(String file, String... flags) {
    return Run.on(
        file, Stream.concat(Stream.of("price", "-"), Stream.of(flags)).toArray(String[]::new));
  }

  static Stream<String> spellings() {
    return Stream.of(
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.strip(),
        CLEAN.replace(',', '\t'),
        CLEAN.replace(',', ';').replace('.', ','),
        CLEAN
            .replace(',', ';')
            .replace('.', ',')
            .replace("1250,5", "1.250,50 €")
            .replace("1300", "1.300"),
        CLEAN.replace("1250.5", "\"$1,250.50\"").replace("1300", "\"1,300\""),
        CLEAN.replace("0.25", "25%").replace("0.045", "4.5 %"),
        CLEAN.replace("vol,", "Vol (%),").replace("0.25", "25").replace("0.3", "30"),
        CLEAN.replace(",", " , ").replace("put", "PUT").replace("call", "C"),
        CLEAN
            .replace("spot", "Underlying Price")
            .replace("expiry", "MATURITY")
            .replace("vol", "Volatility"),
        "sep=,\nOptions, as of Friday\n\n" + CLEAN.replace("\nb", "\n,,,,,,,,\n\nb") + "\n\n",
        CLEAN.replaceAll("(\\d{4})-(\\d\\d)-(\\d\\d)", "$3.$2.$1"),
        CLEAN.replaceAll("(\\d{4})-(\\d\\d)-(\\d\\d)", "$2/$3/$1"),
        CLEAN.replaceAll("(\\d{4})-(\\d\\d)-(\\d\\d)", "$3/$2/$1"),
        CLEAN.replace("2027-03-15", "15-Mar-2027").replace("2027-09-17", "2027-09-17 00:00:00"));
  }

  @Test
  void datesCountActualDaysOver365() {
    assertThat(price(CLEAN).column("status")).containsExactly("ok", "ok");
    assertThat(
            price(
                CLEAN
                    .replace("2027-03-15", "" + 87 / 365.0)
                    .replace("2027-02-08", "" + 52 / 365.0)))
        .isEqualTo(price(CLEAN));
  }

  @ParameterizedTest
  @MethodSource
  void spellings(String file) {
    assertThat(price(file)).isEqualTo(price(CLEAN));
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "UTF-16LE, false",
    "UTF-32LE, true",
    "windows-1252, false"
  })
  void encodings(String charset, boolean marked) {
    byte[] bytes = ((marked ? "\ufeff" : "") + CLEAN).getBytes(Charset.forName(charset));
    assertThat(Run.on(bytes, "price", "-").out()).isEqualTo(price(CLEAN).out());
  }

  @Test
  void anAmbiguousDateNamesTheFlagThatSettlesIt() {
    String file = "type,spot,strike,expiry,vol,rate\nput,100,100,03/04/2027,0.3,0.05\n";
    String today = "--valuation-date=2026-12-18";
    assertThat(price(file, today).column("message").get(0)).contains("03/04/2027", "--date-order");
    assertThat(price(file, today, "--date-order=dmy"))
        .isEqualTo(price(file.replace("03/04/2027", "2027-04-03"), today));
    assertThat(price(file, today, "--date-order=mdy"))
        .isEqualTo(price(file.replace("03/04/2027", "2027-03-04"), today));
  }

  @Test
  void anAmbiguousNumberNamesTheFlagThatSettlesIt() {
    String file = "type;spot;strike;expiry;vol;rate\nput;1,250;1300;1;30%;5%\n";
    assertThat(price(file).column("message").get(0)).contains("1,250", "--decimal");
    assertThat(price(file, "--decimal=point")).isEqualTo(price(file.replace("1,250", "1250")));
    // So deep in the money, the put is worth its intrinsic value.
    assertThat(price(file, "--decimal=comma").number(0, "price")).isEqualTo(1298.75);
  }

  @Test
  void twoStrayQuotesDoNotSwallowTheRowsBetweenThem() {
    String row = ",put,100,100,1,0.3,0.05\n";
    assertThat(
            price("id,type,spot,strike,expiry,vol,rate\n\"a" + row + "b" + row + "c\"" + row)
                .column("status"))
        .containsExactly("invalid", "ok", "ok");
  }

  @Test
  void aBrokenWorkbookIsRefused() {
    assertThat(Run.on(new byte[] {'P', 'K', 3, 4, 0}, "price", "-").err())
        .contains("save it as CSV");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "options.csv price - --tolerance=1e-4",
        "quotes.csv implied-vol - --tolerance=1e-4",
        "chain.csv chain - --rate=4% --style=european",
        "dividends.csv chain ../examples/chain.csv --rate=4% --style=european --dividends=-"
      })
  void damagedFilesGetAnAnswerOrAMessage(String call) throws IOException {
    String[] words = call.split(" ", -1);
    byte[] whole = Files.readAllBytes(Path.of("../examples", words[0]));
    byte[] alphabet = ",;\t\"'\n\r:%+-./ e0159()\0\u00e9".getBytes(ISO_8859_1);
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 150; i++) {
      byte[] damaged = Arrays.copyOf(whole, whole.length - random.nextInt(40));
      for (int edits = 1 + random.nextInt(6); edits > 0; edits--) {
        damaged[random.nextInt(damaged.length)] = alphabet[random.nextInt(alphabet.length)];
      }
      Run run = Run.on(damaged, Arrays.copyOfRange(words, 1, words.length));
      if (run.status() == 2) {
        assertThat(run.err()).startsWith("exdiv: ");
      }
      assertThat(run.rows())
          .as(new String(damaged, ISO_8859_1))
          .allSatisfy(
              row -> {
                assertThat(row.values()).doesNotContain("NaN", "Infinity");
                assertThat(row.get("message")).doesNotContain("internal error");
                assertThat(row.get("status").equals("ok") || row.get("message").startsWith("line "))
                    .isTrue();
              });
    }
  }
}

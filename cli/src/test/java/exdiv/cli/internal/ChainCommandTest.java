package exdiv.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The quotes are those of Andersen and Lake's put at 25%; with rate = yield, the call's too. */
class ChainCommandTest {
  private static final String CBOE_HEADER =
      "Expiration Date,Calls,Last Sale,Net,Bid,Ask,Vol,IV,Strike,Puts,Last Sale,Net,Bid,Ask,Vol,IV\n";

  private static final String CBOE_ROW =
      ",XYZ271218C00100000,1,0,9.469445,9.669445,5,0.9,100.000,XYZ271218P00100000,1,0,9.469445,9.669445,5,0.9\n";

  private static final String PLAIN =
      """
      date,spot,expiry,type,strike,bid,ask
      2026-12-18,100,2027-12-18,call,100,9.469445,9.669445
      2026-12-18,100,2027-12-18,put,100,9.469445,9.669445
      """;

  private static Run chain(String file, String... flags) {
    return Run.on(
        file,
        Stream.concat(Stream.of("chain", "-", "--rate=5%"), Stream.of(flags))
            .toArray(String[]::new));
  }

  static Stream<String> layouts() {
    return Stream.of(
        PLAIN,
        PLAIN.replace(',', ';').replace('.', ','),
        "XYZ (Example Inc.),100.00,-0.5,\nDec 18 2026 @ 16:00 ET,Bid,99.9,Ask,100.1,\n"
            + CBOE_HEADER
            + "12/18/2027"
            + CBOE_ROW,
        "\nExample Inc.,Last: 100,Change:  -0.5\n\"Date: December 18, 2026 at 4:00 PM EST\",Bid: 99.9,Ask: 100.1\n"
            + CBOE_HEADER
            + "Sat Dec 18 2027"
            + CBOE_ROW,
        """
        contractSymbol,strike,lastPrice,bid,ask,impliedVolatility,underlying_price,date
        XYZ271218C00100000,100.0,1,9.469445,9.669445,0.9,100,2026-12-18
        XYZ271218P00100000,100.0,1,9.469445,9.669445,0.9,100,2026-12-18
        """);
  }

  @ParameterizedTest
  @MethodSource
  void layouts(String file) {
    Run run = chain(file, "--yield=5%");
    assertThat(run.status()).isZero();
    assertThat(run.column("type")).containsExactly("call", "put");
    assertThat(run.column("expiry")).containsOnly("2027-12-18");
    for (int row = 0; row < 2; row++) {
      assertThat(run.number(row, "implied_vol"))
          .isCloseTo(0.25, within(1e-5))
          .isStrictlyBetween(run.number(row, "bid_vol"), run.number(row, "ask_vol"));
      // Black's formula: 100 exp(−0.05) (2 N(0.125) − 1).
      assertThat(run.number(row, "european_price")).isCloseTo(9.462493, within(3e-4));
      assertThat(run.number(row, "early_exercise_premium"))
          .isCloseTo(9.569445 - 9.462493, within(3e-4));
    }
  }

  @Test
  void theImpliedYieldIsTheOneBehindTheQuotes() {
    Run run = chain(PLAIN, "--imply-yield");
    assertThat(run.number(0, "implied_yield")).isCloseTo(0.05, within(2e-5));
    assertThat(run.number(1, "implied_vol")).isCloseTo(0.25, within(2e-5));
  }

  @Test
  void flagsOverrideTheFilesSpotAndDate() {
    assertThat(
            chain(
                PLAIN.replace("2026-12-18,100", "2026-12-20,55"),
                "--spot=100",
                "--valuation-date=2026-12-18"))
        .isEqualTo(chain(PLAIN));
  }

  @Test
  void unusableQuotesAreMarkedAndLeaveTheStatusAtZero() {
    Run run =
        chain(
            PLAIN
                + """
                2026-12-18,100,2027-12-18,put,50,0,0.05
                2026-12-18,100,2027-12-18,put,90,6,5
                2026-12-18,100,2027-12-18,put,150,48,49
                """);
    assertThat(run.status()).isZero();
    assertThat(run.column("status"))
        .containsExactly("ok", "ok", "no-quote", "no-quote", "no-solution");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ex_date,amount\n2027-06-18,7\n2020-01-01,9",
        "Dividends\n\nEx-Date;Amount\n18.06.2027;7,00 €",
        "ex_date\tamount\r\n06/18/2027\t$7"
      })
  void aDividendFileGivesTheCashModel(String dividends, @TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("dividends.csv"), dividends);
    String volatility = chain(PLAIN, "--dividends=" + file).column("implied_vol").get(1);
    Run priced =
        Run.of(
            ("price --type put --spot 100 --strike 100 --expiry 1 --rate 5% --method fdm --dividends "
                    + 182 / 365.0
                    + ":7 --vol "
                    + volatility)
                .split(" "));
    assertThat(priced.number(0, "price")).isCloseTo(9.569445, within(4e-4));
  }

  @Test
  void whatTheFileLacksIsAskedFor() {
    assertThat(chain(PLAIN.replace("spot", "note")).err()).contains("--spot");
    assertThat(chain(PLAIN.replace("date", "note")).err()).contains("--valuation-date");
  }
}

package exdiv.loader;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import exdiv.core.ExerciseDecision;
import exdiv.pricer.Pricer;
import exdiv.risk.Book;
import exdiv.risk.BookGreeks;
import exdiv.risk.BookReport;
import exdiv.risk.Coverage;
import exdiv.risk.ExerciseLine;
import exdiv.risk.GreekReport;
import exdiv.risk.RiskCalculator;
import exdiv.risk.Scenario;
import exdiv.risk.ScenarioReport;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BooksTest {
  private static final Loader DATED =
      Loader.standard().rate(0.04).valuationDate(LocalDate.of(2027, 2, 5));
  private static final RiskCalculator RISK = RiskCalculator.of(Pricer.scalar());
  private static final String PLAIN =
      "underlying,quantity,type,spot,strike,expiry,price\nACME,1000,stock,100,,,\nACME,-10,put,100,95,2027-06-17,4.30\n";

  private static ScenarioReport.Line total(Book book, double shift, int days) {
    List<ScenarioReport.Line> lines =
        RISK.scenarios(book, Scenario.grid(List.of(shift), List.of(0.0), days)).rows();
    return lines.get(lines.size() - 1);
  }

  private static Book book(Loader loader, String name) {
    return loader.book(ChainsTest.file(name));
  }

  @ParameterizedTest
  @CsvSource({"side-short.csv, -0.2, -12010.99", "mult.csv, -0.1, -445.80"})
  void theSideAndTheMultiplierCount(String name, double shift, double profit) {
    assertThat(total(book(DATED, name), shift, 0).profit()).isCloseTo(profit, within(0.02));
  }

  @ParameterizedTest
  @ValueSource(strings = {"scenario-crash.csv", "scenario-nbsp.csv"})
  void anOptionMovesWithTheStockOfItsSymbol(String scenarios) {
    List<ScenarioReport.Line> lines =
        RISK.scenarios(
                book(DATED, "occ-symbol.csv"),
                DATED.scenarios(Source.of(ChainsTest.file(scenarios)), 0))
            .rows();
    assertThat(lines)
        .hasSize(2)
        .allSatisfy(line -> assertThat(line.profit()).isCloseTo(-32853, within(0.5)));
  }

  @Test
  void whatCannotBeSummedIsNotOk() {
    assertThat(total(book(DATED, "adjusted-contract.csv"), 0, 0).coverage())
        .isEqualTo(Coverage.INCOMPLETE);
    assertThat(total(book(DATED, "currencies.csv"), 0, 0).coverage())
        .isEqualTo(Coverage.INCOMPLETE);
    assertThat(RISK.greeks(book(DATED, "two-spots.csv")).notices())
        .anyMatch(notice -> notice.contains("different spots"));
    BookReport<BookGreeks> withBond =
        RISK.greeks(
            DATED.book(
                ChainsTest.text(
                    "Symbol,Quantity,Price,Security Type\nACME,10,100,Equity\n912828XG0,5000,98.5,Fixed Income\n")));
    assertThat(withBond.coverage()).isEqualTo(Coverage.INCOMPLETE);
    assertThat(withBond.failures()).map(BookReport.Verdict::id).containsExactly("912828XG0");
  }

  @Test
  void horizonsFollowTheExchange() {
    Book covered = book(Loader.standard(), "covered-call-ex-date.csv");
    assertThat(total(covered, 0, 1).profit())
        .as("the call is exercised for the dividend")
        .isCloseTo(0, within(1e-6));
    assertThat(RISK.greeks(covered).rows().get(0).line().sums().get(GreekReport.Measure.THETA_DAY))
        .isCloseTo(0, within(1e-6));
    assertThat(total(book(Loader.standard(), "friday-one-day.csv"), 0, 1).profit())
        .isCloseTo(-8.84, within(0.01));
  }

  @Test
  void holdingMeansUntilTheNextTradingDayAndATieIsHeld() {
    List<ExerciseDecision> decisions =
        RISK.exercises(book(Loader.standard(), "decisions.csv")).rows().stream()
            .map(line -> line.advice().orElseThrow().decision())
            .toList();
    assertThat(decisions).map(ExerciseDecision::exercise).containsExactly(true, true, false);
    assertThat(decisions.get(0).costOfWrongChoice())
        .as("against the European price")
        .isCloseTo(5.5 - 5.473758, within(1e-5));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"positions-fidelity.csv", "positions-ibkr-tws.csv", "positions-tastytrade.csv"})
  void anExportIsThePlainBookOfItsPositions(String name) {
    BookReport<BookGreeks> report = RISK.greeks(book(DATED, name));
    assertThat(report.rows()).isEqualTo(RISK.greeks(DATED.book(ChainsTest.text(PLAIN))).rows());
    assertThat(report.coverage()).isEqualTo(Coverage.OK);
    assertThat(report.rows().get(1).cashDelta())
        .isCloseTo(
            100 * report.rows().get(0).line().sums().get(GreekReport.Measure.DELTA), within(1e-6));
    assertThat(report.toString()).doesNotContain("X00000000");
  }

  @Test
  void totalsAreLeftOutWithANotice() {
    assertThat(total(book(Loader.standard(), "positions-schwab.csv"), 0, 0).value())
        .isEqualTo(100_000);
    assertThat(RISK.greeks(book(DATED, "total-row.csv")).notices())
        .anyMatch(notice -> notice.contains("line 3 (total)"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ACME  270617P00095000",
        "-ACME270617P95",
        ".ACME270617P95",
        "ACME_061727P95",
        "ACME 06/17/2027 95.00 P",
        "ACME Jun17'27 95 PUT"
      })
  void everyUsualSpellingOfASymbolIsRead(String symbol) {
    assertThat(
            total(
                    DATED.book(
                        ChainsTest.text(
                            "symbol,quantity,price\n" + symbol + ",-10,4.30\nACME,1000,100\n")),
                    -0.1,
                    0)
                .profit())
        .isCloseTo(total(DATED.book(ChainsTest.text(PLAIN)), -0.1, 0).profit(), within(1e-6));
  }

  @Test
  void marksWithoutAVolatilityAreValued() {
    Book book = book(Loader.standard(), "marks-without-vol.csv");
    assertThat(total(book, 0, 0).value())
        .as("parity, nothing and a payoff")
        .isCloseTo(-30_000 + 0 + 5_000, within(0.1));
    BookReport<ExerciseLine> report = RISK.exercises(book);
    assertThat(report.rows().get(0).advice().orElseThrow().decision().exercise()).isTrue();
    assertThat(report.notices()).anyMatch(notice -> notice.contains("expired"));
  }

  @Test
  void anOptionOnAForwardMovesWithIt() {
    Book book =
        DATED.book(
            ChainsTest.text(
                "underlying,quantity,multiplier,type,style,forward,strike,expiry,vol\nCL,1,1,call,european,100,110,1,30%\n"));
    // Black's formula at the money.
    assertThat(total(book, 0.1, 0).value())
        .isCloseTo(1.1 * 11.923538474 * Math.exp(-0.04), within(1e-4));
  }
}

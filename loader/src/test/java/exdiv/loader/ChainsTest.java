package exdiv.loader;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import exdiv.chain.Chain;
import exdiv.chain.ChainCalculator;
import exdiv.chain.Contract;
import exdiv.core.ExerciseStyle;
import exdiv.core.Market;
import exdiv.core.Option;
import exdiv.pricer.Pricer;
import exdiv.pricer.Quote;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The right values are those that the quotes were made from. */
class ChainsTest {
  private static final Loader AT_4 = Loader.standard().rate(0.04);
  private static final ChainCalculator CALCULATOR = ChainCalculator.of(Pricer.scalar());

  static Path file(String name) {
    return Path.of("src/test/resources/cases", name);
  }

  static Source text(String content) {
    return Source.of("text", content.getBytes(UTF_8));
  }

  private static List<Double> volatilities(ChainCalculator calculator, Chain chain) {
    return calculator.analyze(chain).rows().stream()
        .map(row -> row.mid().orElseThrow().volatility())
        .toList();
  }

  @ParameterizedTest
  @CsvSource({
    "spx-priced-as-american.csv, 4%, 1.2%, nyse, 0.1533",
    "spx-morning-settled.csv, 4%, 0, nyse, 0.15",
    "optionmetrics-am.csv, 0, 0, nyse, 0.18",
    "orats-spx.csv, 4%, 1.2%, none, 0.18"
  })
  void anIndexHasItsOwnStyleSettlementAndForward(
      String name, String rate, String yieldRate, String calendar, double volatility) {
    Chain chain =
        Loader.standard()
            .with("rate", rate)
            .with("yield", yieldRate)
            .calendar(calendar)
            .chain(file(name));
    assertThat(volatilities(CALCULATOR, chain))
        .isNotEmpty()
        .allSatisfy(found -> assertThat(found).isCloseTo(volatility, within(1e-4)));
  }

  @Test
  void anIndexsStyleComesWithANoticeAndCanBeOverridden() {
    assertThat(AT_4.chain(file("spx-priced-as-american.csv")).notices())
        .anyMatch(notice -> notice.contains("European"));
    assertThat(
            AT_4.with("style", "american")
                .chain(file("spx-priced-as-american.csv"))
                .quoted()
                .get(0)
                .option()
                .style())
        .isEqualTo(ExerciseStyle.AMERICAN);
  }

  @Test
  void aContradictedOrAdjustedContractIsRefusedAlone() {
    assertThat(AT_4.chain(file("symbol-expiry.csv")).failures())
        .singleElement()
        .matches(row -> row.message().contains("not the expiry of the contract's symbol"));
    assertThat(AT_4.chain(file("optionmetrics-flag.csv")).failures())
        .hasSize(3)
        .allMatch(row -> row.message().contains("adjusted"));
  }

  @Test
  void aHalfDaysSnapshotHasTheSameQuarterHourLeftAsAnyOther() {
    List<Double> found =
        volatilities(CALCULATOR, AT_4.calendar("nyse").chain(file("datashop-halfday.csv")));
    assertThat(found.get(0)).isCloseTo(found.get(1), within(1e-9));
  }

  @Test
  void aSundaysFileGetsANotice() {
    assertThat(AT_4.chain(file("saved-sunday.csv")).notices())
        .anyMatch(notice -> notice.contains("weekend"));
  }

  @Test
  void theLastDaysForwardIsImpliedAndOneWideQuoteSpoilsNoOther() {
    ChainCalculator implying = CALCULATOR.with(ChainCalculator.Extra.IMPLIED_YIELD);
    Loader european = AT_4.with("style", "european");
    assertThat(
            volatilities(implying, european.calendar("nyse").chain(file("last-day-forward.csv"))))
        .allSatisfy(found -> assertThat(found).isCloseTo(0.15, within(5e-4)));
    assertThat(
            implying
                .analyze(european.chain(file("imply-yield-wide-strikes.csv")))
                .rows()
                .get(0)
                .carry()
                .orElseThrow()
                .impliedYield()
                .orElseThrow())
        .isCloseTo(0.18, within(2e-3));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "tda-chain.json",
        "yahoo-chain.json",
        "datashop-zero-active-price.csv",
        "units-row.csv"
      })
  void anOrdinaryFileIsRead(String name) {
    Chain chain = AT_4.chain(file(name));
    assertThat(chain.failures()).isEmpty();
    assertThat(chain.quoted())
        .allMatch(contract -> contract.stock().market().spot() == 100)
        .map(Contract.Quoted::quote)
        .contains(new Quote(Option.americanPut(95, 132 / 365.0), 4.25, 4.35));
  }

  @Test
  void gzipAndJsonLinesAreRead() throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(
          "{\"type\":\"put\",\"spot\":100,\"strike\":95,\"expiry\":0.5,\"bid\":4,\"ask\":4.1}\n"
              .repeat(2)
              .getBytes(UTF_8));
    }
    assertThat(AT_4.chain(List.of(Source.of("chain.jsonl.gz", packed.toByteArray()))).quoted())
        .map(Contract.Quoted::quote)
        .containsExactly(
            new Quote(Option.americanPut(95, 0.5), 4, 4.1),
            new Quote(Option.americanPut(95, 0.5), 4, 4.1));
  }

  @Test
  void aDividendThatIsPaidLaterDropsTheStockByItsPresentValue() {
    Market market =
        AT_4.calendar("nyse")
            .with("dividends", text("ex_date,amount,pay_date\n2027-03-10,2,2027-09-10\n"))
            .chain(
                List.of(
                    text(
                        "date,spot,expiry,type,strike,bid,ask\n2027-02-05,100,2027-06-17,put,95,4,4.1\n")))
            .quoted()
            .get(0)
            .stock()
            .market();
    // From the ex-date's settlement on 11 March there are 183 days.
    assertThat(market.dividends().get(0).cash())
        .isCloseTo(2 * Math.exp(-0.04 * 183 / 365), within(1e-9));
  }

  @Test
  void aSlopedTreasuryCurvePricesItsOwnBondAtPar() {
    Market market =
        Loader.standard()
            .with("rates", text("Date,3 Mo,6 Mo,1 Yr,2 Yr\n02/05/2027,2.0,3.0,4.0,6.0\n"))
            .chain(
                List.of(
                    text(
                        "date,spot,expiry,type,strike,bid,ask\n2027-02-05,100,2027-06-17,put,95,4,4.1\n")))
            .quoted()
            .get(0)
            .stock()
            .market();
    DoubleUnaryOperator discount = years -> 100 / market.forward(years);
    assertThat(
            0.03 * DoubleStream.of(0.5, 1, 1.5, 2).map(discount).sum() + discount.applyAsDouble(2))
        .isCloseTo(1, within(3e-4));
    assertThat(1.015 * discount.applyAsDouble(0.5)).isCloseTo(1, within(2e-4));
  }

  @Test
  void aLongHistoryComesInPortionsThatKeepEachDayTogether() {
    StringBuilder history = new StringBuilder("date,spot,expiry,type,strike,bid,ask\n");
    for (int day = 1; day <= 3; day++) {
      history.append(("2027-02-0" + day + ",100,2027-06-17,put,95,4,4.1\n").repeat(70_000));
    }
    List<Integer> sizes = new ArrayList<>();
    AT_4.history(
        List.of(text(history.toString())), portion -> sizes.add(portion.contracts().size()));
    assertThat(sizes).containsExactly(140_000, 70_000);
    assertThatThrownBy(
            () ->
                AT_4.history(
                    List.of(text(history + "2027-02-01,100,2027-06-17,put,95,4,4.1\n")),
                    portion -> {}))
        .hasMessageContaining("sort them by date");
  }
}

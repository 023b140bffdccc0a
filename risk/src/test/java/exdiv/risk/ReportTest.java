package exdiv.risk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import exdiv.core.Dividend;
import exdiv.core.Market;
import exdiv.core.Option;
import exdiv.pricer.Pricer;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

@SuppressWarnings("deprecation") // The released reports stay under test.
class ReportTest {
  private static final Pricer PRICER = Pricer.standard();
  private static final Pricer TIGHT = PRICER.withTolerance(1e-8);
  private static final Option PUT = Option.americanPut(100, 0.5);
  private static final Market MARKET =
      Market.builder()
          .spot(100)
          .rate(0.04)
          .volatility(0.3)
          .dividends(Dividend.cash(5 / 365.0, 1), Dividend.cash(0.3, 1.5))
          .build();
  private static final List<Position> BOOK =
      List.of(
          new Position.InOption("A", -300, PUT, MARKET),
          new Position.InStock("A", 50, MARKET),
          new Position.InOption("B", 100, Option.americanCall(90, 7 / 365.0), MARKET));

  @Test
  void aScenarioIsTheBookPricedOnTheMovedMarket() {
    List<ScenarioReport.Line> lines =
        new ScenarioReport(Scenario.grid(List.of(-0.2, 0.0, 0.1), List.of(0.05), 10))
            .of(BOOK, PRICER);
    assertThat(lines).hasSize(9).allMatch(line -> line.coverage() == Coverage.OK);
    for (int i = 0; i < 9; i += 3) {
      double moved = 100 * (1 + lines.get(i).scenario().otherwise().spot());
      double put =
          TIGHT
              .price(
                  Option.americanPut(100, 0.5 - 10 / 365.0),
                  Market.builder()
                      .spot(moved - 1)
                      .rate(0.04)
                      .volatility(0.35)
                      .dividends(Dividend.cash(0.3 - 10 / 365.0, 1.5))
                      .build())
              .value();
      ScenarioReport.Line stockA = lines.get(i);
      assertThat(stockA.value())
          .isCloseTo(-300 * put + 50 * (moved - 1), within(stockA.errorEstimate().orElseThrow()));
      assertThat(stockA.profit())
          .isCloseTo(
              -300 * (put - TIGHT.price(PUT, MARKET).value()) + 50 * (moved - 100),
              within(stockA.errorEstimate().orElseThrow()));
      assertThat(lines.get(i + 1).value())
          .as("the call was exercised before the stock dropped, or has expired")
          .isCloseTo(100 * Math.max(0, moved - 90), within(1e-9));
      assertThat(lines.get(i + 2).profit()).isEqualTo(stockA.profit() + lines.get(i + 1).profit());
    }
  }

  @Test
  void aNegativeVolatilitySpoilsOnlyItsOwnScenario() {
    ScenarioReport report =
        new ScenarioReport(
            List.of(
                new Scenario("calm", Map.of("A", new Shift(0, -0.4)), Shift.NONE, 0),
                new Scenario("still", Map.of(), Shift.NONE, 0)));
    assertThat(report.value(BOOK.get(0), PRICER).message())
        .contains("makes the volatility of 0.3 negative");
    List<ScenarioReport.Line> lines = report.of(BOOK, PRICER);
    assertThat(lines)
        .map(ScenarioReport.Line::coverage)
        .containsExactly(
            Coverage.INCOMPLETE,
            Coverage.OK,
            Coverage.INCOMPLETE,
            Coverage.OK,
            Coverage.OK,
            Coverage.OK);
    assertThat(lines.get(5).profit()).isCloseTo(0, within(1e-12));
  }

  @Test
  void aSecondCallGivesTheSameLines() {
    ScenarioReport report = new ScenarioReport(Scenario.grid(List.of(-0.1), List.of(0.0), 0));
    assertThat(report.of(BOOK, PRICER)).isEqualTo(report.of(BOOK, PRICER));
  }

  @Test
  void theDividendsSumToTheDividendDelta() {
    List<GreekReport.Line> greeks = new GreekReport().of(BOOK, PRICER);
    assertThat(greeks.get(0).sums().get(GreekReport.Measure.DELTA))
        .isCloseTo(50 - 300 * TIGHT.greeks(PUT, MARKET).delta(), within(0.01));
    assertThat(greeks.get(2).sums()).doesNotContainKey(GreekReport.Measure.DELTA);
    List<DividendReport.Line> dividends = new DividendReport().of(BOOK, PRICER);
    assertThat(dividends).map(DividendReport.Line::underlying).containsExactly("A", "A", "B");
    assertThat(
            dividends.stream()
                .mapToDouble(line -> line.dividend().cash() * line.valuePerUnit())
                .sum())
        .isCloseTo(greeks.get(2).sums().get(GreekReport.Measure.DIVIDEND_DELTA), within(1e-6));
  }
}

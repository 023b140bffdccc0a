package exdiv.pricer;

import static exdiv.pricer.Markets.quarterly;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import exdiv.core.Market;
import exdiv.core.Method;
import exdiv.core.Option;
import exdiv.core.Status;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ChainAnalyzerTest {
  private static final ChainAnalyzer ANALYZER = new ChainAnalyzer(Pricer.standard());
  private static final Pricer GRID = Pricer.standard().withMethod(Method.FDM_DIRECT);

  private static Quote quote(Option option, Market market) {
    double price = GRID.price(option, market).value();
    return new Quote(option, price - 0.05, price + 0.05);
  }

  @Test
  void aQuoteGivesItsVolatilityAndPremium() {
    Option put = Option.americanPut(105, 1);
    QuoteAnalysis analysis =
        ANALYZER.analyze(
            quote(put, quarterly(100)), quarterly(100).toBuilder().volatility(0).build());
    QuoteAnalysis.Mid mid = analysis.mid().result().orElseThrow();
    assertThat(mid.volatility())
        .isCloseTo(0.3, within(1e-5))
        .isStrictlyBetween(
            analysis.bidVolatility().orElseThrow(), analysis.askVolatility().orElseThrow());
    assertThat(mid.earlyExercisePremium())
        .isCloseTo(
            13.508865068 - GRID.price(Option.europeanPut(105, 1), quarterly(100)).value(),
            within(3e-4));
  }

  @ParameterizedTest
  @CsvSource({"0, 21, NO_QUOTE", "22, 21, NO_QUOTE", "15, 21, NO_SOLUTION"})
  void anUnusableQuoteIsMarkedAndKeepsItsAsk(double bid, double ask, Status status) {
    QuoteAnalysis analysis =
        ANALYZER.analyze(new Quote(Option.americanPut(120, 1), bid, ask), quarterly(100));
    assertThat(analysis.mid().status()).isEqualTo(status);
    assertThat(analysis.askVolatility()).isPresent();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.012, 0.35})
  void theBorrowCostIsRecovered(double borrow) {
    Market truth = quarterly(100).toBuilder().yield(borrow).build();
    List<Quote> quotes =
        DoubleStream.of(95, 100, 105)
            .boxed()
            .flatMap(
                strike ->
                    Stream.of(Option.americanCall(strike, 0.5), Option.americanPut(strike, 0.5)))
            .map(option -> quote(option, truth))
            .toList();
    assertThat(ANALYZER.impliedYield(quotes, quarterly(100)).orElseThrow())
        .isCloseTo(borrow, within(5e-5));
    assertThat(ANALYZER.impliedYield(quotes.subList(0, 1), quarterly(100))).isEmpty();
  }
}

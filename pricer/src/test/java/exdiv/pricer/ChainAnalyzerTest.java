package exdiv.pricer;

import static exdiv.pricer.Markets.quarterly;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import exdiv.core.Dividend;
import exdiv.core.ExerciseStyle;
import exdiv.core.Market;
import exdiv.core.Method;
import exdiv.core.Option;
import exdiv.core.OptionType;
import exdiv.core.Status;
import java.util.List;
import java.util.SplittableRandom;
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

  private static double priceAt(Pricer pricer, Option option, Market market, double volatility) {
    return pricer.price(option, market.toBuilder().volatility(volatility).build()).value();
  }

  /** The mid is priced twice, a rounding apart, and those two prices must not pass for a slope. */
  @Test
  void europeanBidsAndAsksGiveTheirPricesBack() {
    Market market = Market.builder().spot(7500).rate(0.04).yield(0.012).volatility(0.12).build();
    Pricer black = Pricer.standard().withMethod(Method.BLACK);
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 10_000; i++) {
      Option put = Option.europeanPut(random.nextDouble(7400, 8000), random.nextDouble(0.05, 0.5));
      double price = black.price(put, market).value();
      Quote quote = new Quote(put, price - 0.2, price + 0.2);
      double bid = ANALYZER.analyze(quote, market).bidVolatility().orElseThrow();
      assertThat(priceAt(black, put, market, bid))
          .as("%s", quote)
          .isCloseTo(quote.bid(), within(1e-6 * market.spot()));
    }
  }

  /** A narrow spread tempts the search to reach the bid and the ask from the mid's prices alone. */
  @ParameterizedTest
  @CsvSource({
    "CALL, 124, 1.3, 2e-6, 15.629, 15.639",
    "CALL, 85, 1.8, 2e-6, 28.844, 28.856",
    "PUT, 102, 1.4, 0.1, 17.58, 17.618",
    "PUT, 103, 1, 0.1, 19.228, 19.244"
  })
  void americanBidsAndAsksGiveTheirPricesBack(
      OptionType type, double strike, double expiry, double exDate, double bid, double ask) {
    Market market =
        Market.builder()
            .spot(100)
            .rate(0.05)
            .volatility(0)
            .dividends(Dividend.cash(exDate, 1), Dividend.cash(0.6, 1))
            .build();
    Option option = new Option(type, ExerciseStyle.AMERICAN, strike, expiry);
    QuoteAnalysis found = ANALYZER.analyze(new Quote(option, bid, ask), market);
    Pricer tight = Pricer.standard().withTolerance(1e-8);
    assertThat(priceAt(tight, option, market, found.bidVolatility().orElseThrow()))
        .isCloseTo(bid, within(1e-4));
    assertThat(priceAt(tight, option, market, found.askVolatility().orElseThrow()))
        .isCloseTo(ask, within(1e-4));
  }

  @Test
  void aStockThatPaysOutMoreThanItsPriceStillGivesBidsAndAsks() {
    Market market =
        Market.builder()
            .spot(100)
            .rate(0.03)
            .volatility(0.8)
            .dividends(Dividend.cash(0.1, 70), Dividend.cash(0.2, 70))
            .build();
    Option call = Option.americanCall(105, 2);
    Quote quote = quote(call, market);
    double ask = ANALYZER.analyze(quote, market).askVolatility().orElseThrow();
    assertThat(priceAt(GRID, call, market, ask)).isCloseTo(quote.ask(), within(3e-4));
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

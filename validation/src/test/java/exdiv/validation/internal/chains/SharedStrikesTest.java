package exdiv.validation.internal.chains;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import exdiv.chain.Chain;
import exdiv.chain.ChainCalculator;
import exdiv.chain.ChainRow;
import exdiv.chain.Contract;
import exdiv.core.AllGreeks;
import exdiv.core.ExerciseStyle;
import exdiv.core.Greeks;
import exdiv.core.Market;
import exdiv.core.Option;
import exdiv.core.Outcome;
import exdiv.core.Price;
import exdiv.core.Status;
import exdiv.pricer.ChainAnalyzer;
import exdiv.pricer.Pricer;
import exdiv.pricer.Quote;
import exdiv.pricer.QuoteAnalysis;
import exdiv.pricer.VolatilitySpread;
import exdiv.validation.internal.Case;
import exdiv.validation.internal.RandomCases;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A whole chain gets what its contracts get one by one. */
class SharedStrikesTest {
  private static final Pricer TIGHT = Pricer.scalar().withTolerance(1e-8);

  @ParameterizedTest
  @CsvSource({"EVE, 1, 0.14", "ORDINARY, 2, 0.14", "EVE, 3, 0.4", "ORDINARY, 4, 0.6"})
  void statusesVolatilitiesAndGreeksAgree(DrawnChain.Day day, long seed, double level) {
    DrawnChain drawn = DrawnChain.of(day, seed, 400, level, new int[] {4, 29, 120, 400}, 70);
    Market market = drawn.stock().market();
    ChainAnalyzer analyzer = new ChainAnalyzer(Pricer.scalar());
    List<QuoteAnalysis> all = analyzer.analyzeAll(drawn.quotes(), market);
    int interpolated = 0;
    for (int i = 0; i < all.size(); i++) {
      Quote quote = drawn.quotes().get(i);
      QuoteAnalysis together = all.get(i);
      QuoteAnalysis alone = analyzer.analyze(quote, market);
      assertThat(together.mid().status()).as("%s", quote).isEqualTo(alone.mid().status());
      assertThat(together.mid().message()).isEqualTo(alone.mid().message());
      assertThat(together.bidVolatility().isPresent()).isEqualTo(alone.bidVolatility().isPresent());
      assertThat(together.askVolatility().isPresent()).isEqualTo(alone.askVolatility().isPresent());
      together
          .bidVolatility()
          .ifPresent(bid -> assertGives(quote, market, bid, quote.bid(), 1e-6 * market.spot()));
      together
          .askVolatility()
          .ifPresent(ask -> assertGives(quote, market, ask, quote.ask(), 1e-6 * market.spot()));
      if (together.mid().isOk()) {
        QuoteAnalysis.Mid mid = together.mid().orElseThrow();
        interpolated += Math.abs(mid.greeks().price().value() - quote.mid()) < 1e-12 ? 1 : 0;
        assertGives(quote, market, mid.volatility(), quote.mid(), 1e-6 * market.spot());
        assertGives(
            quote,
            market,
            mid.volatility(),
            mid.greeks().price().value(),
            mid.greeks().price().errorEstimate().orElseThrow());
        assertGreeks(quote.option(), market, mid);
      }
    }
    assertThat(interpolated).as("contracts that were interpolated").isGreaterThan(all.size() / 3);
  }

  @ParameterizedTest
  @EnumSource
  void theGreeksOfSecondOrderAgree(DrawnChain.Day day) {
    DrawnChain drawn = DrawnChain.of(day, 5, 400, 0.2, new int[] {64}, 90);
    Market market = drawn.stock().market();
    int compared = 0;
    for (ChainRow row :
        ChainCalculator.of(Pricer.scalar())
            .with(ChainCalculator.Extra.ALL_GREEKS)
            .analyze(Chain.of(drawn.quotes(), drawn.stock()))
            .rows()) {
      if (row.status() == Status.OK) {
        Option option = ((Contract.Quoted) row.contract()).option();
        AllGreeks alone =
            Pricer.scalar()
                .allGreeks(
                    option,
                    market.toBuilder().volatility(row.mid().orElseThrow().volatility()).build());
        AllGreeks together = row.allGreeks().orElseThrow();
        assertThat(together.vanna()).as("%s", option).isCloseTo(alone.vanna(), within(2e-3));
        assertThat(together.volga())
            .as("%s", option)
            .isCloseTo(alone.volga(), within(2e-3 * market.spot()));
        assertThat(together.charm()).as("%s", option).isCloseTo(alone.charm(), within(2e-3));
        assertThat(together.thetaDay())
            .as("%s", option)
            .isCloseTo(alone.thetaDay(), within(2e-6 * market.spot()));
        compared++;
      }
    }
    assertThat(compared).isGreaterThan(100);
  }

  private static void assertGives(
      Quote quote, Market market, double volatility, double price, double allowed) {
    Price tight =
        TIGHT
            .tryPrice(quote.option(), market.toBuilder().volatility(volatility).build())
            .result()
            .orElseThrow();
    assertThat(tight.value())
        .as("%s", quote)
        .isCloseTo(price, within(allowed + tight.errorEstimate().orElseThrow()));
  }

  private static void assertGreeks(Option option, Market given, QuoteAnalysis.Mid mid) {
    Market market = given.toBuilder().volatility(mid.volatility()).build();
    double spot = market.spot();
    Greeks found = mid.greeks();
    Greeks tight = TIGHT.tryGreeks(option, market).result().orElseThrow();
    assertThat(found.delta()).as("%s", option).isCloseTo(tight.delta(), within(2e-5));
    assertThat(found.gamma())
        .as("%s", option)
        .isCloseTo(tight.gamma(), within(Math.max(2e-3 / spot, 2e-3 * tight.gamma())));
    assertThat(found.vega()).as("%s", option).isCloseTo(tight.vega(), within(3e-5 * spot));
    assertThat(found.rho()).as("%s", option).isCloseTo(tight.rho(), within(6e-5 * spot));
    assertThat(found.yieldRho()).as("%s", option).isCloseTo(tight.yieldRho(), within(6e-5 * spot));
    assertThat(found.dividendDelta())
        .as("%s", option)
        .isCloseTo(tight.dividendDelta(), within(4e-6 * spot));
    assertThat(mid.europeanPrice())
        .as("%s", option)
        .isCloseTo(
            TIGHT.price(option.withStyle(ExerciseStyle.EUROPEAN), market).value(),
            within(1.5e-6 * spot));
  }

  /**
   * Bids and asks alone take the fewest samples, and the markets here are those that are hard to
   * price.
   */
  @ParameterizedTest
  @ValueSource(longs = {1, 2})
  void spreadsOnRandomMarketsGiveTheirPrices(long seed) {
    int checked = 0;
    for (Case drawn : americanCases(seed)) {
      Market market = drawn.market();
      List<Quote> quotes = new ArrayList<>();
      for (Option option : strip(drawn)) {
        double price = Pricer.scalar().price(option, market).value();
        quotes.add(
            new Quote(option, Math.floor(99 * price) / 100, Math.ceil(101 * price + 0.5) / 100));
      }
      List<VolatilitySpread> spreads = new ChainAnalyzer(Pricer.scalar()).spreads(quotes, market);
      for (int i = 0; i < quotes.size(); i += 2, checked++) {
        assertGives(
            quotes.get(i),
            market,
            spreads.get(i).ask().orElseThrow(),
            quotes.get(i).ask(),
            1e-6 * market.spot());
      }
    }
    assertThat(checked).isGreaterThan(200);
  }

  @ParameterizedTest
  @ValueSource(longs = {3, 4})
  void aStripOfPricesKeepsItsEstimates(long seed) {
    for (Case drawn : americanCases(seed)) {
      List<Option> options = strip(drawn);
      List<Outcome<Price>> together = Pricer.scalar().priceAll(options, drawn.market());
      for (int i = 0; i < options.size(); i += 2) {
        Price found = together.get(i).orElseThrow();
        Price tight = TIGHT.tryPrice(options.get(i), drawn.market()).result().orElseThrow();
        assertThat(found.errorEstimate().orElseThrow())
            .isLessThanOrEqualTo(1e-6 * drawn.market().spot());
        assertThat(found.value())
            .as("%s in %s", options.get(i), drawn.id())
            .isCloseTo(
                tight.value(),
                within(found.errorEstimate().orElseThrow() + tight.errorEstimate().orElseThrow()));
      }
    }
  }

  /** Leaves out the families whose tight prices take a grid, or many dates. */
  private static List<Case> americanCases(long seed) {
    return Stream.generate(new RandomCases(seed)::next)
        .filter(
            drawn ->
                drawn
                    .id()
                    .matches(
                        "(listed|desk|earnings|eve|high-rate|hard-to|edge|bermudan|later|negative-yield).*"))
        .filter(drawn -> drawn.market().dividends().size() < 8)
        .limit(15)
        .toList();
  }

  private static List<Option> strip(Case drawn) {
    double expiry = drawn.option().expiry();
    double deviation = drawn.market().volatility().value(0) * Math.sqrt(expiry);
    return IntStream.range(0, 48)
        .mapToObj(
            i ->
                new Option(
                    drawn.option().type(),
                    ExerciseStyle.AMERICAN,
                    100 * Math.exp(deviation * (i - 28) / 12),
                    expiry))
        .toList();
  }
}

package exdiv.validation.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import exdiv.core.Dividend;
import exdiv.core.ExerciseStyle;
import exdiv.core.Market;
import exdiv.core.Method;
import exdiv.core.Option;
import exdiv.core.OptionType;
import exdiv.core.Price;
import exdiv.core.internal.Timeline;
import exdiv.pricer.Pricer;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What must hold for every option, on seeded draws from the ordinary and the hard ranges. */
class PropertiesTest {
  private static final Pricer PRICER = Pricer.standard();

  /** The tolerance, on the draws' spot of 100. */
  private static final double TOLERANCE = 1e-4;

  private static List<Case> draws(long seed) {
    return Stream.generate(new RandomCases(seed)::next).limit(120).toList();
  }

  /**
   * The same draws in the spot model and with exercise at any instant, which some identities
   * assume.
   */
  private static List<Case> plainDraws(long seed) {
    return draws(seed).stream().map(Case::plain).toList();
  }

  private static double price(Option option, Market market) {
    return PRICER.price(option, market).value();
  }

  private static Option struckAt(Option option, double strike) {
    return new Option(option.type(), option.style(), strike, option.expiry());
  }

  private static Market withDividend(Market market, Dividend extra) {
    return market.toBuilder()
        .dividends(Stream.concat(market.dividends().stream(), Stream.of(extra)).toList())
        .build();
  }

  @Test
  void americanIsAtLeastEuropeanToAnyEarlierExpiry() {
    assertThat(plainDraws(1))
        .allSatisfy(
            subject -> {
              Option option = subject.option();
              double american = price(option.withStyle(ExerciseStyle.AMERICAN), subject.market());
              for (double share : new double[] {0.1, 0.5, 1}) {
                assertThat(american)
                    .isGreaterThanOrEqualTo(
                        price(
                                new Option(
                                    option.type(),
                                    ExerciseStyle.EUROPEAN,
                                    option.strike(),
                                    share * option.expiry()),
                                subject.market())
                            - 2 * TOLERANCE);
              }
            });
  }

  @Test
  void pricesAreMonotoneAndConvexInStrike() {
    assertThat(draws(2))
        .allSatisfy(
            subject -> {
              double[] prices =
                  DoubleStream.of(0.97, 1, 1.03)
                      .map(
                          factor ->
                              price(
                                  struckAt(subject.option(), factor * subject.option().strike()),
                                  subject.market()))
                      .toArray();
              double falling = subject.option().type() == OptionType.CALL ? 1 : -1;
              assertThat(falling * (prices[0] - prices[1])).isGreaterThan(-2 * TOLERANCE);
              assertThat(falling * (prices[1] - prices[2])).isGreaterThan(-2 * TOLERANCE);
              assertThat(prices[0] + prices[2] - 2 * prices[1]).isGreaterThan(-4 * TOLERANCE);
            });
  }

  @Test
  void pricesRiseWithVolatilityUnlessAPutsStockCanReachZero() {
    assertThat(
            draws(3).stream()
                .filter(subject -> subject.market().volatility().size() == 1)
                .filter(
                    subject ->
                        subject.option().type() == OptionType.CALL
                            || subject.market().dividends().stream()
                                    .mapToDouble(Dividend::cash)
                                    .sum()
                                < 10))
        .isNotEmpty()
        .allSatisfy(
            subject ->
                assertThat(
                        price(
                            subject.option(),
                            subject.market().toBuilder()
                                .volatility(1.05 * subject.market().volatility().value(0))
                                .build()))
                    .isGreaterThan(price(subject.option(), subject.market()) - 2 * TOLERANCE));
  }

  @Test
  void europeanParityHoldsOnTheFlooredForward() {
    assertThat(plainDraws(4))
        .allSatisfy(
            subject -> {
              double strike = subject.option().strike();
              double expiry = subject.option().expiry();
              Market market = subject.market();
              Timeline timeline = Timeline.of(market, expiry);
              double discount = timeline.discount(timeline.periods());
              // A call struck next to zero pays the floored stock.
              Price stock =
                  PRICER
                      .withMethod(Method.FDM_DIRECT)
                      .tryPrice(Option.europeanCall(1e-5, expiry), market)
                      .result()
                      .orElseThrow();
              assertThat(
                      price(Option.europeanCall(strike, expiry), market)
                          - price(Option.europeanPut(strike, expiry), market))
                  .isCloseTo(
                      stock.value() - discount * strike,
                      within(2.2 * TOLERANCE + stock.errorEstimate().orElseThrow()));
            });
  }

  @Test
  void scalingAllMoneyScalesThePrice() {
    assertThat(draws(5))
        .allSatisfy(
            subject -> {
              Market scaled =
                  subject.market().toBuilder()
                      .spot(100 * 37.0)
                      .dividends(
                          subject.market().dividends().stream()
                              .map(
                                  paid ->
                                      new Dividend(
                                          paid.time(), 37 * paid.cash(), paid.proportion()))
                              .toList())
                      .build();
              assertThat(
                      price(struckAt(subject.option(), 37 * subject.option().strike()), scaled)
                          / 37)
                  .isCloseTo(price(subject.option(), subject.market()), within(0.1 * TOLERANCE));
            });
  }

  @Test
  void aVanishingDividendChangesNothing() {
    assertThat(draws(6))
        .allSatisfy(
            subject ->
                assertThat(
                        price(
                            subject.option(),
                            withDividend(
                                subject.market(),
                                Dividend.cash(0.37 * subject.option().expiry(), 1e-7))))
                    .isCloseTo(price(subject.option(), subject.market()), within(2 * TOLERANCE)));
  }

  @Test
  void anInstantBeforeAnExDateTheJumpConditionHolds() {
    assertThat(plainDraws(7))
        .allSatisfy(
            subject -> {
              Option option = subject.option();
              double after =
                  price(option, subject.market().toBuilder().spot(100 * 0.99 - 2).build());
              double expected =
                  option.style() == ExerciseStyle.AMERICAN
                      ? Math.max(after, option.intrinsicValue(100))
                      : after;
              assertThat(
                      price(option, withDividend(subject.market(), new Dividend(1e-14, 2, 0.01))))
                  .isCloseTo(expected, within(2 * TOLERANCE));
            });
  }

  @Test
  void threadsChangeNothing() {
    List<Case> cases = draws(8);
    assertThat(
            cases.parallelStream()
                .map(subject -> price(subject.option(), subject.market()))
                .toList())
        .isEqualTo(
            cases.stream().map(subject -> price(subject.option(), subject.market())).toList());
  }
}

package exdiv.fdm.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import exdiv.core.Dividend;
import exdiv.core.Market;
import exdiv.core.Option;
import exdiv.core.internal.Terms;
import exdiv.core.internal.Timeline;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class GridSolutionTest {
  private static void check(Scheme scheme, Option option, Market market, double expected) {
    for (double tolerance : new double[] {1e-4, 1e-6}) {
      GridSolution solution =
          new GridSolution(
              Timeline.of(market, option.expiry()),
              Terms.of(option, market.spot()),
              scheme,
              tolerance);
      assertThat(solution.error()).isLessThanOrEqualTo(tolerance);
      assertThat(solution.value()).isCloseTo(expected / market.spot(), within(solution.error()));
    }
  }

  @ParameterizedTest
  @EnumSource
  void itMeetsTheExactOneDividendPriceOfLeFloch(Scheme scheme) {
    check(
        scheme,
        Option.europeanCall(100, 1),
        Market.builder().spot(100).rate(0).volatility(0.3).dividends(Dividend.cash(0.9, 7)).build(),
        9.07480014);
  }

  @ParameterizedTest
  @EnumSource
  void itMeetsThePutOfAndersenAndLake(Scheme scheme) {
    check(
        scheme,
        Option.americanPut(100, 1),
        Market.builder().spot(100).rate(0.05).yield(0.05).volatility(0.25).build(),
        9.569445299);
  }

  @ParameterizedTest
  @EnumSource
  void itMeetsAPublishedPutWithTwoBoundaries(Scheme scheme) {
    check(
        scheme,
        Option.americanPut(100, 1),
        Market.builder().spot(80).rate(-0.005).yield(-0.01).volatility(0.2).build(),
        21.002074029);
  }

  @Test
  void gridsThatShareTheBoundarysNodeAreNotTakenToAgree() {
    // The integral equation's value; the boundary is at 96.9.
    check(
        Scheme.DIRECT,
        Option.americanPut(321.6516231713455, 2.6412703359334135),
        Market.builder().spot(100).rate(0.09520966471419268).volatility(0.7725125001363445).build(),
        221.7023657);
  }

  @ParameterizedTest
  @EnumSource
  void aStockThatIsPaidOutWholeLeavesThePutItsStrike(Scheme scheme) {
    check(
        scheme,
        Option.americanPut(100, 1),
        Market.builder()
            .spot(100)
            .rate(0.05)
            .volatility(0.1)
            .dividends(Dividend.cash(0.5, 300))
            .build(),
        100 * Math.exp(-0.025));
  }
}

package exdiv.core.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import exdiv.core.Curve;
import exdiv.core.Dividend;
import exdiv.core.Market;
import org.junit.jupiter.api.Test;

class TimelineTest {
  private static final double[] PILLARS = {1, 2};

  @Test
  void curvesAreFlatForwardAndKeepTheirLastForward() {
    Market market =
        Market.builder()
            .spot(50)
            .rate(Curve.of(PILLARS, new double[] {0.02, 0.03}))
            .volatility(Curve.of(PILLARS, new double[] {0.2, 0.3}))
            .build();
    Timeline timeline = Timeline.of(market, 3);
    assertThat(timeline.discount(timeline.periods()))
        .isCloseTo(Math.exp(-(0.06 + 0.04)), within(1e-15));
    assertThat(timeline.totalVariance()).isCloseTo(0.18 + 0.14, within(1e-15));
    assertThat(Timeline.of(market, 0.5).totalVariance()).isCloseTo(0.02, within(1e-15));
    assertThat(timeline.shifted(Bump.VOLATILITY, 0.1).totalVariance())
        .isCloseTo(0.32 + 0.23, within(1e-15));
  }

  @Test
  void aDividendCountsAfterTodayAndUpToExpiry() {
    Market market =
        Market.builder()
            .spot(100)
            .rate(0)
            .volatility(0.2)
            .dividends(
                Dividend.cash(-1, 1),
                Dividend.cash(0, 2),
                Dividend.cash(1, 4),
                Dividend.cash(1.01, 8))
            .build();
    assertThat(Timeline.of(market, 1).totalDrop()).isCloseTo(0.04, within(1e-15));
    assertThat(Timeline.of(market, 0).periods()).isZero();
  }

  @Test
  void dividendsOnOneDateCompound() {
    Market market =
        Market.builder()
            .spot(100)
            .rate(0)
            .volatility(0.2)
            .dividends(new Dividend(0.5, 4, 0.1), Dividend.cash(0.5, 1))
            .build();
    Timeline timeline = Timeline.of(market, 1);
    assertThat(100 * timeline.growth(2) * (1 - timeline.totalDrop()))
        .isCloseTo((100 - 1) * 0.9 - 4, within(1e-12));
  }
}

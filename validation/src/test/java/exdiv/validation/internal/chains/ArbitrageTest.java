package exdiv.validation.internal.chains;

import static org.assertj.core.api.Assertions.assertThat;

import exdiv.chain.Chain;
import exdiv.core.Market;
import exdiv.core.Option;
import exdiv.core.internal.Timeline;
import exdiv.pricer.Pricer;
import exdiv.surface.FittedMarket;
import exdiv.surface.SurfaceFitter;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The pricer's own European prices on a fitted surface admit no arbitrage, on a grid finer than the
 * fit's.
 */
class ArbitrageTest {
  private static final Pricer TIGHT = Pricer.scalar().withTolerance(1e-8);

  /** Four prices, each within the tolerance on a spot of 100. */
  private static final double NOISE = 4e-6;

  @ParameterizedTest
  @CsvSource({"EVE, 1, 0.16", "ORDINARY, 2, 0.45"})
  void atBetweenAndBeyondTheExpiries(DrawnChain.Day day, long seed, double level) {
    DrawnChain drawn =
        DrawnChain.of(day, seed, 100, level, new int[] {8, 28, 29, 64, 127, 281}, 30);
    FittedMarket fitted =
        SurfaceFitter.of(Pricer.scalar()).fit(Chain.of(drawn.quotes(), drawn.stock())).market();
    double earlier = 0;
    for (int days :
        new int[] {2, 8, 15, 27, 28, 29, 30, 50, 91, 92, 93, 119, 120, 121, 200, 281, 400}) {
      double expiry = days / 365.0;
      double previous = Double.NaN;
      double slopeBefore = -1;
      for (double strike = 20; strike < 300; strike *= 1.01) {
        double call = call(fitted, strike, expiry);
        double step = strike - strike / 1.01;
        if (strike > 20) {
          double slope = (call - previous) / step;
          assertThat(slope)
              .as("butterfly at %s, day %s", strike, days)
              .isBetween(slopeBefore - NOISE / step, NOISE / step);
          slopeBefore = slope;
        }
        previous = call;
      }
      if (earlier > 0) {
        assertRises(fitted, earlier, expiry);
      }
      earlier = expiry;
    }
  }

  /**
   * By Jensen's inequality C₂(K) ≥ R C₁((K + D)/R), with R the growth between the expiries and D
   * the dividends.
   */
  private static void assertRises(FittedMarket fitted, double earlier, double later) {
    double growth = growth(fitted, later) / growth(fitted, earlier);
    double paid = growth * fitted.forward(earlier) - fitted.forward(later);
    for (double strike = 20; strike < 300; strike *= 1.03) {
      assertThat(call(fitted, strike, later))
          .as("calendar at %s, %s years", strike, later)
          .isGreaterThan(growth * call(fitted, (strike + paid) / growth, earlier) - NOISE);
    }
  }

  private static double growth(FittedMarket fitted, double expiry) {
    return fitted.marketFor(Option.europeanCall(100, expiry)).toBuilder()
            .dividends(List.of())
            .build()
            .forward(expiry)
        / 100;
  }

  /** Returns an undiscounted call. */
  private static double call(FittedMarket fitted, double strike, double expiry) {
    Option option = Option.europeanCall(strike, expiry);
    Market market = fitted.marketFor(option);
    Timeline timeline = Timeline.of(market, expiry);
    return TIGHT.price(option, market).value() / timeline.discount(timeline.periods());
  }
}

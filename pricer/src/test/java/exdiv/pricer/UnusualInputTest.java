package exdiv.pricer;

import static exdiv.pricer.Markets.curve;
import static exdiv.pricer.Markets.plain;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import exdiv.core.Dividend;
import exdiv.core.Market;
import exdiv.core.Method;
import exdiv.core.Option;
import exdiv.core.Price;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Options that each strain one assumption of the equation's solver, against finite differences. */
class UnusualInputTest {
  static Stream<Arguments> cases() {
    return Stream.of(
        Arguments.of(
            "a call exercised before a dividend above the stock",
            Option.americanCall(102, 0.0135),
            plain(100, 0.002, 0.42)
                .dividends(Dividend.cash(0.009, 183), Dividend.cash(0.011, 0.2))),
        Arguments.of(
            "a call on a stock that is surely ruined",
            Option.americanCall(133, 1.37),
            plain(100, 0.02, 3e-4)
                .dividends(
                    Dividend.cash(0.035, 2.7),
                    Dividend.cash(0.12, 228),
                    Dividend.cash(0.14, 2),
                    Dividend.cash(0.53, 1e-4))),
        Arguments.of(
            "a strike below the dividends",
            Option.americanCall(0.19, 1.34),
            plain(100, -2e-5, 0.03)
                .dividends(new Dividend(0.77, 0.13, 0.02), Dividend.cash(1, 3.4))),
        Arguments.of(
            "ex-dates seconds before expiry",
            Option.americanCall(77.577, 0.96162834),
            plain(100, 0.0051, 0.7)
                .yield(0.0025)
                .dividends(
                    Dividend.cash(0.0137, 0.53),
                    Dividend.cash(0.31, 0.053),
                    Dividend.cash(0.96162826, 0.248),
                    Dividend.cash(0.96162832, 0.068))),
        Arguments.of(
            "the best time lies inside a long period",
            Option.americanCall(114, 60.4),
            plain(100, 0.0295, 0.0108)
                .yield(0.0118)
                .dividends(Dividend.cash(14.7, 3.24), Dividend.cash(59.9, 1.06))),
        Arguments.of(
            "the drift carries the boundary far",
            Option.americanCall(100, 1.5),
            plain(100, 0, 0.1)
                .rate(curve(0.13, 0.0025, 0.29, -0.627, 0.46, -0.394, 0.78, -0.217))
                .dividends(Dividend.cash(0.81, 1.65), Dividend.cash(1.45, 3))),
        Arguments.of(
            "the boundary sweeps across the stock",
            Option.americanPut(109.3, 0.00218),
            plain(100, 1.4458, 0.1)
                .dividends(Dividend.cash(5e-9, 2.27), Dividend.proportional(0.00114, 0.00118))),
        Arguments.of(
            "a tiny dividend on a ruined stock",
            Option.americanPut(78, 0.5),
            plain(100, -0.01, 0.1)
                .dividends(
                    Dividend.cash(0.1, 150), Dividend.cash(0.2, 0.0015), Dividend.cash(0.3, 1))),
        Arguments.of(
            "most of the stock's law lies near zero",
            Option.americanPut(1.18, 1.9),
            plain(100, 0.04, 0)
                .volatility(curve(0.19, 9.6, 0.29, 7.8, 0.4, 6.645))
                .dividends(Dividend.cash(0.233, 0.17))),
        Arguments.of(
            "almost no volatility, and a yield that changes sign",
            Option.americanCall(100, 0.2),
            plain(100, 2.7e-5, 7.7e-5)
                .yield(curve(0.0032, -0.0886, 0.021, -0.0136, 0.05, 0.0081, 0.076, 0.0076))),
        Arguments.of(
            "a call with a total variance of 20",
            Option.americanCall(157, 75),
            plain(100, 0.038, 0)
                .volatility(curve(35, 0.688, 52.8, 0.5656))
                .dividends(Dividend.cash(0.0013, 2.5e-7))),
        Arguments.of(
            "an early dividend leaves a volatile stub",
            Option.americanPut(827, 0.0337),
            plain(100, 0.0245, 0.3)
                .yield(0.0126)
                .dividends(
                    Dividend.cash(0.0016, 91.7),
                    Dividend.cash(0.0166, 2),
                    Dividend.cash(0.032, 1),
                    Dividend.cash(0.0336, 2.5))),
        Arguments.of(
            "an ex-date where the reach dwarfs the strike",
            Option.americanCall(129, 24.85),
            plain(100, 0.00236, 0)
                .volatility(curve(0.44, 6.97, 1.18, 4.27, 1.63, 3.64))
                .dividends(Dividend.cash(8, 1.17), Dividend.cash(24.65, 0.416))),
        Arguments.of(
            "a boundary that stops racing outwards",
            Option.americanPut(80.56, 0.06526),
            plain(100, 0.42, 0.2475)
                .dividends(
                    Dividend.cash(0.023, 0.66),
                    Dividend.proportional(0.028, 0.022),
                    Dividend.cash(0.06526, 0.00176))),
        Arguments.of(
            "a strike far from the spot, hours before expiry",
            Option.americanPut(56699, 3.1e-4),
            plain(100, 0.0053, 0.106)
                .dividends(
                    Dividend.cash(1e-4, 0.13),
                    Dividend.cash(3.0999e-4, 0.059),
                    Dividend.cash(3.1e-4, 0.459))),
        Arguments.of(
            "a slightly negative yield",
            Option.americanPut(110, 1),
            plain(100, 0.04, 0.25)
                .yield(-0.004)
                .dividends(
                    Dividend.cash(0.2, 0.3), Dividend.cash(0.45, 0.3), Dividend.cash(0.7, 0.3))),
        Arguments.of(
            "a narrow band of exercise at an ex-date",
            Option.americanCall(109.07, 2.1049),
            plain(100, -4.9e-5, 0.44113).yield(-0.00141).dividends(Dividend.cash(1.7434, 0.145))),
        Arguments.of(
            "a negative yield with a positive rate",
            Option.americanPut(125, 0.36),
            plain(100, 0.045, 0.5)
                .yield(-0.022)
                .dividends(Dividend.cash(0.1, 0.22), Dividend.cash(0.35, 0.22))),
        Arguments.of(
            "a dead zone that starts a few days from now",
            Option.americanPut(192.23, 731 / 365.0),
            plain(100, 0.051459, 0.3687)
                .dividends(
                    Dividend.cash(196 / 365.0, 4.82838), Dividend.cash(561 / 365.0, 4.82838))),
        Arguments.of(
            "a sharp ex-date gain on a wide panel",
            Option.americanCall(194.44, 378 / 365.0),
            plain(100, 0.020701, 0.3911)
                .yield(0.009932)
                .dividends(
                    Dividend.cash(79 / 365.0, 0.19508),
                    Dividend.cash(170 / 365.0, 0.19508),
                    Dividend.cash(261 / 365.0, 0.19508),
                    Dividend.cash(352 / 365.0, 0.19508),
                    Dividend.cash(377 / 365.0, 2.67))));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("cases")
  void theToleranceHolds(String name, Option option, Market.Builder builder) {
    Market market = builder.build();
    Price reference =
        Pricer.standard().withMethod(Method.FDM_DIRECT).withTolerance(2e-7).price(option, market);
    assertThat(Pricer.standard().greeks(option, market).price().value())
        .as(name)
        .isCloseTo(reference.value(), within(1e-4));
    for (double tolerance : new double[] {1e-5, 1e-6}) {
      Price price = Pricer.standard().withTolerance(tolerance).price(option, market);
      assertThat(price.value())
          .as("%s at %s", name, tolerance)
          .isCloseTo(
              reference.value(),
              within(
                  price.errorEstimate().orElseThrow() + reference.errorEstimate().orElseThrow()));
    }
  }
}

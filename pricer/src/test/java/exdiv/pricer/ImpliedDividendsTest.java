package exdiv.pricer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import exdiv.core.Dividend;
import exdiv.core.Market;
import exdiv.core.Option;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ImpliedDividendsTest {
  private static final Pricer PRICER = Pricer.standard();

  private static Market market(double yieldRate, double... amounts) {
    return Market.builder()
        .spot(100)
        .rate(0.04)
        .yield(yieldRate)
        .volatility(0.28)
        .dividends(
            IntStream.range(0, amounts.length)
                .mapToObj(i -> Dividend.cash(0.12 + 0.25 * i, amounts[i]))
                .toList())
        .build();
  }

  private static List<Quote> quotes(Market truth, double... expiries) {
    List<Quote> quotes = new ArrayList<>();
    for (double expiry : expiries) {
      for (int strike = 90; strike <= 110; strike += 5) {
        for (Option option :
            List.of(Option.americanCall(strike, expiry), Option.americanPut(strike, expiry))) {
          double price = PRICER.price(option, truth).value();
          quotes.add(new Quote(option, 0.995 * price, 1.005 * price));
        }
      }
    }
    return quotes;
  }

  @Test
  void theModelsQuotesGiveTheirDividendsBack() {
    ImpliedDividends fit =
        new ChainAnalyzer(PRICER)
            .impliedDividends(
                quotes(market(0, 0.8, 1.4, 0.5), 0.08, 0.25, 0.5, 0.75), market(0, 0.3, 0.3, 2, 1))
            .orElseThrow();
    assertThat(
            fit.dividends().stream().mapToDouble(estimate -> estimate.dividend().cash()).toArray())
        .containsExactly(new double[] {0.8, 1.4, 0.5, 1}, within(0.01));
    assertThat(fit.dividends().get(3).basis()).isEqualTo(ImpliedDividends.Basis.NOT_SPANNED);
    assertThat(fit.dividends().get(0).standardError()).isBetween(1e-4, 0.1);
  }

  @Test
  void aDividendIsToldFromTheBorrowOnlyBetweenCloseExpiries() {
    ImpliedDividends fit =
        new ChainAnalyzer(PRICER)
            .impliedDividendsAndYield(
                quotes(market(0.02, 0.8, 1.4), 0.04, 0.1, 0.14, 0.2, 0.6), market(0, 0.3, 1.4))
            .orElseThrow();
    assertThat(fit.dividends())
        .map(ImpliedDividends.Estimate::basis)
        .containsExactly(ImpliedDividends.Basis.FITTED, ImpliedDividends.Basis.LIKE_BORROW);
    assertThat(fit.dividends().get(0).dividend().cash()).isCloseTo(0.8, within(0.01));
    assertThat(fit.yields().values())
        .hasSize(5)
        .allSatisfy(value -> assertThat(value).isCloseTo(0.02, within(5e-4)));
  }
}

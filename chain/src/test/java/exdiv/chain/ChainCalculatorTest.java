package exdiv.chain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import exdiv.calendar.StockMarket;
import exdiv.core.Dividend;
import exdiv.core.Market;
import exdiv.core.Option;
import exdiv.core.Status;
import exdiv.pricer.ChainAnalyzer;
import exdiv.pricer.ImpliedDividends;
import exdiv.pricer.Pricer;
import exdiv.pricer.Quote;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ChainCalculatorTest {
  private static final Pricer PRICER = Pricer.scalar();
  private static final Market TRUTH =
      Market.builder()
          .spot(100)
          .rate(0.04)
          .volatility(0.3)
          .dividends(Dividend.cash(0.1, 0.5), Dividend.cash(0.2, 0.7), Dividend.cash(0.6, 0.6))
          .build();

  private static Chain chain(Market truth, Market given, double... expiries) {
    List<Quote> quotes = new ArrayList<>();
    for (double expiry : expiries) {
      for (double strike : new double[] {95, 100, 105}) {
        for (Option option :
            List.of(Option.americanCall(strike, expiry), Option.americanPut(strike, expiry))) {
          double price = PRICER.price(option, truth).value();
          quotes.add(new Quote(option, price - 0.01, price + 0.01));
        }
      }
    }
    return Chain.of(quotes, StockMarket.undated("ACME", given));
  }

  @Test
  void dividendsWithNoExpiryBetweenThemShareTheirSum() {
    Market given =
        TRUTH.toBuilder()
            .dividends(Dividend.cash(0.1, 0.4), Dividend.cash(0.2, 0.4), Dividend.cash(0.6, 0.4))
            .build();
    ChainResult result =
        ChainCalculator.of(PRICER)
            .with(ChainCalculator.Extra.IMPLIED_DIVIDENDS)
            .analyze(chain(TRUTH, given, 0.05, 0.3, 0.4));
    assertThat(result.dividends())
        .map(FittedDividend::basis)
        .containsExactly(
            ImpliedDividends.Basis.FITTED_WITH_NEIGHBOURS,
            ImpliedDividends.Basis.FITTED_WITH_NEIGHBOURS,
            ImpliedDividends.Basis.NOT_SPANNED);
    assertThat(result.dividends().get(0).amount() + result.dividends().get(1).amount())
        .isCloseTo(1.2, within(0.01));
    assertThat(result.notices()).anyMatch(notice -> notice.contains("only their sum"));
  }

  @Test
  void aDividendBeforeTheFirstExpiryIsNotTradedAgainstTheSpot() {
    Market eve = TRUTH.toBuilder().dividends(Dividend.cash(2e-6, 0.5)).build();
    ChainResult result =
        ChainCalculator.of(PRICER)
            .with(ChainCalculator.Extra.IMPLIED_DIVIDENDS)
            .analyze(chain(eve, eve.toBuilder().spot(99.9).build(), 0.01, 0.1, 0.3));
    FittedDividend found = result.dividends().get(0);
    assertThat(found.amount())
        .as("the quotes show the spot less the dividend")
        .isCloseTo(0.4, within(0.01));
    assertThat(found.amount()).isCloseTo(0.5, within(2 * found.standardError().orElseThrow()));
  }

  @Test
  void aBorrowCostIsFoundForEachExpiry() {
    ChainResult result =
        ChainCalculator.of(PRICER)
            .with(ChainCalculator.Extra.IMPLIED_YIELD)
            .analyze(chain(TRUTH.toBuilder().yield(0.07).build(), TRUTH, 0.3, 0.8));
    assertThat(result.rows())
        .hasSize(12)
        .allSatisfy(
            row -> {
              assertThat(row.carry().orElseThrow().impliedYield().orElseThrow())
                  .isCloseTo(0.07, within(1e-4));
              assertThat(row.mid().orElseThrow().volatility()).isCloseTo(0.3, within(1e-4));
            });
  }

  @Test
  void anUnreadableContractKeepsItsPlaceAndTheDigitsDoNotDependOnTheThreads() {
    List<Contract> contracts = new ArrayList<>(chain(TRUTH, TRUTH, 0.3, 0.8).contracts());
    contracts.add(3, new Contract.Unreadable("bad", "line 5: no strike"));
    ChainCalculator calculator =
        ChainCalculator.of(PRICER)
            .with(ChainCalculator.Extra.ALL_GREEKS, ChainCalculator.Extra.EXERCISE);
    List<ChainRow> rows = calculator.withThreads(1).analyze(new Chain(contracts, List.of())).rows();
    assertThat(rows).map(ChainRow::contract).isEqualTo(contracts);
    assertThat(rows)
        .filteredOn(row -> row.status() != Status.OK)
        .map(ChainRow::message)
        .containsExactly("line 5: no strike");
    assertThat(calculator.withThreads(4).analyze(new Chain(contracts, List.of())).rows())
        .isEqualTo(rows);
  }

  @Test
  void mixedExpiriesAreAnOutcomeAndNoException() {
    List<Quote> quotes =
        chain(TRUTH, TRUTH, 0.3, 0.8).quoted().stream().map(Contract.Quoted::quote).toList();
    assertThat(new ChainAnalyzer(PRICER).tryImpliedYield(quotes, TRUTH).status())
        .isEqualTo(Status.INVALID);
  }
}

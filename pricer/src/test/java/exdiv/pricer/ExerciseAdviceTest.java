package exdiv.pricer;

import static org.assertj.core.api.Assertions.assertThat;

import exdiv.core.Dividend;
import exdiv.core.ExerciseStyle;
import exdiv.core.Market;
import exdiv.core.Option;
import exdiv.core.OptionType;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExerciseAdviceTest {
  @ParameterizedTest
  @CsvSource({"CALL, 0.002, 2", "PUT, 0.4, 0.2"})
  void theDecisionTurnsAtTheCriticalSpot(OptionType type, double exDate, double amount) {
    Option option = new Option(type, ExerciseStyle.AMERICAN, 100, 0.5);
    Market.Builder market =
        Market.builder()
            .spot(100)
            .rate(0.04)
            .volatility(0.25)
            .dividends(Dividend.cash(exDate, amount));
    double critical =
        Pricer.standard().exerciseAdvice(option, market.build()).criticalSpot().orElseThrow();
    double deeper = type == OptionType.CALL ? 0.01 : -0.01;
    assertThat(
            Pricer.standard()
                .exerciseDecision(option, market.spot(critical * (1 + deeper)).build())
                .exercise())
        .isTrue();
    assertThat(
            Pricer.standard()
                .exerciseDecision(option, market.spot(critical * (1 - deeper)).build())
                .exercise())
        .isFalse();
  }
}

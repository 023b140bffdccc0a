package exdiv.risk;

import exdiv.pricer.Pricer;
import exdiv.risk.internal.Ledger;
import exdiv.risk.internal.ScenarioLedger;
import exdiv.risk.internal.Underlyings;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;

/**
 * A book's value and profit in each of some scenarios.
 *
 * <pre>{@code
 * List<Scenario> scenarios = Scenario.grid(List.of(-0.1, 0.0, 0.1), List.of(0.0), 0);
 * List<ScenarioReport.Line> lines = RiskCalculator.of(Pricer.standard()).scenarios(book, scenarios).rows();
 * }</pre>
 */
public final class ScenarioReport extends Report<ScenarioReport.Line> {
  /**
   * One sum in one scenario.
   *
   * @param scenario the scenario
   * @param underlying the stock; empty for the whole book
   * @param value after the move
   * @param profit that less today's value, with the dividends that shares receive; negative for a
   *     loss
   * @param errorEstimate of both; empty if a method has none
   * @param coverage whether the sum has every position
   */
  public record Line(
      Scenario scenario,
      Optional<String> underlying,
      double value,
      double profit,
      OptionalDouble errorEstimate,
      Coverage coverage) {}

  /**
   * Starts an empty report.
   *
   * @deprecated {@link RiskCalculator#scenarios(Book, List)} has no state.
   */
  @Deprecated
  public ScenarioReport(List<Scenario> scenarios) {
    super(ledgerOf(List.copyOf(scenarios)));
  }

  @Override
  public Entry value(Position position, Pricer pricer) {
    return entry(position, pricer);
  }

  /** Returns, scenario by scenario, each stock in the book's order and then the whole book. */
  @Override
  public List<Line> rows() {
    return posted(Line.class).toList();
  }

  private static Function<Underlyings, Ledger<?>> ledgerOf(List<Scenario> scenarios) {
    return underlyings -> new ScenarioLedger(scenarios, SmileRule.STICKY_STRIKE, underlyings);
  }
}

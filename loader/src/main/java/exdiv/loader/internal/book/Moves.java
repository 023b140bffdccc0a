package exdiv.loader.internal.book;

import exdiv.columns.internal.text.BadInput;
import exdiv.columns.internal.text.Cell;
import exdiv.loader.Source;
import exdiv.loader.internal.market.MarketData;
import exdiv.risk.Scenario;
import exdiv.risk.SmileRule;
import java.util.List;
import java.util.Optional;

/**
 * What a front end is told of the scenarios.
 *
 * @param file has them, in place of the two lists
 * @param spotShifts a list, or its text; empty for the standard ones
 * @param volatilityShifts likewise; empty for none
 * @param days that pass in each
 * @param smile what stays when the spot moves
 */
public record Moves(
    Optional<Source> file, Cell spotShifts, Cell volatilityShifts, int days, SmileRule smile) {
  /** Returns whether nothing is said of them. */
  public boolean isStandard() {
    return file.isEmpty()
        && spotShifts.isEmpty()
        && volatilityShifts.isEmpty()
        && days == 0
        && smile == SmileRule.STICKY_STRIKE;
  }

  /** Reads the scenarios. */
  public List<Scenario> scenarios(MarketData data) {
    if (smile != SmileRule.STICKY_STRIKE && !data.backdrop().hasMarkets()) {
      throw new BadInput("`smile=sticky-moneyness` needs the surface of a `market`");
    }
    return ScenarioFile.of(file, spotShifts, volatilityShifts, days, data.settings());
  }
}

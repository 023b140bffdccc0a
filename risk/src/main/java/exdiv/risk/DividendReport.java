package exdiv.risk;

import exdiv.pricer.Pricer;
import exdiv.risk.internal.DividendLedger;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;

/** A book's exposure to each coming dividend. Shares have none, since the spot is held. */
public final class DividendReport extends Report<DividendReport.Line> {
  /**
   * A dividend as the book's positions give it.
   *
   * @param exDate empty if it is given in years
   * @param years to the drop, if it has no date; else 0
   * @param cash as declared
   * @param proportion of the spot
   */
  public record Coming(Optional<LocalDate> exDate, double years, double cash, double proportion) {}

  /**
   * One dividend of one stock. Positions that disagree on its amount give a line each.
   *
   * @param underlying the stock
   * @param dividend the dividend
   * @param valuePerUnit the book's change per 1.00 more cash
   * @param coverage whether the sum has every position
   */
  public record Line(String underlying, Coming dividend, double valuePerUnit, Coverage coverage) {}

  /**
   * Starts an empty report.
   *
   * @deprecated {@link RiskCalculator#dividends} has no state.
   */
  @Deprecated
  public DividendReport() {
    super(DividendLedger::new);
  }

  @Override
  public Entry value(Position position, Pricer pricer) {
    return entry(position, pricer);
  }

  /**
   * Returns the stocks in the book's order, each with the dividends that some option lives to see,
   * by date.
   */
  @Override
  public List<Line> rows() {
    return posted(Line.class).toList();
  }
}

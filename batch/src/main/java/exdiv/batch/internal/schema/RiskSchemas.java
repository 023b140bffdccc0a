package exdiv.batch.internal.schema;

import exdiv.columns.internal.text.Digits;
import exdiv.risk.BookGreeks;
import exdiv.risk.DividendReport;
import exdiv.risk.ExerciseLine;
import exdiv.risk.GreekReport;
import exdiv.risk.Holding;
import exdiv.risk.ScenarioReport;
import exdiv.risk.Shift;
import java.time.LocalDate;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** The columns of the reports of {@code risk}. */
public final class RiskSchemas {
  /** The reports. */
  public enum Kind {
    SCENARIOS,
    GREEKS,
    DIVIDENDS,
    EXERCISE
  }

  /** The name of the whole book in a report. */
  private static final String TOTAL = "TOTAL";

  private static final int SUM_DIGITS = 12;

  private RiskSchemas() {}

  /**
   * Returns those of some scenarios' rows. The whole book has a shift only if all its stocks have
   * that one.
   */
  public static Schema<ScenarioReport.Line> scenarios(List<ScenarioReport.Line> lines) {
    List<String> stocks =
        lines.stream()
            .map(ScenarioReport.Line::underlying)
            .takeWhile(Optional::isPresent)
            .map(Optional::get)
            .toList();
    BiFunction<ScenarioReport.Line, ToDoubleFunction<Shift>, Double> common =
        (line, size) -> {
          DoubleSummaryStatistics sizes =
              line.underlying().map(List::of).orElse(stocks).stream()
                  .map(line.scenario()::of)
                  .mapToDouble(size)
                  .summaryStatistics();
          return sizes.getMin() == sizes.getMax() ? sizes.getMin() : Double.NaN;
        };
    return Schema.<ScenarioReport.Line>empty()
        .text("scenario", line -> line.scenario().name())
        .text("underlying", line -> line.underlying().orElse(TOTAL))
        .number("spot_shift", Digits.RESULT_DIGITS, line -> common.apply(line, Shift::spot))
        .number("vol_shift", Digits.RESULT_DIGITS, line -> common.apply(line, Shift::volatility))
        .number("days", SUM_DIGITS, line -> line.scenario().days())
        .number("value", SUM_DIGITS, ScenarioReport.Line::value)
        .number("pnl", SUM_DIGITS, ScenarioReport.Line::profit)
        .estimate(ScenarioReport.Line::errorEstimate)
        .text("status", line -> line.coverage().toString());
  }

  /** Returns those of the Greeks. */
  public static Schema<BookGreeks> greeks() {
    Schema<BookGreeks> schema =
        Schema.<BookGreeks>empty().text("underlying", row -> row.line().underlying().orElse(TOTAL));
    for (GreekReport.Measure measure : GreekReport.Measure.values()) {
      schema =
          schema.number(
              measure.name().toLowerCase(Locale.ROOT),
              SUM_DIGITS,
              row -> row.line().sums().getOrDefault(measure, Double.NaN));
    }
    return schema
        .text("status", row -> row.line().coverage().toString())
        .number("cash_delta", SUM_DIGITS, BookGreeks::cashDelta)
        .number("cash_gamma", SUM_DIGITS, BookGreeks::cashGamma);
  }

  /** Returns those of the exposure to dividends. */
  public static Schema<DividendReport.Line> dividends() {
    return Schema.<DividendReport.Line>empty()
        .text("underlying", DividendReport.Line::underlying)
        .text(
            "ex_date",
            line ->
                line.dividend()
                    .exDate()
                    .map(LocalDate::toString)
                    .orElse(Digits.significant(line.dividend().years(), SUM_DIGITS)))
        .number("amount", Digits.RESULT_DIGITS, line -> line.dividend().cash())
        .number("value_per_unit", SUM_DIGITS, DividendReport.Line::valuePerUnit)
        .text("status", line -> line.coverage().toString());
  }

  /** Returns those of the exercise list. */
  public static Schema<ExerciseLine> exercises() {
    Function<ExerciseLine, Optional<Holding>> holding =
        line -> line.entry() instanceof Holding held ? Optional.of(held) : Optional.empty();
    return Schema.<ExerciseLine>empty()
        .text("id", line -> line.entry().id())
        .number("quantity", holding, Holding::quantity)
        .advice(
            line -> line.advice().result(),
            Schema.of(holding, held -> held.position().market().spot()))
        .number(
            "position_cost", Digits.RESULT_DIGITS, line -> line.positionCost().orElse(Double.NaN))
        .verdict(line -> line.advice().status(), line -> line.advice().message());
  }
}

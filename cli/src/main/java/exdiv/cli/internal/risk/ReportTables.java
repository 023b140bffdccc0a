package exdiv.cli.internal.risk;

import exdiv.batch.Detail;
import exdiv.cli.internal.common.GreekCells;
import exdiv.files.internal.market.Tickers;
import exdiv.files.internal.output.Digits;
import exdiv.files.internal.plot.Figure;
import exdiv.files.internal.text.Notices;
import exdiv.risk.Coverage;
import exdiv.risk.DividendReport;
import exdiv.risk.GreekReport;
import exdiv.risk.Position;
import exdiv.risk.Scenario;
import exdiv.risk.ScenarioReport;
import exdiv.risk.Shift;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** The rows of the summed reports as cells, and the scenarios as charts. */
final class ReportTables {
  static final String SCENARIO_FIELDS =
      "scenario underlying #spot_shift #vol_shift #days #value #pnl #error_estimate status";
  static final String GREEK_FIELDS =
      "underlying #value" + GreekCells.fields(Detail.ALL_GREEKS.greeks()) + " status";
  static final String DIVIDEND_FIELDS = "underlying ex_date #amount #value_per_unit status";

  private static final int MOST_CHARTS = 24;
  private static final int SUM_DIGITS = 12;

  /** By key, each stock's name and spot as its first row has them. */
  private final Map<String, String> names = new LinkedHashMap<>();

  private final Map<String, Double> spots = new HashMap<>();

  void name(String written) {
    names.putIfAbsent(Tickers.key(written), written);
  }

  void see(Position position) {
    spots.putIfAbsent(position.underlying(), position.market().spot());
  }

  boolean has(String underlying) {
    return names.containsKey(underlying);
  }

  List<String> cells(ScenarioReport.Line line) {
    Scenario scenario = line.scenario();
    List<Shift> shifts =
        line.underlying().map(Set::of).orElse(names.keySet()).stream().map(scenario::of).toList();
    return List.of(
        scenario.name(),
        name(line.underlying()),
        common(shifts, Shift::spot),
        common(shifts, Shift::volatility),
        Integer.toString(scenario.days()),
        Digits.significant(line.value(), SUM_DIGITS),
        Digits.significant(line.profit(), SUM_DIGITS),
        Digits.estimate(line.errorEstimate()),
        line.coverage().toString());
  }

  List<String> cells(GreekReport.Line line) {
    List<String> cells = new ArrayList<>(List.of(name(line.underlying())));
    for (GreekReport.Measure measure : GreekReport.Measure.values()) {
      cells.add(Digits.significant(line.sums().getOrDefault(measure, Double.NaN), SUM_DIGITS));
    }
    cells.add(line.coverage().toString());
    return cells;
  }

  List<String> cells(DividendReport.Line line) {
    DividendReport.Coming dividend = line.dividend();
    return List.of(
        name(Optional.of(line.underlying())),
        dividend
            .exDate()
            .map(LocalDate::toString)
            .orElse(Digits.significant(dividend.years(), SUM_DIGITS)),
        Digits.result(dividend.cash()),
        Digits.significant(line.valuePerUnit(), SUM_DIGITS),
        line.coverage().toString());
  }

  /** Returns a chart for each stock: profit against spot, with a line for each volatility. */
  List<Figure> figures(List<ScenarioReport.Line> lines, Notices notices) {
    if (spots.size() > MOST_CHARTS) {
      notices.add("the plot shows only the first " + MOST_CHARTS + " underlyings");
    }
    return names.keySet().stream()
        .filter(spots::containsKey)
        .limit(MOST_CHARTS)
        .map(
            stock ->
                figure(
                    stock,
                    lines.stream()
                        .filter(line -> line.underlying().equals(Optional.of(stock)))
                        .toList()))
        .toList();
  }

  private Figure figure(String stock, List<ScenarioReport.Line> lines) {
    ToDoubleFunction<ScenarioReport.Line> spot =
        line -> spots.getOrDefault(stock, 0.0) * (1 + line.scenario().of(stock).spot());
    List<Figure.Series> series = new ArrayList<>();
    lines.stream()
        .sorted(Comparator.comparingDouble(spot))
        .collect(
            Collectors.groupingBy(
                line -> line.scenario().of(stock).volatility(), TreeMap::new, Collectors.toList()))
        .forEach(
            (shift, same) ->
                series.add(
                    new Figure.Series(
                        "vol " + (shift < 0 ? "" : "+") + Digits.result(100 * shift) + "%",
                        Figure.Style.LINE_AND_POINTS,
                        same.stream().mapToDouble(spot).toArray(),
                        same.stream()
                            .mapToDouble(
                                line ->
                                    line.coverage() == Coverage.INCOMPLETE && line.value() == 0
                                        ? Double.NaN
                                        : line.profit())
                            .toArray())));
    boolean lacking = lines.stream().anyMatch(line -> line.coverage() == Coverage.INCOMPLETE);
    return new Figure(
        name(Optional.of(stock)) + (lacking ? " (incomplete)" : ""),
        Figure.Axis.linear("spot"),
        Figure.Axis.linear("profit and loss"),
        series);
  }

  private String name(Optional<String> underlying) {
    return underlying.map(key -> names.getOrDefault(key, key)).orElse(BookRow.TOTAL);
  }

  /** Returns the size that all shifts have, or nothing if they differ. */
  private static String common(List<Shift> shifts, ToDoubleFunction<Shift> size) {
    return shifts.stream().mapToDouble(size).distinct().count() == 1
        ? Digits.result(size.applyAsDouble(shifts.get(0)))
        : "";
  }
}

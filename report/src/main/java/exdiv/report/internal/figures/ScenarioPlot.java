package exdiv.report.internal.figures;

import exdiv.columns.internal.text.Digits;
import exdiv.columns.internal.text.Notices;
import exdiv.report.internal.plot.Figure;
import exdiv.risk.BookReport;
import exdiv.risk.Coverage;
import exdiv.risk.ScenarioReport;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** Draws a chart for each stock of a book: profit against spot, with a line for each volatility. */
public final class ScenarioPlot {
  private static final int MOST_CHARTS = 24;

  private ScenarioPlot() {}

  /** Returns the charts, and says if they leave something out. */
  public static List<Figure> figures(BookReport<ScenarioReport.Line> report, Notices notices) {
    if (report.spots().size() > MOST_CHARTS) {
      notices.add("the plot shows only the first " + MOST_CHARTS + " underlyings");
    }
    return report.spots().entrySet().stream()
        .limit(MOST_CHARTS)
        .map(
            stock ->
                figure(
                    stock.getKey(),
                    stock.getValue(),
                    report.rows().stream()
                        .filter(line -> line.underlying().equals(Optional.of(stock.getKey())))
                        .toList()))
        .toList();
  }

  private static Figure figure(String stock, double today, List<ScenarioReport.Line> lines) {
    ToDoubleFunction<ScenarioReport.Line> spot =
        line -> today * (1 + line.scenario().of(stock).spot());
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
        stock + (lacking ? " (incomplete)" : ""),
        Figure.Axis.linear("spot"),
        Figure.Axis.linear("profit and loss"),
        series);
  }
}

package exdiv.report.internal.figures;

import exdiv.columns.internal.text.Digits;
import exdiv.core.Option;
import exdiv.core.OptionType;
import exdiv.report.internal.plot.Figure;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Collects a result against the strike: a chart for calls and one for puts, with a series for each
 * expiry.
 */
public final class StrikePlot {
  private static final int MAX_POINTS = 50_000;
  private static final int MAX_SERIES = 60;

  private record Point(Option option, double value) {
    String expiry() {
      return Digits.significant(option.expiry(), 6) + " years";
    }
  }

  private final List<Point> points = new ArrayList<>();

  /** Adds an option's result. */
  public void add(Option option, double value) {
    if (points.size() < MAX_POINTS) {
      points.add(new Point(option, value));
    }
  }

  /** Returns the charts, with a name for the result. */
  public List<Figure> figures(String quantity) {
    List<Figure> figures = new ArrayList<>();
    for (OptionType type : OptionType.values()) {
      List<Point> ofType =
          points.stream()
              .filter(point -> point.option.type() == type)
              .sorted(
                  Comparator.<Point>comparingDouble(point -> point.option.expiry())
                      .thenComparingDouble(point -> point.option.strike()))
              .toList();
      Map<String, List<Point>> byExpiry =
          ofType.stream()
              .collect(
                  Collectors.groupingBy(Point::expiry, LinkedHashMap::new, Collectors.toList()));
      List<Figure.Series> series =
          byExpiry.size() > MAX_SERIES
              ? List.of(series("all expiries", ofType))
              : byExpiry.entrySet().stream()
                  .map(entry -> series(entry.getKey(), entry.getValue()))
                  .toList();
      if (!series.isEmpty()) {
        figures.add(
            new Figure(
                type == OptionType.CALL ? "Calls" : "Puts",
                Figure.Axis.linear("strike"),
                Figure.Axis.linear(quantity),
                series));
      }
    }
    return figures;
  }

  private static Figure.Series series(String name, List<Point> points) {
    return new Figure.Series(
        name,
        Figure.Style.POINTS,
        points.stream().mapToDouble(point -> point.option.strike()).toArray(),
        points.stream().mapToDouble(Point::value).toArray());
  }
}

package exdiv.report.internal.figures;

import exdiv.batch.internal.schema.Schema;
import exdiv.calendar.DayCount;
import exdiv.core.ExerciseBoundary;
import exdiv.core.Option;
import exdiv.report.internal.plot.Figure;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Draws an exercise boundary, with the strike and the spot. */
public final class BoundaryPlot {
  /** The chart leaves out a boundary beyond this many strikes, which would flatten the rest. */
  private static final double HIGHEST_DRAWN = 5;

  private BoundaryPlot() {}

  /** Returns the chart. */
  public static Figure figure(
      ExerciseBoundary boundary, Option option, double spot, DayCount days) {
    List<ExerciseBoundary.Point> points = boundary.points();
    DoubleUnaryOperator place = years -> days.localTime(years).map(Figure::day).orElse(years);
    double[] times = points.stream().mapToDouble(ExerciseBoundary.Point::time).map(place).toArray();
    DoubleUnaryOperator drawn =
        edge ->
            edge > 0 && edge < HIGHEST_DRAWN * Math.max(option.strike(), spot) ? edge : Double.NaN;
    double[] lower =
        points.stream().mapToDouble(point -> point.lower().orElse(Double.NaN)).map(drawn).toArray();
    double[] upper =
        points.stream().mapToDouble(point -> point.upper().orElse(Double.NaN)).map(drawn).toArray();
    return new Figure(
        "Exercise boundary of the " + Schema.word(option.type()),
        days.localTime(0).isPresent()
            ? new Figure.Axis("date", Figure.Scale.DATES)
            : Figure.Axis.linear("time (years)"),
        Figure.Axis.linear("stock price"),
        List.of(
            new Figure.Series("exercise below", Figure.Style.LINE, times, upper),
            new Figure.Series("exercise above", Figure.Style.LINE, times, lower),
            new Figure.Series(
                "below, at that instant", Figure.Style.POINTS, times, instants(upper)),
            new Figure.Series(
                "above, at that instant", Figure.Style.POINTS, times, instants(lower)),
            new Figure.Series(
                "strike",
                Figure.Style.LINE,
                new double[] {place.applyAsDouble(0), place.applyAsDouble(option.expiry())},
                new double[] {option.strike(), option.strike()}),
            new Figure.Series(
                "spot",
                Figure.Style.POINTS,
                new double[] {place.applyAsDouble(0)},
                new double[] {spot})));
  }

  /** A level that holds for one instant has no line to lie on. */
  private static double[] instants(double[] edge) {
    return IntStream.range(0, edge.length)
        .mapToDouble(
            i ->
                (i == 0 || Double.isNaN(edge[i - 1]))
                        && (i == edge.length - 1 || Double.isNaN(edge[i + 1]))
                    ? edge[i]
                    : Double.NaN)
        .toArray();
  }
}

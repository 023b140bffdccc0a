package exdiv.report.internal.plot;

import de.erichseifert.vectorgraphics2d.VectorGraphics2D;
import de.erichseifert.vectorgraphics2d.svg.SVGProcessor;
import de.erichseifert.vectorgraphics2d.util.PageSize;
import exdiv.columns.internal.text.Digits;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.SeriesMarkers;

/**
 * Draws figures side by side in one PNG or SVG file. Text is drawn as shapes, so a stock's name
 * cannot become markup.
 */
public final class Plots {
  private static final int WIDTH = 800;
  private static final int HEIGHT = 500;

  /** More figures than this are drawn smaller, four abreast. */
  private static final int MOST_LARGE = 4;

  private static final int SMALL_WIDTH = 560;
  private static final int SMALL_HEIGHT = 360;
  private static final int MAX_IN_LEGEND = 22;

  /** Paul Tol's muted colours, and black: colour-blind readers can tell them apart. */
  private static final int[] PALETTE = {
    0x332288, 0xCC6677, 0x117733, 0xDDCC77, 0x88CCEE, 0x882255, 0x44AA99, 0x999933, 0xAA4499,
    0x000000
  };

  private Plots() {}

  /** Writes at least one figure. */
  public static void draw(List<Figure> figures, boolean svg, OutputStream out) throws IOException {
    boolean large = figures.size() <= MOST_LARGE;
    int columns = large ? Math.min(2, figures.size()) : figures.size() <= 9 ? 3 : 4;
    int width = columns * (large ? WIDTH : SMALL_WIDTH);
    int height = (figures.size() + columns - 1) / columns * (large ? HEIGHT : SMALL_HEIGHT);
    if (svg) {
      VectorGraphics2D graphics = new VectorGraphics2D();
      paint(figures, columns, graphics, width, height);
      new SVGProcessor()
          .getDocument(graphics.getCommands(), new PageSize(width, height))
          .writeTo(out);
    } else {
      BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
      paint(figures, columns, image.createGraphics(), width, height);
      try (MemoryCacheImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
        ImageIO.write(image, "png", stream);
      }
    }
  }

  private static void paint(
      List<Figure> figures, int columns, Graphics2D graphics, int width, int height) {
    graphics.setColor(Color.WHITE);
    graphics.fillRect(0, 0, width, height);
    int cellWidth = width / columns;
    int cellHeight = height / ((figures.size() + columns - 1) / columns);
    for (int i = 0; i < figures.size(); i++) {
      Graphics2D cell = (Graphics2D) graphics.create();
      cell.translate(i % columns * cellWidth, i / columns * cellHeight);
      chart(figures.get(i), cellWidth, cellHeight).paint(cell, cellWidth, cellHeight);
      cell.dispose();
    }
  }

  private static XYChart chart(Figure figure, int width, int height) {
    XYChart chart = new XYChart(width, height);
    chart.setTitle(figure.title());
    chart.setXAxisTitle(figure.x().label());
    chart.setYAxisTitle(figure.y().label());
    XYStyler style = chart.getStyler();
    style.setLocale(Locale.ROOT);
    style.setChartBackgroundColor(Color.WHITE);
    style.setPlotGridLinesColor(new Color(0xE4E4E4));
    style.setLegendBorderColor(Color.WHITE);
    style.setLegendVisible(figure.series().size() <= MAX_IN_LEGEND);
    style.setAxisTickLabelsFont(new Font(Font.SANS_SERIF, Font.PLAIN, 12));
    style.setMarkerSize(5);
    style.setXAxisLogarithmic(figure.x().logarithmic());
    style.setYAxisLogarithmic(figure.y().logarithmic());
    if (figure.x().scale() == Figure.Scale.LINEAR) {
      style.setxAxisTickLabelsFormattingFunction(Plots::label);
    }
    if (figure.y().scale() == Figure.Scale.LINEAR) {
      style.setyAxisTickLabelsFormattingFunction(Plots::label);
    }
    if (figure.x().scale() == Figure.Scale.DATES) {
      DoubleSummaryStatistics days =
          figure.series().stream()
              .flatMapToDouble(series -> Arrays.stream(series.x()))
              .summaryStatistics();
      DateTimeFormatter form =
          DateTimeFormatter.ofPattern(
              days.getMax() - days.getMin() < 8 ? "MM-dd HH:mm" : "uuuu-MM-dd", Locale.ROOT);
      style.setxAxisTickLabelsFormattingFunction(
          day ->
              form.format(
                  LocalDateTime.ofEpochSecond(Math.round(day * 86_400), 0, ZoneOffset.UTC)));
      style.setXAxisTickMarkSpacingHint(150);
    }
    long count = figure.series().stream().filter(Plots::hasOwnColour).count();
    int drawn = -1;
    for (Figure.Series series : figure.series()) {
      drawn += hasOwnColour(series) ? 1 : 0;
      // Too many series for distinct colours are expiries, whose order a gradient shows.
      add(
          chart,
          figure,
          series,
          series.style() == Figure.Style.GUIDE
              ? Color.GRAY
              : count <= PALETTE.length
                  ? new Color(PALETTE[drawn])
                  : Color.getHSBColor(0.8f * drawn / count, 0.85f, 0.8f));
    }
    return chart;
  }

  /** Writes a tick as a plain amount, without the noise of the steps that led to it. */
  static String label(double value) {
    double size = Math.abs(value);
    return size < 1e-13
        ? "0"
        : size < 1e4 ? Digits.significant(value, 7) : String.format(Locale.ROOT, "%,.0f", value);
  }

  private static boolean hasOwnColour(Figure.Series series) {
    return series.style() != Figure.Style.BARS && series.style() != Figure.Style.GUIDE;
  }

  private static double[] prepend(double first, double[] values) {
    return DoubleStream.concat(DoubleStream.of(first), Arrays.stream(values)).toArray();
  }

  private static void add(XYChart chart, Figure figure, Figure.Series data, Color colour) {
    double[] y =
        Arrays.stream(data.y())
            .map(
                value ->
                    Double.isFinite(value) && (value > 0 || !figure.y().logarithmic())
                        ? value
                        : Double.NaN)
            .toArray();
    if (Arrays.stream(y).allMatch(Double::isNaN)) {
      return;
    }
    // XChart puts its ticks on evenly spaced data; an odd point makes it choose round numbers.
    double[] x = data.x();
    DoubleSummaryStatistics range = Arrays.stream(y).filter(Double::isFinite).summaryStatistics();
    double odd = x[0] + 1e-6 * (x[x.length - 1] - x[0]);
    XYSeries series =
        chart.addSeries(
            data.name(),
            prepend(odd, x),
            prepend(y[0] + 1e-6 * (range.getMax() - range.getMin()), y));
    series.setXYSeriesRenderStyle(
        data.style() == Figure.Style.POINTS
            ? XYSeries.XYSeriesRenderStyle.Scatter
            : XYSeries.XYSeriesRenderStyle.Line);
    series.setMarker(
        data.style() == Figure.Style.POINTS || data.style() == Figure.Style.LINE_AND_POINTS
            ? SeriesMarkers.CIRCLE
            : SeriesMarkers.NONE);
    series.setLineStyle(
        data.style() == Figure.Style.GUIDE
            ? new BasicStroke(
                1, BasicStroke.CAP_BUTT, BasicStroke.JOIN_BEVEL, 1, new float[] {4, 3}, 0)
            : new BasicStroke(data.style() == Figure.Style.BARS ? 0.9f : 1.6f));
    series.setShowInLegend(data.style() != Figure.Style.BARS);
    series.setLineColor(colour);
    series.setMarkerColor(colour);
  }
}

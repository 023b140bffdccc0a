package exdiv.cli.internal.output;

import de.erichseifert.vectorgraphics2d.VectorGraphics2D;
import de.erichseifert.vectorgraphics2d.svg.SVGProcessor;
import de.erichseifert.vectorgraphics2d.util.PageSize;
import exdiv.validation.internal.Figure;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Draws figures side by side in one PNG or SVG file. No text of the user's goes into them. */
public final class Plots {
  private static final int WIDTH = 800;
  private static final int HEIGHT = 500;
  private static final int MAX_IN_LEGEND = 22;

  /** Paul Tol's muted colours, and black: colour-blind readers can tell them apart. */
  private static final int[] PALETTE = {
    0x332288, 0xCC6677, 0x117733, 0xDDCC77, 0x88CCEE, 0x882255, 0x44AA99, 0x999933, 0xAA4499,
    0x000000
  };

  private Plots() {}

  /** Writes at least one figure. */
  public static void draw(List<Figure> figures, boolean svg, OutputStream out) throws IOException {
    int columns = Math.min(2, figures.size());
    int width = columns * WIDTH;
    int height = (figures.size() + columns - 1) / columns * HEIGHT;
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
    for (int i = 0; i < figures.size(); i++) {
      Graphics2D cell = (Graphics2D) graphics.create();
      cell.translate(i % columns * WIDTH, i / columns * HEIGHT);
      chart(figures.get(i)).paint(cell, WIDTH, HEIGHT);
      cell.dispose();
    }
  }

  private static XYChart chart(Figure figure) {
    XYChart chart = new XYChart(WIDTH, HEIGHT);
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
    int count = figure.series().size();
    for (int i = 0; i < count; i++) {
      // Too many series for distinct colours are expiries, whose order a gradient shows.
      add(
          chart,
          figure,
          figure.series().get(i),
          count <= PALETTE.length
              ? new Color(PALETTE[i])
              : Color.getHSBColor(0.8f * i / count, 0.85f, 0.8f));
    }
    return chart;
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
    double odd = x[0] + 1e-6 * (x[x.length - 1] - x[0]);
    XYSeries series = chart.addSeries(data.name(), prepend(odd, x), prepend(y[0], y));
    series.setXYSeriesRenderStyle(
        data.style() == Figure.Style.POINTS
            ? XYSeries.XYSeriesRenderStyle.Scatter
            : XYSeries.XYSeriesRenderStyle.Line);
    series.setMarker(data.style() == Figure.Style.LINE ? SeriesMarkers.NONE : SeriesMarkers.CIRCLE);
    series.setLineStyle(new BasicStroke(1.6f));
    series.setLineColor(colour);
    series.setMarkerColor(colour);
  }
}

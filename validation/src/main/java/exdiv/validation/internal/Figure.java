package exdiv.validation.internal;

import java.util.List;

/**
 * The data of one chart.
 *
 * @param title above it
 * @param x the horizontal axis
 * @param y the vertical axis
 * @param series its curves; a NaN leaves a gap
 */
public record Figure(String title, Axis x, Axis y, List<Series> series) {
  /**
   * An axis.
   *
   * @param label with the unit
   * @param logarithmic whether it is
   */
  public record Axis(String label, boolean logarithmic) {
    /** Returns a linear axis. */
    public static Axis linear(String label) {
      return new Axis(label, false);
    }

    /** Returns a logarithmic axis. */
    public static Axis log(String label) {
      return new Axis(label, true);
    }
  }

  /** How a series is drawn. */
  public enum Style {
    LINE,
    POINTS,
    LINE_AND_POINTS
  }

  /**
   * A curve.
   *
   * @param name in the legend
   * @param style how it is drawn
   * @param x its abscissae
   * @param y its ordinates
   */
  @SuppressWarnings("ArrayRecordComponent") // Handed to the plotting library, and never compared.
  public record Series(String name, Style style, double[] x, double[] y) {}
}

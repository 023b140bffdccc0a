package exdiv.report.internal.plot;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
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
  /** Returns the place of a time on an axis of dates. */
  public static double day(LocalDateTime time) {
    return time.toEpochSecond(ZoneOffset.UTC) / 86_400.0;
  }

  /**
   * An axis.
   *
   * @param label with the unit
   * @param scale how values are placed and written on it
   */
  public record Axis(String label, Scale scale) {
    /** Returns a linear axis. */
    public static Axis linear(String label) {
      return new Axis(label, Scale.LINEAR);
    }

    /** Returns a logarithmic axis. */
    public static Axis log(String label) {
      return new Axis(label, Scale.LOG);
    }

    boolean logarithmic() {
      return scale == Scale.LOG;
    }
  }

  /** How an axis places and writes its values. */
  public enum Scale {
    LINEAR,
    LOG,
    /** Linear in days since 1970, with fractions for the time of day, and written as dates. */
    DATES
  }

  /** How a series is drawn. */
  public enum Style {
    LINE,
    POINTS,
    LINE_AND_POINTS,
    /** Thin strokes in the colour of the series before, with no entry in the legend. */
    BARS,
    /** A dashed grey line to read the others by. */
    GUIDE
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

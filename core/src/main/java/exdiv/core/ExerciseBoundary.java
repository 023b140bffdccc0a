package exdiv.core;

import exdiv.core.internal.support.Optionals;
import java.io.Serializable;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * Where the holder of an option exercises, over its life.
 *
 * @param points in order of time. One at an ex-date is the instant before the dividend.
 * @param method what found the boundary
 */
public record ExerciseBoundary(List<Point> points, Method method) implements Serializable {
  /** Copies the points. */
  public ExerciseBoundary {
    points = List.copyOf(points);
  }

  /**
   * The stock prices at which the holder exercises at one time. Both edges are empty where nobody
   * does.
   *
   * @param time in years from the valuation date
   * @param lower the lowest such price; 0 for a put with one boundary
   * @param upper the highest; empty for a call with one boundary
   */
  public record Point(double time, OptionalDouble lower, OptionalDouble upper)
      implements Serializable {
    /** Returns whether the holder exercises at this time with the stock at {@code stock}. */
    public boolean exercises(double stock) {
      return lower.isPresent()
          && stock >= lower.getAsDouble()
          && stock <= upper.orElse(Double.POSITIVE_INFINITY);
    }

    private Object writeReplace() {
      return new StoredPoint(time, Optionals.store(lower), Optionals.store(upper));
    }
  }

  private record StoredPoint(double time, @Nullable Double lower, @Nullable Double upper)
      implements Serializable {
    private Object readResolve() {
      return new Point(time, Optionals.restore(lower), Optionals.restore(upper));
    }
  }
}

package exdiv.american.internal.plan;

import exdiv.core.internal.kernel.Points;

/** The function constant + slope · X. It is its own expectation while no dividend falls. */
public record Line(double constant, double slope) {
  public static final Line ZERO = new Line(0, 0);

  public static Line through(double x1, double value1, double x2, double value2) {
    double slope = (value2 - value1) / (x2 - x1);
    return new Line(value1 - slope * x1, slope);
  }

  /** Returns the tangent to the value at a point. */
  public static Line tangent(Points points, int i) {
    return new Line(points.value[i] - points.slope[i], points.slope[i] / points.stock[i]);
  }

  public double at(double stock) {
    return constant + slope * stock;
  }

  public Line minus(Line other) {
    return new Line(constant - other.constant, slope - other.slope);
  }

  /** Returns this function as seen from before X falls by {@code drop}. */
  public Line before(double drop) {
    return new Line(constant - slope * drop, slope);
  }
}
